namespace Rookery.Files;

internal enum Measure
{
    Estimate,
    Se,
    Cv,
    Lower,
    Upper,

    /// <summary>Both confidence limits in one cell.</summary>
    Interval,

    /// <summary>Something that is no part of a survey here, such as a remark or a limit that is not asked for.</summary>
    Other,
}

/// <summary>What a header such as <c>gulf_pups</c> or <c>SE (Gulf)</c> says: a region, and what is measured in it.</summary>
/// <param name="Text">The header as written.</param>
/// <param name="Region">The header without its measure and unit; empty if it names no region.</param>
/// <param name="Measure">What is measured.</param>
/// <param name="Power">The power of ten of its unit: 3 for thousands, -2 for per cent.</param>
/// <param name="Leads">Whether the measure comes first, where "SE" may be the south-east.</param>
internal sealed record SeriesLabel(string Text, string Region, Measure Measure, int Power = 0, bool Leads = false)
{
    private const string Gaps = " ._-()[],:/";

    private static readonly string[] Others =
    [
        "lcl", "ucl", "lci", "uci", "ci", "cl", "lwr", "upr", "ci95", "95ci", "95%ci", "lowerci", "upperci", "lower95",
        "upper95", "min", "max",
        "var", "variance", "note", "notes", "comment", "comments", "remark", "remarks", "source", "reference", "method", "date",
        "lat", "latitude", "lon", "longitude", "observer", "species", "flag", "id",
    ];

    // A lone "N" may be the north, so it is left to SeriesNames, which sees the other headers.
    private static readonly string[] CountWords = Array.FindAll(Headers.Estimate, word => word != "n");

    // These also start or end the names of places, as in "Lower Bay".
    private static readonly string[] Bounds = ["lower", "upper", "low", "high", "lo", "hi"];
    private static readonly string[] Fillers = ["of", "in", "at", "no", "estimated", "born", "mean"];
    private static readonly string[] Percent = ["%", "pct", "percent"];

    /// <summary>Whether the header begins or ends as a confidence limit's does.</summary>
    public bool MayBeBound { get; private init; }

    /// <summary>The confidence limit that the header names, if any.</summary>
    public Measure? Limit { get; init; }

    /// <summary>The header without its measure and unit: "live pups" for "live pups (SE)".</summary>
    public string Stem { get; private init; } = Text;

    /// <summary>Whether a word such as "pups" was taken off the region's name.</summary>
    public bool IsCounted { get; init; }

    public bool IsError => Measure is Measure.Se or Measure.Cv;

    /// <summary>Whether the header starts with an error's name in full, which no place does.</summary>
    public bool IsSpeltOut => IsError && Names.Key(Text).StartsWith("st", StringComparison.Ordinal);

    /// <summary>Whether a cell under a header, such as "thousands", changes the size of its numbers.</summary>
    public static bool IsUnit(string text) =>
        Units.Split($"({text.Trim('(', ')', '[', ']')})") is ("", > 0) || Percent.Contains(Names.Key(text));

    public static SeriesLabel Parse(string text)
    {
        var (bare, power) = Units.Split(text);
        var limit = LimitLabel.Parse(bare);
        var label = limit is { IsSure: true, Words: var rest }
            ? Parse(rest, power) with { Measure = Measure.Other, Leads = false, MayBeBound = false } : Parse(bare, power);
        return label with { Text = text, Limit = limit?.Limit };
    }

    private static SeriesLabel Parse(string text, int power)
    {
        var words = Words(text);
        int from = 0, to = words.Count;
        if (power == 0 && (Take(Percent, atEnd: true) || Take(Percent, atEnd: false))) power = -2;

        var measure = TakeMeasure(atEnd: true);
        bool leads = measure == Measure.Estimate && (measure = TakeMeasure(atEnd: false)) != Measure.Estimate;
        bool bound = measure == Measure.Estimate && (Take(Bounds, atEnd: true) || Take(Bounds, atEnd: false));
        string stem = from >= to ? "" : text[words[from].Start..words[to - 1].End];
        bool counted = false;
        while (TakeEither(CountWords) || ((counted || measure != Measure.Estimate) && TakeEither(Fillers))) counted = true;
        if (to - from == 1 && words.Count > 1) counted |= Take(["n"], atEnd: true);

        string region = from >= to ? "" : from == 0 && to == words.Count ? text : text[words[from].Start..words[to - 1].End];
        if (region != text && region.LastIndexOf('(') > region.LastIndexOf(')')) region += ")";
        return new(text, Names.Spaced(region), measure, power, leads) { MayBeBound = bound, IsCounted = counted, Stem = stem };

        Measure TakeMeasure(bool atEnd) => Take(Headers.Se, atEnd) ? Measure.Se : Take(Headers.Cv, atEnd) ? Measure.Cv
            : Take(Others, atEnd) ? Measure.Other : Measure.Estimate;

        bool TakeEither(string[] keys) => Take(keys, atEnd: true) || Take(keys, atEnd: false);

        bool Take(string[] keys, bool atEnd)
        {
            for (int count = Math.Min(3, to - from); count > 0; count--)
            {
                int first = atEnd ? to - count : from;
                if (Array.IndexOf(keys, Names.Key(text[words[first].Start..words[first + count - 1].End])) < 0) continue;
                if (atEnd) to -= count;
                else from += count;
                return true;
            }
            return false;
        }
    }

    /// <summary>The label read as a region's name, whatever words it has.</summary>
    public SeriesLabel AsRegion() => new(Text, Names.Spaced(Units.Split(Text).Bare), Measure.Estimate, Math.Max(Power, 0));

    /// <summary>The words of a header, parted by punctuation or by a capital after a small letter.</summary>
    public static List<Range> Words(string text)
    {
        var words = new List<Range>();
        for (int i = 0; i < text.Length; i++)
        {
            if (Gaps.Contains(text[i])) continue;
            int start = i;
            while (text[i] != '%' && i + 1 < text.Length && !Gaps.Contains(text[i + 1]) && text[i + 1] != '%'
                && !(char.IsLower(text[i]) && char.IsUpper(text[i + 1]))) i++;
            words.Add(start..(i + 1));
        }
        return words;
    }
}
