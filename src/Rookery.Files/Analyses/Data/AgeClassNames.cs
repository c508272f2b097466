using System.Globalization;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>The words by which tables name a span of ages.</summary>
internal static class AgeClassNames
{
    public const string Examples = "pups, juveniles (ages 1-3), adults (4+), or ages such as 2, 1-3 or 1+";

    public const int Oldest = 100;

    /// <summary>
    /// Reads "pups", "juveniles", "adults", "2", "1-3", "1+", "1 and older" and their like; null for anything else.
    /// </summary>
    public static AgeRange? Parse(string name)
    {
        string text = string.Concat(name.ToLowerInvariant().Where(letter => letter is not (' ' or '_'))).TrimEnd('.');
        if (text is "pup" or "pups" or "yoy" or "youngoftheyear") return new(0, 0);
        if (text is "juvenile" or "juveniles") return new(1, 3);
        if (text is "adult" or "adults") return new(4, null);

        if (text.StartsWith("age", StringComparison.Ordinal)) text = text[3..].TrimStart('s');
        int digits = text.TakeWhile(char.IsAsciiDigit).Count();
        if (Age(text[..digits]) is not int first) return null;
        return text[digits..] switch
        {
            "" or ".0" => new(first, first),
            "+" or "plus" or "andolder" or "orolder" or "andover" or "andup" => new(first, null),
            ['-' or '–', .. var end] when Age(end) >= first => new(first, Age(end)),
            ['t', 'o', .. var end] when Age(end) >= first => new(first, Age(end)),
            _ => null,
        };
    }

    public static string Of(AgeRange ages) =>
        ages.Last == 0 ? "pups" : ages.Last is null ? $"{ages.First} and older"
        : ages.Last == ages.First ? $"age {ages.First}" : $"{ages.First} to {ages.Last}";

    private static int? Age(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int age) && age <= Oldest ? age : null;
}
