namespace Rookery.Files;

/// <summary>The headers by which columns are known, as <see cref="Names.Key"/> spells them, the likeliest first.</summary>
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
