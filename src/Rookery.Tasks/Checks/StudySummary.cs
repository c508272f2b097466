using Rookery.Reports;

namespace Rookery;

/// <summary>The printout of <c>calibrate</c>, <c>retro</c> or <c>sensitivity</c>.</summary>
internal static class StudySummary
{
    public static Printout Of(
        Analysis analysis, FitMethod method, string subject, IEnumerable<TextTable> tables, IEnumerable<string> findings)
    {
        string simulated = analysis.Simulated ? ", from SIMULATED data" : "";
        var printout = new Printout()
            .Line($"{analysis.Name}: {subject}{simulated}{(method == FitMethod.Kalman ? ", approximate" : "")}").Line();
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
            printout.Table(table.Columns, table.Rows.Select(row => row.Select(Plain).ToArray())).Line();
        return printout.Lines(findings);
    }

    /// <summary>With a hyphen for the page's minus sign or dash, a column is still known for one of numbers.</summary>
    private static string Plain(string cell) =>
        cell is Numbers.Missing ? "-" : cell is ['−', .. var digits] ? "-" + digits : cell;
}
