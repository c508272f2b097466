namespace Rookery.Files;

/// <summary>
/// The headers by which columns are known, as <see cref="Names.Key(string)"/> spells them, the likeliest first.
/// </summary>
internal static class Headers
{
    public static readonly string[] Year =
    [
        "year", "years", "yr", "surveyyear", "breedingyear", "season", "breedingseason", "annee", "ar", "aar", "jahr", "jaar",
        "ano", "anno", "vuosi", "aasta", "rok", "год",
    ];

    public static readonly string[] Region =
    [
        "region", "regions", "regionname", "herd", "colony", "colonyname", "area", "site", "sitename", "location", "stock",
        "managementunit", "smu", "island", "subpopulation", "colonie", "kolonie", "koloni", "gebiet", "gebied", "omrade",
        "troupeau", "zone", "регион",
    ];

    public static readonly string[] Estimate =
    [
        "estimate", "estimates", "est", "pups", "pup", "pupproduction", "production", "pupcount", "pupcounts", "npup", "npups",
        "count", "counts", "obs", "observed", "number", "value", "n", "estimation", "nombre", "anzahl",
        "antall", "antal", "aantal",
    ];

    public static readonly string[] Se =
        ["se", "stderr", "stderror", "standarderror", "sterr", "sem", "sd", "std", "stdev", "stddev",
            "standarddeviation", "erreurtype"];

    public static readonly string[] Cv = ["cv", "coefficientofvariation", "coefvar", "rse"];

    public static readonly string[] Total =
        ["total", "totals", "sum", "all", "allregions", "grandtotal", "overall", "totalt", "gesamt"];

    public static readonly string[] Date = ["date", "dates", "time", "datetime", "timestamp", "datum", "dato", "fecha", "дата"];

    public static readonly string[] Sex = ["sex", "sexes", "gender", "sexe", "sexo", "geschlecht", "kjonn", "kon", "пол"];

    // The lists below are of words, any one of which marks a header.
    private static readonly string[] PlaceWords =
    [
        .. Region, "sites", "subsite", "subarea", "subregion", "subcolony", "beach", "rookery", "haulout", "plot", "sector",
            "section",
        "locality", "place", "station", "cove", "bay", "skerry", "islet", "lieu", "plage", "ile", "ort", "standort", "insel",
        "sted",
        "lokalitet", "lokal", "locatie", "sitio", "playa", "colonia", "isla", "alue", "лежбище", "участок",
    ];

    private static readonly string[] TimeWords =
    [
        .. Date, "day", "doy", "julian", "week", "month", "visit", "round", "jour", "semaine", "mois", "tag", "woche", "monat",
            "dag",
        "uke", "vecka", "dia", "mes", "день",
    ];

    private static readonly string[] ClassWords =
    [
        .. Sex, "age", "ageclass", "stage", "lifestage", "class", "category", "species", "taxon", "status", "variable",
            "parameter",
        "indicator", "metric", "classe", "espece", "stade", "alter", "altersklasse", "klasse", "art", "alder", "edad", "clase",
        "especie", "soort", "leeftijd", "laji", "возраст", "вид",
    ];

    private static readonly string[] MethodWords =
        ["method", "observer", "platform", "source", "replicate", "rep", "counter", "reader", "methode", "metode", "metodo"];

    private static readonly string[] EffortWords =
        ["effort", "flights", "observers", "replicates", "visits", "samples", "sample", "counts", "obs"];

    private static readonly string[] TotalWords =
        ["total", "totals", "subtotal", "totaal", "totale", "summe", "summa", "insgesamt",
        "yhteensa", "samtals", "всего", "итого"];

    public static bool IsPlace(string header) => HasWord(header, PlaceWords);

    public static bool IsTime(string header) => HasWord(header, TimeWords);

    public static bool IsClass(string header) => HasWord(header, ClassWords);

    public static bool IsMethod(string header) => HasWord(header, MethodWords);

    public static bool IsEffort(string header) => HasWord(header, EffortWords);

    public static bool IsTotal(string name) =>
        Is(name, Total) || HasWord(name, TotalWords) || Is(name, ["allsites", "allcolonies"]);

    public static bool HasWord(string header, string[] keys) =>
        Is(header, keys) || SeriesLabel.Words(header).Exists(word => keys.Contains(Names.Key(header[word])));

    /// <summary>The usual headers for a role, or none if it is not one of a survey table's.</summary>
    public static string[] For(string role) => role switch
    {
        "year" => Year,
        "region" => Region,
        "estimate" => Estimate,
        "se" => Se,
        "cv" => Cv,
        _ => [],
    };

    /// <summary>Whether a header is one of some names, once any unit in brackets is taken off.</summary>
    public static bool Is(string header, string[] keys) =>
        Array.IndexOf(keys, Names.Key(header)) >= 0 || Array.IndexOf(keys, Names.Key(WithoutBrackets(header))) >= 0;

    public static string WithoutBrackets(string header) =>
        header.AsSpan().IndexOfAny('(', '[') is > 0 and int open && header[^1] is ')' or ']' ? header[..open].TrimEnd() : header;

    /// <summary>The year that heads a column, also as R writes it: <c>X1984</c>.</summary>
    public static int? AsYear(string header) => Numeral.Year(header is ['X' or 'x' or 'Y' or 'y', _, ..] ? header[1..] : header);
}
