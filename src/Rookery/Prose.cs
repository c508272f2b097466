using System.Globalization;

namespace Rookery;

/// <summary>Pieces of the sentences in warnings and notes.</summary>
internal static class Prose
{
    /// <summary>"A", "A and B" or "A, B and C".</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
    };

    /// <summary>A whole number with thousands separators, and never -0.</summary>
    public static string Whole(double value) => (Math.Round(value) + 0.0).ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Three significant figures, or a whole number from 100 up.</summary>
    public static string Number(double value) =>
        Math.Abs(value) >= 100 ? Whole(value) : (value + 0.0).ToString("G3", CultureInfo.InvariantCulture);

    public static string Percent(double share) => $"{Whole(100 * share)}%";
}
