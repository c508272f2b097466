using Rookery.Assessment;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The report of <c>rookery calibrate</c>.</summary>
internal static class CalibrationReport
{
    private const int MostPanels = 24, HistogramBins = 10;

    public static Report Of(CalibrationStudy study, Analysis analysis, FitMethod method, IReadOnlyList<Warning> warnings)
    {
        var ranked = study.Checks.Where(check => check.Ranks.Count > 0).ToList();
        var worst = ranked.SkipLast(1).OrderBy(check => check.PValue).Take(MostPanels - 1).ToHashSet();
        List<RankCheck> shown = [.. ranked.TakeLast(1), .. ranked.Where(worst.Contains)];
        string choice =
            shown.Count < ranked.Count ? $" Of the parameters, the {worst.Count} with the smallest p-values are shown." : "";
        var band = RankUniformity.Band(Math.Max(study.Series.Count - study.Failures, 1), study.Threshold);
        return new(analysis.Name, study.ToString())
        {
            Kind = "Calibration",
            Simulated = true,
            Approximate = method == FitMethod.Kalman,
            Warnings = warnings,
            Sections =
            [
                new("Do the intervals contain the true values?",
                    new Paragraph("For each series, parameters were drawn from the priors, a population from the model, and "
                        + "observations from that population. The observations were fitted, and each true value was ranked among "
                        + $"{Calibrator.RankedDraws} posterior draws. If the fits are right, every rank is equally likely. "
                        + "This tests the computation. It does not show that the model suits a real population."),
                    Table(study, analysis)),
                new("Ranks",
                    new Figure("rank-test", "The share of ranks below each point, minus the share expected. A line that leaves "
                        + $"the band fails.{choice}", [.. shown.Select(check => Differences(check, band, study.Passes(check)))]),
                    new Figure("ranks", "Ranks of the true values. A slope means biased estimates. "
                        + "A U shape means that intervals are too narrow, "
                        + $"and a hump that they are too wide.{choice}",
                        [.. shown.Select(check => Histogram(check, study.Passes(check)))])),
                new("Series with problems", new TextTable(
                    "A fit that failed makes the study fail. A fit that did not converge is ranked like the rest.",
                    ["Series", "Outcome", "Message"],
                    [.. study.Series.Index().Where(pair => !pair.Item.Converged).Select(pair =>
                        new[] { Whole(pair.Index + 1), pair.Item.Failed ? "failed" : "not converged", pair.Item.Message })])
                { Folded = study.Failures + study.Unconverged > 10 }),
            ],
        };
    }

    public static TextTable Table(CalibrationStudy study, Analysis analysis) => new(
        $"The share of intervals that contain the true value, and the test of even ranks. "
            + $"The population is that of {analysis.LastYear}. "
        + $"A row fails below p = {Significant(study.Threshold, 2)}, so that a correct fit fails in at most "
        + $"{Percent(CalibrationStudy.Level, 0)} of studies.",
        ["Quantity", "50% interval", "95% interval", "p", "Ranks"],
        [.. study.Checks.Where(check => check.Ranks.Count > 0).Select(check => new[]
        {
            check.Title, Percent(check.Coverage(0.5)), Percent(check.Coverage(0.95)), Significant(check.PValue, 2),
            study.Passes(check) ? "even" : "UNEVEN",
        })]);

    private static Panel Differences(RankCheck check, (int Least, int Most)[] band, bool passes)
    {
        double[] edges = [.. Enumerable.Range(0, RankUniformity.Cells + 1).Select(edge => (double)edge / RankUniformity.Cells)];
        double[] Excess(IEnumerable<int> below) =>
            [0, .. below.Select((count, edge) => (double)count / check.Ranks.Count - edges[edge + 1]), 0];
        double[] least = Excess(band.Select(edge => edge.Least)), most = Excess(band.Select(edge => edge.Most));
        int[] counts = RankUniformity.Counts(check.Ranks);
        return new(check.Title, new("Rank", AxisKind.Percent) { Min = 0, Max = 1 }, new("Excess", AxisKind.Percent),
        [
            new Band(edges, least, most) { Ink = Ink.Grey, Label = "Allowed" },
            new Line(edges, Excess(band.Select((_, edge) => counts[..(edge + 1)].Sum())))
            {
                Ink = passes ? Ink.Blue : Ink.Vermilion,
                Label = passes ? "Passes" : "Fails",
            },
        ]);
    }

    private static Panel Histogram(RankCheck check, bool passes) =>
        new(check.Title, new("Rank", AxisKind.Percent) { Min = 0, Max = 1 }, Axis.FromZero("Series"),
        [
            new Bars(
                [.. Enumerable.Range(0, HistogramBins).Select(bin => (bin + 0.5) / HistogramBins)],
                [.. RankUniformity.Counts(check.Ranks, HistogramBins).Select(count => (double)count)],
                0.9 / HistogramBins)
            {
                Ink = passes ? Ink.Blue : Ink.Vermilion,
                Label = passes ? "Passes" : "Fails",
                Pale = true,
            },
            Rule.AtY((double)check.Ranks.Count / HistogramBins) with { Label = "Expected", Ink = Ink.Black },
        ]);
}
