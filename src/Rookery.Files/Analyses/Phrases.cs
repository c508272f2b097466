using System.Globalization;

namespace Rookery.Files;

/// <summary>Pieces of the sentences that tell a user about an analysis.</summary>
internal static class Phrases
{
    private const int LongestList = 30;

    /// <summary>"a, b and c".</summary>
    public static string List(IEnumerable<string> items, string joint = "and")
    {
        string[] all = [.. items];
        if (all.Length > LongestList) all = [.. all[..(LongestList - 1)], $"{all.Length - LongestList + 1} more"];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {joint} {all[^1]}";
    }

    /// <summary>"1984 to 1986 and 1990".</summary>
    public static string Years(IEnumerable<int> years) => List(years.Distinct().Order()
        .Select((year, index) => (year, run: year - index))
        .GroupBy(pair => pair.run, pair => pair.year)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()} to {run.Last()}"));

    /// <summary>"in 1984" or "from 1984 to 1990".</summary>
    public static string Span(IEnumerable<int> years) =>
        years.Min() == years.Max() ? $"in {years.Min()}" : $"from {years.Min()} to {years.Max()}";

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>Four significant figures, or a whole number.</summary>
    public static string Number(double value) =>
        value.ToString(Math.Abs(value) is >= 1000 and < 1e15 ? "N0" : "G4", CultureInfo.InvariantCulture);

    public static string Short(string text, int most = 80) => text.Length <= most ? text : text[..most] + "...";

    /// <summary>The remedy for a name that is not one of the choices.</summary>
    public static string Choose(string name, IEnumerable<string> choices) =>
        Names.Nearest(name, choices) is { } nearest ? $"Did you mean {nearest}?" : $"Use {List(choices, "or")}.";
}
