using System.Text.RegularExpressions;
using static Rookery.Files.Vocabulary;

namespace Rookery.Files;

/// <summary>What the words of a label say is counted.</summary>
internal enum Counted
{
    /// <summary>The words do not say, as for a place's name.</summary>
    Unknown,

    /// <summary>"count", "estimate".</summary>
    Number,

    /// <summary>"mean", "median".</summary>
    Average,

    Pups,

    /// <summary>A stage or a sex of pups, or the live ones.</summary>
    SomePups,

    DeadPups,

    /// <summary>Animals that are not pups.</summary>
    Older,

    /// <summary>No number of animals: a weight, a day, the effort.</summary>
    Quantity,
}

/// <summary>What a header or a row's label is about.</summary>
/// <param name="Kind">What its known words say.</param>
/// <param name="Rest">Its other words, which may name a place.</param>
/// <param name="IsSure">Whether the word that decides is in no place's name, as "adults" is not and "Bull" is.</param>
internal sealed partial record Subject(Counted Kind, string Rest, bool IsSure)
{
    /// <summary>Whether it is a mean or a median of counts.</summary>
    public bool IsAverage { get; private init; }

    /// <summary>Whether it ends in a lone "n", which beside a mean is the size of its sample.</summary>
    public bool EndsInN { get; private init; }

    /// <summary>Whether its only word for pups is part of a place's name, as in "Pup Cove".</summary>
    public bool HasPupsInName { get; private init; }

    public bool IsPups => Kind is Counted.Pups or Counted.SomePups;

    /// <summary>Whether every word is known, so that the label names no place.</summary>
    public bool IsPlain => Rest.Length == 0 && Kind != Counted.Unknown;

    public static Subject Of(string label)
    {
        bool staged = NumberedStage().IsMatch(label);
        if (staged) label = NumberedStage().Replace(label, " ");
        string[] written = [.. SeriesLabel.Words(label).Select(word => label[word])];
        string[] all = Pups.Contains(Names.Key(label)) ? ["pups"] : [.. written.Select(Names.Key)];

        // In "Bulls Bay pups", "Bulls" decides nothing. In "Bulls Bay" it leaves a doubt, which the labels beside it settle.
        string[] outsideNames = [.. all.Where((_, i) => all.Length == 1 || !StartsPlaceName(written, i))];
        bool pupsOutside = outsideNames.Any(word => Pups.Contains(word) || Stages.Contains(word));
        string[] words = pupsOutside ? outsideNames : all;
        bool Has(HashSet<string> set) => words.Any(set.Contains);
        bool stage = staged || Has(Stages) || words is ["moulted" or "molted"]
            || (Has(Live) && words.All(word => Live.Contains(word) || Numbers.Contains(word) || Fillers.Contains(word)));
        bool pups = Has(Pups) || stage;
        bool older = Has(Older) || (pups && words.Any(word => word is "non" or "not"));
        bool measured = Has(Quantities) || (pups && words is ["log", ..])
            || (!pups && words is ["n" or "no" or "nr" or "num" or "number", .., "counts" or "obs"]);
        var kind = measured ? Counted.Quantity
            : older ? Counted.Older
            : Has(Dead) && (pups || words.Contains("dead") || words.Length == 1) ? Counted.DeadPups
            : stage || (pups && (Has(Sexes) || Has(PupTraits))) ? Counted.SomePups
            : pups ? Counted.Pups
            : Has(Sexes) || Has(OlderOrPlace) ? Counted.Older
            : Has(QuantityOrPlace) ? Counted.Quantity
            : Has(Averages) ? Counted.Average
            : Has(Numbers) ? Counted.Number
            : Counted.Unknown;
        HashSet<string>[] known = pups
            ? [Pups, Stages, PupTraits, Dead, Older, Sexes, Quantities, Averages, Numbers, Fillers, ["seal", "seals"]]
            : [PupTraits, Dead, Older, Sexes, OlderOrPlace, Quantities, QuantityOrPlace, Averages, Numbers, Fillers];
        string rest = string.Concat(all.Where(word => !known.Any(set => set.Contains(word))));
        string[] deciding = Array.FindAll(words, word => Older.Contains(word) || Quantities.Contains(word));
        bool onlyInName = deciding.Length > 0 && !deciding.Intersect(outsideNames).Any();
        return new(kind, rest, ((older || measured) && !onlyInName)
            || (!pups && Has(Sexes) && (rest.Length == 0 || words.Any(word => word is "males" or "females"))))
        {
            IsAverage = Has(Averages) && kind is not (Counted.Older or Counted.Quantity),
            HasPupsInName = pups && !staged && !pupsOutside && outsideNames.Length < all.Length,
            EndsInN = words is [.., "n"] && !Has(Averages),
        };
    }

    /// <summary>Whether a header names one of a season's counts: "Nov", "15 Dec", "visit 2" or "count3".</summary>
    public static bool IsOccasion(string header)
    {
        string key = Names.Key(header), word = string.Concat(key.Where(char.IsLetter));
        return (word.Length < key.Length && Occasions.Contains(word)) || WrittenDate.IsMonth(word);
    }

    /// <summary>Whether this is about something other than a region's pups, given the labels that stand beside it.</summary>
    public bool IsForeign(IEnumerable<Subject> beside)
    {
        if (EndsInN && beside.Any(other => other.IsAverage && other.Rest == Rest)) return true;
        bool HasPups() => beside.Any(other => other.IsPups && other.Rest == Rest);
        return Kind is Counted.Older or Counted.Quantity ? IsSure || Rest.Length == 0 || HasPups()
            : Kind == Counted.DeadPups && Rest.Length > 0 && HasPups();
    }

    /// <summary>"Bulls Bay" and "BULLS BAY" are places. "temperature_bay" and "SST Bay" are not.</summary>
    private static bool StartsPlaceName(string[] words, int index) =>
        index + 1 < words.Length && Landforms.Contains(Names.Key(words[index + 1]))
        && !NeverNames.Contains(Names.Key(words[index]))
        && char.IsUpper(words[index][0]) && char.IsUpper(words[index + 1][0])
        && words[index].Any(char.IsLower) == words[index + 1].Any(char.IsLower);

    [GeneratedRegex(@"(?<!\p{L})(?:stage|stadium|stade)(?:[ _.]?\d|[ _.](?:i{1,3}|iv|vi?))(?![\p{L}\d])",
        RegexOptions.IgnoreCase)]
    private static partial Regex NumberedStage();
}
