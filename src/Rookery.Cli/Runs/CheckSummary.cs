using Rookery.Reports;

namespace Rookery.Cli;

/// <summary>Prints the result of <c>calibrate</c>, <c>retro</c> or <c>sensitivity</c>.</summary>
internal static class CheckSummary
{
    public static void Print(
        Terminal terminal, Analysis analysis, FitMethod method, string subject, IEnumerable<TextTable> tables,
        IEnumerable<string> findings, IEnumerable<Warning> warnings)
    {
        string simulated = analysis.Simulated ? ", from SIMULATED data" : "";
        terminal.Line($"{analysis.Name}: {subject}{simulated}{(method == FitMethod.Kalman ? ", approximate" : "")}");
        terminal.Line();
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
        {
            terminal.Table(table.Columns, table.Rows.Select(row => row.Select(Plain).ToArray()));
            terminal.Line();
        }
        foreach (string finding in findings) terminal.Line(finding);
        terminal.Warnings(warnings);
    }

    /// <summary>With a hyphen for the page's minus sign or dash, a column is still known for one of numbers.</summary>
    private static string Plain(string cell) =>
        cell is Numbers.Missing ? "-" : cell is ['−', .. var digits] ? "-" + digits : cell;
}
