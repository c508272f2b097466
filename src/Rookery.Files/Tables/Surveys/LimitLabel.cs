using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>Reads the header of a confidence limit, such as <c>lcl</c>, <c>Gulf upper 95%</c> or <c>95% CI</c>.</summary>
internal static partial class LimitLabel
{
    private const string Start = @"(?<![\p{L}\d])", End = @"(?![\p{L}\d])";

    /// <summary>
    /// Which limit a header names, and its other words; null if it names none. It is not sure if it may be a place, as
    /// "Lower Bay" is.
    /// </summary>
    public static (Measure Limit, string Words, bool IsSure)? Parse(string header)
    {
        if (header.Length > 200) return null;
        string spaced = Joins().Replace(header, " ");
        var (lower, upper) = (Lower().Match(spaced), Upper().Match(spaced));
        bool interval = Interval().IsMatch(spaced);
        if (lower.Success == upper.Success && !interval) return null;
        var limit = lower.Success == upper.Success ? Measure.Interval : lower.Success ? Measure.Lower : Measure.Upper;
        string sideless = Upper().Replace(Lower().Replace(spaced, " "), " ");
        string rest = Filler().Replace(Interval().Replace(sideless, " "), " ");
        bool sure = rest != sideless || lower.Groups["sure"].Success || upper.Groups["sure"].Success;
        return (limit, rest.Trim(' ', '_', '.', '-', '(', ')', '[', ']', ',', '%'), sure);
    }

    /// <summary>The two limits in a cell such as "380-440", "(380, 440)" or "380 to 440".</summary>
    public static Cell[]? Pair(Cell cell) =>
        Between().Split(cell.Text.Trim('(', ')', '[', ']', ' ')) is [string first, string second] ? [new(first), new(second)]
            : null;

    /// <summary>The level in per cent that a header states or implies; null for a bare "lower".</summary>
    public static int? Level(string header) =>
        StatedLevel().Match(header) is { Success: true } match
            ? int.Parse(match.Value, System.Globalization.CultureInfo.InvariantCulture)
        : Parse(header) is { IsSure: true } && !Bound().IsMatch(header) ? 95 : null;

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L}{2})(?=9[05])|(?<=9[05])(?=\p{L})")]
    private static partial Regex Joins();

    [GeneratedRegex(Start + @"(?:lower|low|lo|inf|untere?|nedre|(?<sure>lwr|lcl|lci|l95|lowerci|[qx]?2[.,]5 ?%|q0?2\.?5(?<!q25)))"
        + End,
        RegexOptions.IgnoreCase)]
    private static partial Regex Lower();

    [GeneratedRegex(Start + @"(?:upper|high|hi|sup|obere?|øvre|(?<sure>upr|ucl|uci|u95|upperci|[qx]?97[.,]5 ?%|q97\.?5))" + End,
        RegexOptions.IgnoreCase)]
    private static partial Regex Upper();

    [GeneratedRegex(Start + @"(?:ci|cl|cri|(?:ic|ki)(?= ?9[05])|(?<=9[05] ?% ?)(?:ic|ki)|conf|confidence)" + End,
        RegexOptions.IgnoreCase)]
    private static partial Regex Interval();

    [GeneratedRegex(Start + @"(?:(?:80|9[059]) ?%?|limits?|bounds?|interval|int|grenze|limite|borne)" + End,
        RegexOptions.IgnoreCase)]
    private static partial Regex Filler();

    [GeneratedRegex(@"(?<!\d)(?:80|9[059])(?!\d)")]
    private static partial Regex StatedLevel();

    [GeneratedRegex("bound|limit|grenze|borne", RegexOptions.IgnoreCase)]
    private static partial Regex Bound();

    [GeneratedRegex(@"(?<=\d)(?: ?[-–—;] ?|, | to )(?=\d)")]
    private static partial Regex Between();
}
