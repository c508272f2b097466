using MathNet.Numerics.Distributions;
using Rookery.Assessment;
using Rookery.Population;

namespace Rookery.Reports;

/// <summary>Survival and fecundity over time, with the data and the conditions that bear on them.</summary>
internal static class RateSection
{
    private const string AllRegions = "All regions";

    public static Section Of(FitView fit) => new(
        "Survival and fecundity",
        Rate(fit, Quantity.PupSurvival, "Pup survival", "a pup survives its first year, removals aside,", []),
        Rate(fit, Quantity.Fecundity, "Fecundity", "a mature female has a pup", fit.Analysis.FecundityEstimates),
        Pregnancies(fit),
        new Figure("conditions", "The yearly conditions that the model was given.", [.. Conditions(fit)]));

    /// <summary>A figure, or a sentence where one number says it all.</summary>
    private static Block Rate(FitView fit, Quantity rate, string label, string chance, IReadOnlyList<FecundityEstimate> estimates)
    {
        var series = fit.Regions.Select(area => (Area: area, Rows: fit.Series(rate, area))).ToList();
        bool shared = series.Count > 1
            && series.SelectMany(region => region.Rows).GroupBy(row => row.Year)
                .All(year => year.All(row => row == year.First()));
        if (shared) series = [(fit.Total with { Name = AllRegions }, series.MaxBy(region => region.Rows.Count).Rows)];
        if (series is [var (_, rows)] && rows.All(row => row.Value == rows[0].Value) && estimates.Count == 0)
        {
            string value = Numbers.WithInterval(rows[0].Value, share => Numbers.Fixed(share, 2));
            return new Paragraph($"In this model the chance that {chance} is the same in every year: {value}.");
        }
        var panels = series.Select(region => new Panel(region.Area.Name, fit.Years, new(label) { Min = 0, Max = 1 },
        [
            .. FitView.Trend(region.Rows),
            .. FitView.Intervals(
                estimates.Where(row => row.Region is not int own || region.Area.Regions.Contains(own))
                    .Select(row => ((double)row.Year, row.Estimate, row.Estimate - 2 * row.Se, row.Estimate + 2 * row.Se)),
                "Independent estimate, with two standard errors", Ink.Black),
        ]));
        return new Figure(StateLayout.NameOf(rate).Replace('_', '-'), $"The chance that {chance} in each year.", [.. panels]);
    }

    private static Figure Pregnancies(FitView fit)
    {
        var (analysis, oldest) = (fit.Analysis, fit.Analysis.Biology.LastClass);
        var panels =
            from sample in analysis.Pregnancies
            where sample.Sampled > 0
            group sample by (sample.Region, Age: Math.Min(sample.Age, oldest)) into samples
            orderby samples.Key
            let age = samples.Key.Age
            let region = samples.Key.Region ?? fit.Total.Regions.MinBy(analysis.StartYear)
            select new Panel($"Age {age}{(age == oldest ? " and older" : "")}", fit.Years,
                new("Share pregnant") { Min = 0, Max = 1.03 },
            [
                .. FitView.Intervals(samples.GroupBy(sample => sample.Year).Select(Share), "Sample and its 95% limits", Ink.Grey),
                .. FitView.Trend(PregnancyRate(fit, region, age)),
            ])
            { Note = samples.Key.Region is null ? "" : analysis.Regions[region] };
        return new("pregnancies",
            "The share of sampled females that were pregnant, by their age at the birth, and the model's rate.", [.. panels]);
    }

    /// <summary>A year's samples together, with the limits of Clopper and Pearson.</summary>
    private static (double, double, double, double) Share(IGrouping<int, PregnancySample> year)
    {
        double pregnant = year.Sum(sample => sample.Pregnant), barren = year.Sum(sample => sample.Sampled) - pregnant;
        return (year.Key, pregnant / (pregnant + barren),
            pregnant == 0 ? 0 : Beta.InvCDF(pregnant, barren + 1, 0.025),
            barren == 0 ? 1 : Beta.InvCDF(pregnant + 1, barren, 0.975));
    }

    private static IReadOnlyList<(int, Summary)> PregnancyRate(FitView fit, int region, int age)
    {
        int draw = 0;
        var values = ParameterValues.Of(fit.Parameters, index => fit.Draws.Parameters[index][draw]);
        var rates = new VitalRates(fit.Analysis, values, new Conditions(fit.Analysis));
        return fit.Series(fit.Regions.ElementAt(region), year =>
        {
            float[] fecundity = fit.Draws.Of(Quantity.Fecundity, region, year);
            double[] pregnant = new double[fecundity.Length];
            for (draw = 0; draw < pregnant.Length; draw++)
                pregnant[draw] = fecundity[draw] * rates.Maturity(region, age, year).Value.Value;
            return pregnant;
        });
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
