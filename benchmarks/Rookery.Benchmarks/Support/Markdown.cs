using System.Globalization;

namespace Rookery.Benchmarks;

/// <summary>Prints results as they come, so that a failure or an interruption loses nothing before it.</summary>
internal static class Markdown
{
    public static int Failures { get; private set; }

    public static void Paragraph(string text) => Console.WriteLine($"\n{text}");

    /// <summary>Starts a table, under a paragraph that says how it was measured.</summary>
    public static void Table(string method, params string[] heads)
    {
        Paragraph($"{method}\n");
        Row(heads);
        Console.WriteLine($"|---|{string.Concat(heads[1..].Select(_ => "--:|"))}");
    }

    public static void Row(params IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>A row that says why, if it cannot be measured.</summary>
    public static void Row(string name, Func<IEnumerable<string>> measure) =>
        Attempt(() => Row([name, .. measure()]), cause => Row(name, cause));

    public static string WithError(double value, double error, string format) =>
        $"{value.ToString(format, CultureInfo.InvariantCulture)} ({error.ToString(format, CultureInfo.InvariantCulture)})";

    public static void Attempt(Action work, Action<string> tell)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Failures++;
            Console.Error.WriteLine(error);
            tell($"**Failed:** {error.GetBaseException().Message.ReplaceLineEndings(" ").Replace('|', '/')}");
        }
    }
}
