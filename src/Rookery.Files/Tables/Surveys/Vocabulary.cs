namespace Rookery.Files;

/// <summary>The words by which a <see cref="Subject"/> is known, as <see cref="Names.Key(string)"/> spells them.</summary>
internal static class Vocabulary
{
    public static readonly HashSet<string> Pups = Set("""
        pup pups npup npups pupcount pupcounts pupproduction pupprod totalpups newborn newborns neonate neonates births born yoy
        young newpups newbirths whelp whelps
        chiot chiots naissances nouveaune nouveaunes welpen jungtiere geburten unger ungar kutar kuutit poikaset jongen
        kopar cria crias cachorro cachorros filhotes cuccioli szczenieta pojad щенки щенков приплод 幼獣 幼崽
        """);

    public static readonly HashSet<string> Stages = Set("""
        weaner weaners weaned weanlings whitecoat whitecoats greycoats bluebacks moulteds blanchons beaters suckling livepups
        """);

    /// <summary>Words that say that the pups of a count are only those born since the count before.</summary>
    public static readonly string[] NewPups = ["new", "born", "births", "newborn", "newborns", "neonates"];

    public static readonly HashSet<string> Live = Set("live alive living vivants lebend vivos vivas");

    /// <summary>Words that narrow "pups" to some of them.</summary>
    public static readonly HashSet<string> PupTraits = [.. Live, .. Set("moulted molted white black")];

    public static readonly HashSet<string> Dead = Set("dead deadpups carcasses morts tote dode doda muertos muertas");

    public static readonly HashSet<string> Older = Set("""
        adult adults nonpup nonpups bulls cows juv juvs juvenile juveniles yearling yearlings subadult subadults immature
        immatures mothers harems older 1+ adulte adultes adulten adultos adulti alttiere erwachsene voksne vuxna volwassen
        beachmaster beachmasters breeders volwassenen aikuiset fullordnir dorosle taiskasvanud
        взрослые секачи 成獣 成体
        """);

    public static readonly HashSet<string> Sexes = Set("""
        male males female females femelle femelles weibchen mannchen hunner hanner honor hanar macho machos hembra hembras
        самки самцы
        """);

    /// <summary>Words for older animals that are also found in the names and codes of places.</summary>
    public static readonly HashSet<string> OlderOrPlace = Set("bull cow ad af am sub sam sams moult molt seals population");

    public static readonly HashSet<string> Quantities = Set("""
        weight weights length girth growth rate ratio proportion survival mortality temperature sst effort anomaly condition doy
        julian flights observers replicates visits samples sample kg cm mm km2 density speed change trend visibility duration
        quality uncertainty ln log10 poids longueur gewicht vekt peso
        """);

    public static readonly HashSet<string> QuantityOrPlace = Set("""
        day days week month hour hours time ice cover mass temp tide wind cloud age surveys visit nao size per distance log error
        err ± ll ul jour tag dag dia
        """);

    /// <summary>Words that make a place's name of the word before them, as in "Bulls Bay".</summary>
    public static readonly HashSet<string> Landforms = Set("""
        bay bays island islands isle isles islet islets beach cove rock rocks cape point head headland skerry skerries reef ledge
        ledges bank sands spit harbour harbor inlet sound creek river lagoon bight gulch cave caves cliff cliffs hill peninsula
        shoal shoals holm ness key cay
        """);

    /// <summary>Words that name no place even then: "Adults Beach" counts the adults on the beach.</summary>
    public static readonly HashSet<string> NeverNames =
        Set("adults nonpup nonpups juveniles subadults yearlings weight weights temperature effort");

    public static readonly HashSet<string> Averages = Set("mean average avg median moyenne mittelwert mittel media gemiddelde");

    /// <summary>Words for a number of animals, and for the ways in which one is got.</summary>
    public static readonly HashSet<string> Numbers =
    [
        .. Headers.Estimate.Except(Pups),
        .. Set("""
            abundance counted numbers raw corrected uncorrected adjusted best final minimum maximum aerial ground boat drone photo
            visual modelled modeled predicted fitted
            """),
    ];

    public static readonly HashSet<string> Fillers =
        Set("total tot all of the in at no nr num # and + de der av estimated peak year class non not");

    /// <summary>Words that, with a number, name one of a season's counts.</summary>
    public static readonly HashSet<string> Occasions = Set("count survey visit flight round day week pass comptage zahlung");

    private static HashSet<string> Set(string words) => [.. words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];
}
