using Rookery.Assessment;
using Rookery.Population;

namespace Rookery.Reports;

/// <summary>Survival and fecundity over time, with the data and the conditions that bear on them.</summary>
internal static class RateSection
{
    private const string AllRegions = "All regions";

    public static Section Of(FitView fit) => new(
        "Survival and fecundity",
        [
            Rate(fit, Quantity.PupSurvival, "Pup survival", "a pup survives its first year, removals aside,"),
            Rate(fit, Quantity.Fecundity, "Fecundity", "a mature female has a pup"),
            .. DataFigures.Own(fit, stream => !stream.MeasuresSize),
            new Figure("conditions", "The yearly conditions that the model was given.", [.. Conditions(fit)]),
        ]);

    /// <summary>A figure, or a sentence where one number says it all.</summary>
    private static Block Rate(FitView fit, Quantity rate, string label, string chance)
    {
        var series = fit.Regions.Select(area => (Area: area, Rows: fit.Series(rate, area))).ToList();
        bool shared = series.Count > 1
            && series.SelectMany(region => region.Rows).GroupBy(row => row.Year)
                .All(year => year.All(row => row == year.First()));
        if (shared) series = [(fit.Total with { Name = AllRegions }, series.MaxBy(region => region.Rows.Count).Rows)];
        if (series is [var (_, rows)] && rows.All(row => row.Value == rows[0].Value) && !DataFigures.Direct(fit, rate).Any())
        {
            string value = Numbers.WithInterval(rows[0].Value, share => Numbers.Fixed(share, 2));
            return new Paragraph($"In this model the chance that {chance} is the same in every year: {value}.");
        }
        var panels = series.Select(region => new Panel(region.Area.Name, fit.Years, new(label) { Min = 0, Max = 1 },
        [
            .. FitView.Trend(region.Rows),
            .. DataFigures.Marks(fit, rate, row => row.Regions.All(region.Area.Regions.Contains)),
        ]));
        return new Figure(StateLayout.NameOf(rate).Replace('_', '-'), $"The chance that {chance} in each year.", [.. panels]);
    }

    private static IEnumerable<Panel> Conditions(FitView fit) =>
    [
        .. Given(fit, "Multiplier on pup survival", fit.Analysis.PupMultipliers, neutral: 1),
        .. fit.Analysis.Covariates.SelectMany(covariate => Given(fit, covariate.Name, covariate.Values, neutral: 0)),
    ];

    /// <summary>A panel for each different series; regions that share one share its panel.</summary>
    private static IEnumerable<Panel> Given(FitView fit, string title, IReadOnlyList<YearlyValue> values, double neutral)
    {
        double[] years = [.. Enumerable.Range(fit.Analysis.FirstYear, fit.Analysis.Years).Select(year => (double)year)];
        return from listed in values.GroupBy(row => row.Region)
               let series = years.Select(year => listed.FirstOrDefault(row => row.Year == year)?.Value ?? neutral).ToArray()
               where series.Any(value => value != neutral)
               group (Region: listed.Key, Series: series) by string.Join(' ', series) into alike
               let name = Area.Of(fit.Analysis, [.. alike.Select(member => member.Region)]).Name
               select new Panel(title, fit.Years, new("") { Min = neutral == 1 ? 0 : null },
                   [Rule.AtY(neutral) with { Label = "No effect" }, new Line(years, alike.First().Series) { Ink = Ink.Green }])
               { Note = name == Estimate.Total ? AllRegions : name };
    }
}
