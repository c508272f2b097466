using Rookery.Assessment;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The report of <c>rookery retro</c>.</summary>
internal static class RetroReport
{
    private const string AllData = "All the data, with 95% interval";

    public static Report Of(RetroStudy study, FitMethod method)
    {
        var analysis = study.Analysis;
        string population = RetroStudy.Quantities[0], pups = RetroStudy.Quantities[1];
        IReadOnlyList<string> regions = analysis.Regions.Count > 1 ? analysis.Regions : [];
        return new(analysis.Name, Lead(study))
        {
            Kind = "Retrospective analysis",
            Simulated = analysis.Simulated,
            Approximate = method == FitMethod.Kalman,
            Warnings = study.Warnings,
            Sections =
            [
                new("How the estimate was revised",
                    new Figure(
                        "retro-total", "The total population as each fit estimated it. A line ends in the last year of its data.",
                        [Overlay(study, population, Estimate.Total, "Seals") with { Title = "" }]),
                    new Paragraph("Each earlier fit leaves out every observation after its last survey year. Its estimate for "
                        + "that year is compared with today's estimate for the same year, and Mohn's rho is the mean of those "
                        + "relative differences. A good model is revised both up and down. Large revisions in one direction "
                        + "suggest that something has changed which the model holds constant. Neighbouring fits share most "
                        + "of their data, so one surprising survey can also move them all the same way."),
                    new Figure("retro-revisions", "The total population of each earlier fit, against that from all the data.",
                        [Relative(study, population)]),
                    RevisionTable(study),
                    RhoTable(study),
                    new Figure("retro-regions", "The population by region. Each panel has its own scale.",
                        [.. regions.Select(region => Overlay(study, population, region, "Seals"))]),
                    new Figure("retro-pups", "Pups born. Each panel has its own scale.",
                        [.. analysis.Regions.Select(region => Overlay(study, pups, region, "Pups"))])),
                new("How well the left-out surveys were predicted",
                    new Figure("retro-predictions", "Each survey, and what was predicted for it from the survey years before it.",
                        [.. study.Skill.Where(skill => skill.Ahead == 1).SelectMany(skill => skill.Forecasts)
                            .GroupBy(forecast => forecast.Region).Select(Predictions)]),
                    SkillTable(study)),
            ],
        };
    }

    public static string Lead(RetroStudy study)
    {
        var rho = study.TotalRho;
        string lead = study.Peels.All(peel => peel.Converged) ? "" : "Some of these fits cannot be relied on: see the warnings. ";
        lead += $"With {(rho.Revisions.Count > 1 ? "up to " : "")}{Count(rho.Revisions.Count, "survey year")} left out, the "
            + $"estimate of the {(study.Analysis.Simulated ? "simulated" : "total")} population was on average "
            + $"{Percent(Math.Abs(rho.Value))} {(rho.Value > 0 ? "higher" : "lower")} than it is with all the data (Mohn's rho "
            + $"{Fixed(rho.Value, 3)}).";
        return study.Skill is [{ Ahead: 1 } next, ..]
            ? $"{lead} Of {Count(next.Forecasts.Count, "survey")} predicted one survey year ahead, {next.Inside} fell in the "
                + "95% interval."
            : lead;
    }

    public static TextTable RevisionTable(RetroStudy study) => new(
        "The total population in the last survey year of each earlier fit, with 95% intervals.",
        ["Year", "Estimate then", "With all the data", "Difference"],
        [.. study.TotalRho.Revisions.Select(row =>
            new[] { Whole(row.Year), WithInterval(row.Then, Animals), WithInterval(row.Now, Animals), Percent(row.Relative) })]);

    public static TextTable RhoTable(RetroStudy study) => new(
        "Mohn's rho. Above zero, estimates have been revised down.",
        ["Region", "Quantity", "Mohn's rho", "Monte Carlo error"],
        [
            .. from rho in study.Rhos
               where study.Analysis.Regions.Count > 1 || rho.Region != Estimate.Total
               orderby rho.Quantity != RetroStudy.Quantities[0]
               select new[] { rho.Region, rho.Quantity, Fixed(rho.Value, 3), Fixed(rho.Mcse, 3) },
        ]);

    private static TextTable SkillTable(RetroStudy study) => new(
        "Predictions by how far ahead they were made. The bias is the share by which they exceed the surveys. An error ratio "
        + "below 1 means that the model did better than repeating each region's last survey.",
        ["Survey years ahead", "Surveys", "In the 95% interval", "Bias", "Error ratio"],
        [.. study.Skill.Select(skill => new[]
        {
            Whole(skill.Ahead), Whole(skill.Forecasts.Count), Whole(skill.Inside), Percent(skill.Bias),
            Fixed(skill.ErrorRatio, 2),
        })]);

    private static Panel Overlay(RetroStudy study, string quantity, string region, string unit) =>
        new(region, Axis.Year, Axis.FromZero(unit), Marks(study, quantity, region, (_, value) => value));

    private static Panel Relative(RetroStudy study, string quantity)
    {
        var now = study.Peels[0].Series(quantity, Estimate.Total).ToDictionary(row => row.Year, row => row.Value.Mean);
        var marks = Marks(study, quantity, Estimate.Total, (year, value) => value / now[year] - 1);
        return new("", Axis.Year, new("Difference", AxisKind.Percent), marks);
    }

    private static List<Mark> Marks(RetroStudy study, string quantity, string region, Func<int, double, double> shown)
    {
        List<Mark> marks = [];
        foreach (var peel in study.Peels.Where(peel => !peel.Failed))
        {
            var rows = peel.Series(quantity, region).Where(row => row.Year <= peel.CutOff).ToList();
            if (rows.Count == 0) continue;
            double[] Column(Func<Summary, double> part) => [.. rows.Select(row => shown(row.Year, part(row.Value)))];
            double[] years = [.. rows.Select(row => (double)row.Year)], means = Column(value => value.Mean);
            if (peel.LeftOut == 0)
            {
                double[] lower = Column(value => value.Lower), upper = Column(value => value.Upper);
                marks.Add(new Band(years, lower, upper) { Label = AllData, Ink = Ink.Grey });
                marks.Add(new Line(years, means) { Label = AllData, Ink = Ink.Black });
                continue;
            }

            // Black is the full fit's, so the peels take the six colours before it.
            var (label, ink) = ($"To {peel.CutOff}", Mark.InkOf((peel.LeftOut - 1) % 6));
            marks.Add(new Line(years, means) { Label = label, Ink = ink, Stroke = Mark.StrokeOf((peel.LeftOut - 1) / 6) });
            marks.Add(new Points(years[^1..], means[^1..]) { Label = label, Ink = ink });
        }
        return marks;
    }

    private static Panel Predictions(IGrouping<string, SurveyForecast> area)
    {
        double[] years = [.. area.Select(row => (double)row.Year)], observed = [.. area.Select(row => row.Observed)];
        var predicted = area.Select(row => ((double)row.Year, row.Mean, row.Lower, row.Upper));
        return new(area.Key, Axis.Year with { Min = years.Min() - 1, Max = years.Max() + 1 }, Axis.FromZero("Pups"),
        [
            .. FitView.Intervals(predicted, "Prediction and 95% interval", Ink.Blue, Symbol.OpenCircle),
            new Points(years, observed) { Label = "Survey", Ink = Ink.Black, Symbol = Symbol.Diamond },
        ]);
    }
}
