using Rookery.Assessment.Comparison;

namespace Rookery.Reports;

/// <summary>The figures of a comparison. A fit keeps its colour in all of them.</summary>
internal static class ComparisonFigures
{
    /// <summary>More bands than this in one panel hide one another.</summary>
    private const int MostBands = 3;

    public static string CombinedName(FitComparison comparison) =>
        comparison.Combination == Combination.Sum ? "Sum" : "Model average";

    /// <summary>Each fit's total, and then the combined one.</summary>
    public static IEnumerable<(string Name, int Year, Summary Total, Ink Ink)> Totals(FitComparison comparison)
    {
        foreach (var (index, fit) in comparison.Scores.Select(score => score.Fit).Index())
        {
            int year = comparison.CommonYear ?? fit.Analysis.LastYear;
            yield return (fit.Name, year, fit.TotalIn(year), InkOf(index));
        }
        if (comparison.Combined is { } combined)
            yield return (CombinedName(comparison), combined.LastYear, combined.LastTotal, Ink.Black);
    }

    public static Figure LastTotals(FitComparison comparison)
    {
        var totals = Totals(comparison).ToList();
        var marks = totals.Select((row, index) => new Points([row.Total.Mean], [index])
        {
            Lower = [row.Total.Lower],
            Upper = [row.Total.Upper],
            Horizontal = true,
            Ink = row.Ink,
        });
        string when = comparison.CommonYear is int year ? $"in {year}" : "in its last year";
        return new(
            "totals", $"The population {when} by each fit: means and 95% intervals.",
            [new($"Population {when}", Axis.FromZero("Animals"), new("") { Categories = [.. totals.Select(row => row.Name)] },
                [.. marks])]);
    }

    public static Figure? Histogram(FitComparison comparison)
    {
        if (comparison.Combined is not { Histogram: var bins } combined) return null;
        Mark[] marks =
        [
            new Bars([.. bins.Select(bin => (bin.From + bin.To) / 2)], [.. bins.Select(bin => bin.Probability)],
                bins[0].To - bins[0].From)
            {
                Pale = true,
            },
            Rule.AtX(combined.LastTotal.Mean) with { Stroke = Stroke.Solid, Ink = Ink.Black, Label = "Mean" },
            Rule.AtX(combined.LastTotal.Lower) with { Label = "95% limits" },
            Rule.AtX(combined.LastTotal.Upper) with { Label = "95% limits" },
        ];
        string how = comparison.Combination == Combination.Sum
            ? "summed over the fits"
            : $"with each model's draws weighted by its {ComparisonReport.WeightName(comparison)}";
        return new(
            "last-total", $"The posterior of the population in {combined.LastYear}, {how}.",
            [new($"{CombinedName(comparison)}, {combined.LastYear}", new("Animals"), Axis.Density, marks)]);
    }

    /// <summary>A panel for the total and one for each region, with every fit that has it.</summary>
    public static Figure Overlay(FitComparison comparison, string quantity, string title)
    {
        var fits = comparison.Scores.Select(score => score.Fit).ToList();
        var regions = fits.SelectMany(fit => fit.Analysis.Regions).Distinct().ToList();
        bool averaged = comparison.Combination == Combination.Average;
        bool ownBands = !averaged && regions.Max(region => fits.Count(fit => fit.Analysis.Regions.Contains(region))) <= MostBands;

        Panel PanelOf(string region)
        {
            List<Mark> bands = [], lines = [];
            void Add(IEnumerable<Estimate> estimates, string label, Ink ink, Stroke stroke, bool band)
            {
                var rows = estimates.Where(row => row.Quantity == quantity && row.Region == region).ToList();
                if (rows.Count == 0) return;
                double[] years = [.. rows.Select(row => (double)row.Year)];
                double[] lower = [.. rows.Select(row => row.Value.Lower)], upper = [.. rows.Select(row => row.Value.Upper)];
                if (band) bands.Add(new Band(years, lower, upper) { Ink = ink == Ink.Black ? Ink.Grey : ink, Label = label });
                lines.Add(new Line(years, [.. rows.Select(row => row.Value.Mean)]) { Ink = ink, Stroke = stroke, Label = label });
            }

            bool summed = region == Estimate.Total && comparison.Combination == Combination.Sum;
            foreach (var (index, fit) in summed ? [] : fits.Index())
                Add(fit.Posterior.Estimates, fit.Name, InkOf(index), Mark.StrokeOf(index + index / 6), ownBands);
            if (averaged || summed)
                Add(comparison.Combined!.Estimates, CombinedName(comparison), Ink.Black, Stroke.Solid, band: true);
            return new(region, Axis.Year, Axis.FromZero(title), [.. bands, .. lines, .. Surveys(fits, quantity, region)]);
        }

        string shading = averaged ? "; the band is the 95% interval of the average" : ownBands ? " and 95% intervals" : "";
        return new(
            quantity, $"{title} by each fit: posterior means{shading}.",
            [.. (regions.Count > 1 || fits.Count > 1 && !averaged ? regions.Prepend(Estimate.Total) : regions).Select(PanelOf)]);
    }

    // Black is kept for the combined estimate.
    private static Ink InkOf(int fit) => Mark.InkOf(fit % 6);

    private static IEnumerable<Mark> Surveys(IEnumerable<NamedFit> fits, string quantity, string region)
    {
        var surveys = (
            from fit in fits
            from survey in fit.Analysis.Surveys
            where quantity == "pups" && survey.Regions is [int only] && fit.Analysis.Regions[only] == region
            select (Year: (double)survey.Year, survey.Estimate)).Distinct().ToList();
        if (surveys.Count == 0) yield break;
        yield return new Points([.. surveys.Select(survey => survey.Year)], [.. surveys.Select(survey => survey.Estimate)])
        {
            Ink = Ink.Black,
            Symbol = Symbol.OpenCircle,
            Label = "Survey",
        };
    }
}
