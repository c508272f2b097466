namespace Rookery.Files;

internal enum Measure
{
    Estimate,
    Se,
    Cv,

    /// <summary>Something that is no part of a survey here, such as a confidence limit or a remark.</summary>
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
        "lcl", "ucl", "lci", "uci", "ci", "cl", "lwr", "upr", "ci95", "95ci", "95%ci", "lowerci", "upperci", "lower95", "upper95", "min", "max",
        "var", "variance", "note", "notes", "comment", "comments", "remark", "remarks", "source", "reference", "method", "date",
        "lat", "latitude", "lon", "longitude", "observer", "species", "flag", "id",
    ];

    // These also start or end the names of places, as in "Lower Bay".
    private static readonly string[] Bounds = ["lower", "upper", "low", "high", "lo", "hi"];
    private static readonly string[] Fillers = ["of", "in", "at", "no", "estimated", "born", "mean"];
    private static readonly string[] Thousands = ["thousands", "inthousands", "000s", "000", "1000s", "x1000", "×1000"];
    private static readonly string[] Percent = ["%", "pct", "percent"];

    /// <summary>Whether the header begins or ends as a confidence limit's does.</summary>
    public bool MayBeBound { get; private init; }

    public static SeriesLabel Parse(string text)
    {
        var words = Words(text);
        int from = 0, to = words.Count, power = 0;
        if (Take(Thousands, atEnd: true)) power = 3;
        else if (Take(Percent, atEnd: true) || Take(Percent, atEnd: false)) power = -2;

        bool leads = false, bound = false;
        var measure = Take(Headers.Se, true) ? Measure.Se : Take(Headers.Cv, true) ? Measure.Cv : Take(Others, true) ? Measure.Other : Measure.Estimate;
        if (measure == Measure.Estimate)
        {
            measure = Take(Headers.Se, false) ? Measure.Se : Take(Headers.Cv, false) ? Measure.Cv : Take(Others, false) ? Measure.Other : Measure.Estimate;
            leads = measure != Measure.Estimate;
            if (!leads) bound = Take(Bounds, true) || Take(Bounds, false);
        }

        // A lone "N" may be the north, so it is left for the caller, who sees the other headers.
        string[] counted = [.. Headers.Estimate.Where(word => word != "n")];
        bool stripped = measure != Measure.Estimate;
        while (Take(counted, true) || Take(counted, false) || (stripped && (Take(Fillers, false) || Take(Fillers, true)))) stripped = true;
        if (to - from == 1 && Take(["n"], true) && words.Count == 1) to++;

        string region = from >= to ? "" : from == 0 && to == words.Count ? text : text[words[from].Start..words[to - 1].End];
        if (region.Count(letter => letter == '(') > region.Count(letter => letter == ')') && region != text) region += ")";
        return new(text, Names.Spaced(region), measure, power, leads) { MayBeBound = bound };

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
    public SeriesLabel AsRegion() => new(Text, Names.Spaced(Text), Measure.Estimate);

    /// <summary>The words of a header, parted by punctuation or by a capital after a small letter.</summary>
    private static List<Range> Words(string text)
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
