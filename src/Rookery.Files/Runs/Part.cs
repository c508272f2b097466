using System.Globalization;

namespace Rookery.Files;

/// <summary>Part <paramref name="Number"/> of <paramref name="Count"/>, counted from 1. Units are dealt out like cards.</summary>
internal sealed record Part(int Number, int Count)
{
    /// <summary>The file that tells a reader that a finished folder is only a part.</summary>
    public const string NoteName = "PART.txt";

    /// <summary>Reads <c>K/N</c>; null if the text is not that.</summary>
    public static Part? Parse(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count
            ? new(number, count)
            : null;

    public static Part Holding(int unit, int parts) => new(unit % parts + 1, parts);

    /// <summary>This part's share of the units numbered from 0.</summary>
    public int[] Units(int total) => [.. Enumerable.Range(0, total).Where(unit => unit % Count == Number - 1)];

    public override string ToString() => $"{Number}/{Count}";
}
