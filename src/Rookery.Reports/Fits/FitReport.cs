using Rookery.Assessment;
using Rookery.Population;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The report of one fit.</summary>
internal static class FitReport
{
    /// <summary>Writes <c>report.html</c> and <c>figures/</c> into a folder, and returns the page's path.</summary>
    public static string Write(Posterior posterior, string folder) => Write(new DerivedResults(posterior), folder);

    public static string Write(DerivedResults results, string folder, Action<Warning>? warn = null, StageProgress stage = default) =>
        ReportWriter.Write(Of(results), folder, warn, stage);

    public static Report Of(DerivedResults results)
    {
        var fit = new FitView(results);
        string caution = fit.Posterior.Converged || fit.Posterior.DoNotUse
            ? ""
            : "This fit cannot be relied on: see the warnings below. ";
        return new(fit.Analysis.Name, caution + Lead(fit))
        {
            Kind = "Seal population assessment",
            Simulated = fit.Analysis.Simulated,
            Approximate = results.Posterior.Method == FitMethod.Kalman,
            Warnings = results.Posterior.WarningDetails,
            Sections =
            [
                PopulationSection.Of(fit), PupSection.Of(fit), GrowthSection.Of(fit), RateSection.Of(fit), RemovalSection.Of(fit),
                ParameterSection.Of(fit), CheckSection.Of(fit), YearlyTables.Of(fit), MethodsSection.Of(fit),
            ],
        };
    }

    private static string Lead(FitView fit)
    {
        var (analysis, total) = (fit.Analysis, fit.Posterior.LastTotal);
        string seals = analysis.Biology.CountPups ? "seals, pups included" : "seals aged 1 and older";
        bool forecast = analysis.LastDataYear() < analysis.LastYear;
        string answer = $"In {analysis.LastYear} the {(analysis.Simulated ? "simulated " : "")}population "
            + (analysis.Regions is [var only] ? $"of {only} " : "")
            + (forecast ? $"is forecast, from surveys to {analysis.LastDataYear()}, at " : "is estimated at ")
            + $"{Animals(total.Mean)} {seals} "
            + $"({(fit.Posterior.Method == FitMethod.Kalman ? "approximate " : "")}95% interval {Interval(total, Animals)}).";

        var recent = new Period(Math.Max(analysis.LastYear - 5, fit.Total.StartYear(analysis)), analysis.LastYear);
        if (forecast) return answer;
        if (recent.From == recent.To || Growth.Of(fit.Posterior, Quantity.Population, fit.Total, recent).Annual is not { } growth)
            return answer;
        string Share(double share) => Percent(share);
        string where = fit.LastStart > recent.From ? ", in the regions surveyed by then," : "";
        return $"{answer} Since {recent.From}{where} it has " + growth switch
        {
            { Lower: > 0 } => $"grown by {Share(growth.Mean)} a year ({Interval(growth, Share)}).",
            { Upper: < 0 } => $"fallen by {Share(-growth.Mean)} a year ({Share(-growth.Upper)} to {Share(-growth.Lower)}).",
            _ => $"shown no clear trend: a change of {Share(growth.Mean)} a year ({Interval(growth, Share)}).",
        };
    }
}
