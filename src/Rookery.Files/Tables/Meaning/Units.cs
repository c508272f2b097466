using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>The units of a table's numbers, each as its power of ten.</summary>
internal static partial class Units
{
    public static readonly (string Name, int Power)[] Choices =
        [("ones", 0), ("hundreds", 2), ("thousands", 3), ("millions", 6), ("percent", -2)];

    private const string Thousands = @"thousands?|thous|thsd|milliers?|millares|miles de|tausend|tsd|tusen(?:tal)?|tusinde?r?"
        + @"|duizend(?:en|tallen)?|tuhatta|тыс\p{L}*|['’]?000'?s?|1[ ,.]?000'?s?|10\^3|10³|1e3";

    private const string TenThousandOrMore = "1(?:00?[ ,.']?000|[ ,.']?000[ ,.']?000)";

    public static string Name(int power) =>
        power == -2 ? "per cent" : Array.Find(Choices, choice => choice.Power == power).Name ?? $"1e{power}";

    /// <summary>A header without the words that give its unit of animals, and that unit.</summary>
    public static (string Bare, int Power) Split(string header)
    {
        if (header.Length > 200) return (header, 0);
        if (Uncommon().Match(header) is { Success: true } other)
        {
            return (Without(header, other), other.Groups["tens"].Success ? 4 : other.Groups["hundreds"].Success ? 5
                : other.Groups["digit"].Success ? other.Groups["digit"].Value[0] - '0'
                : other.Value.Count('0') + (other.Groups["k"].Success ? 3 : 0));
        }
        if (InHeader().Match(header) is not { Success: true } match) return (header, 0);
        string bare = Without(header, match);

        // "Thousand Islands" and "Area 1000" are places.
        bool bracketed = header.AsSpan(0, match.Index + 1).ContainsAny('(', '[');
        bool place =
            !bracketed && (match.Value.Trim().All(char.IsAsciiDigit) ? match.Value.Trim() != "000" && !Subject.Of(bare).IsPlain
            : match.Index == 0 && Subject.Of(bare).Rest.Length > 0);
        int power = match.Groups["power"].Success ? match.Groups["power"].Value[0] - '0'
            : match.Groups["six"].Success ? 6 : match.Groups["two"].Success ? 2 : 3;
        return place ? (header, 0) : (bare, power);
    }

    /// <summary>Whether a title or a note speaks of thousands.</summary>
    public static bool AreNamedIn(string note) => InNote().IsMatch(note);

    /// <summary>What a header's brackets hold, if it looks like a unit that <see cref="Split"/> does not know.</summary>
    public static string? UnknownIn(string header) =>
        Unknown().Match(Split(header).Bare) is { Success: true } match ? match.Value : null;

    private static string Without(string header, Match unit) => EmptyBrackets()
        .Replace(header.Remove(unit.Index, unit.Length).Insert(unit.Index, " "), " ").Trim(' ', ',', '_', '.', '/');

    // "tens of thousands", "x 10 000", "(x10)", "(10,000s)", "(10k)", "(1e4)". R's "X10000" and "Site (10)" name places.
    [GeneratedRegex(@"(?<![\p{L}\d])(?:in[ _.])?(?:(?<tens>tens?)|(?<hundreds>hundreds?))[ _.-](?:of[ _.])?thousands?(?!\p{L})"
        + @"|(?:(?<=[ _(\[])x|[×*/]) ?" + TenThousandOrMore + @"(?![\p{L}\d])"
        + @"|(?<=[(\[])(?:in |[x×*] ?)?(?:" + TenThousandOrMore + @"'?s?|10{0,2} ?(?<k>k)|1e\+?0?(?<digit>[1-9]))(?=[)\]])"
        + @"|(?<=[(\[])(?:(?-i:x)|×) ?10(?=[)\]])", RegexOptions.IgnoreCase)]
    private static partial Regex Uncommon();

    [GeneratedRegex(@"(?<=[(\[])(?:(?:(?-i:x)|[×*/]|per) ?\d[^)\]]*"
        + @"|(?:in )?(?:\d[\d ,.]*k|[125]0+'?s|tens|dozens|lakhs?))(?=[)\]])", RegexOptions.IgnoreCase)]
    private static partial Regex Unknown();

    [GeneratedRegex(@"(?<![\p{L}\d])(?:(?:in|en|i|в)[ _.])?(?:[x×*] ?)?(?:" + Thousands
        + @"|(?<six>millions?|mio)|10\^(?<power>[1-9])|(?<two>hundreds|100s|(?<=[x×] ?)100)|(?<=[(\[])k(?=[)\]])"
        + @"|(?<=pups_)k$)(?![\p{L}\d])"
        + @"(?<![\d][ ,.]000)|[x×] ?1[ ,.]000|(?<=[(\[](?:in )?)1[ ,.]000s?", RegexOptions.IgnoreCase)]
    private static partial Regex InHeader();

    [GeneratedRegex(@"\b(?:thousands|milliers|tausend|tusen|тыс)|[x×] ?1[ ,.]?000\b|(?<![\d,. ])['’]?000s|\(['’]?000|\b1,?000s",
        RegexOptions.IgnoreCase)]
    private static partial Regex InNote();

    [GeneratedRegex(@" *[(\[][ .]*[)\]] *| {2,}")]
    private static partial Regex EmptyBrackets();
}
