using Rookery.Reports;

namespace Rookery.Published;

/// <summary>Writes the pieces of the page as Markdown.</summary>
internal static class Page
{
    /// <summary>A file of this tool, from the root of the repository.</summary>
    public static string PathOf(string name) => Path.Combine("tools", "Rookery.Published", name);

    public static string Table(string[] header, IEnumerable<string[]> rows)
    {
        var lines = rows.Prepend([.. header.Select(_ => "---")]).Prepend(header);
        return string.Join('\n', lines.Select(row => $"| {string.Join(" | ", row)} |"));
    }

    public static string Code(string name) => $"`{name}`";

    /// <summary>A number of animals and its limits, if it has any, in thousands.</summary>
    public static string Thousands(double mean, double lower, double upper) => Numbers.Fixed(mean / 1000, 1)
        + (double.IsNaN(lower) ? "" : $" ({Numbers.Fixed(lower / 1000, 1)}-{Numbers.Fixed(upper / 1000, 1)})");

    public static string Thousands(Summary value) => Thousands(value.Mean, value.Lower, value.Upper);

    public static string Thousands(Figure value) => Thousands(value.Mean, value.Lower, value.Upper);

    /// <summary>A relative difference, with its sign.</summary>
    public static string Difference(double share) => (share >= 0.0005 ? "+" : "") + Numbers.Percent(share);

    /// <summary>A published mean and SD, with no more figures than were printed.</summary>
    public static string Printed(Figure value)
    {
        static string Text(double number) => number > 1e9 ? $"{number:0e0}" : $"{number:#,0.###}";
        return Text(value.Mean) + (double.IsNaN(value.Sd) ? "" : $" ({Text(value.Sd)})");
    }

    public static string WithSd(double mean, double sd) => $"{Numbers.Significant(mean)} ({Numbers.Significant(sd, 2)})";
}
