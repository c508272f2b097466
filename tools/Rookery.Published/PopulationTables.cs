using MathNet.Numerics.Statistics;
using Rookery.Assessment.Comparison;
using Rookery.Reports;

namespace Rookery.Published;

/// <summary>The papers' numbers of seals against Rookery's.</summary>
internal sealed class PopulationTables(ExampleFits fits)
{
    private static IEnumerable<Figure> Totals =>
        Figures.States.Select(figure => figure.Analysis).Distinct().Order(StringComparer.Ordinal).Select(Figures.LastTotal);

    public string Headline()
    {
        var largest = Totals.MaxBy(figure => Math.Abs(Difference(figure)))!;
        string median = Numbers.Percent(Totals.Select(Difference).Select(Math.Abs).Median());
        return $"Rookery's last total lies inside the published 95% interval in {Totals.Count(IsInside)} of the {Totals.Count()} "
            + $"analyses that print one.\nThe median difference is {median}, "
            + $"and the largest is {Page.Difference(Difference(largest))}, in {Page.Code(largest.Analysis)}.";
    }

    public string LastTotals()
    {
        string[] Row(Figure printed)
        {
            var regions = fits[printed.Analysis].Analysis.Regions.Select(region => Ours(printed with { Region = region }))
                .ToList();
            string added = $"{regions.Sum(region => region.Lower) / 1000:F1}-{regions.Sum(region => region.Upper) / 1000:F1}";
            return
            [
                Page.Code(printed.Analysis), $"{printed.Year}", Page.Thousands(printed), Page.Thousands(Ours(printed)),
                Page.Difference(Difference(printed)), regions.Count > 1 ? added : "",
            ];
        }
        return Page.Table(
            ["Analysis", "Year", "Published", "Rookery", "Difference", "Regional limits added"], Totals.Select(Row));
    }

    public string Series()
    {
        string[] Row(IGrouping<(string Analysis, string Quantity), Figure> series)
        {
            var largest = series.MaxBy(figure => Math.Abs(Difference(figure)))!;
            return
            [
                Page.Code(series.Key.Analysis), series.Key.Quantity, $"{series.Count(IsInside)} of {series.Count()}",
                Page.Difference(series.Select(Difference).Median()),
                $"{Page.Difference(Difference(largest))}, {largest.Region} {largest.Year}",
            ];
        }

        // The papers round to hundreds, which below a thousand is as large as the differences.
        var all = Figures.States.Where(figure => figure.Mean >= 1000).GroupBy(figure => (figure.Analysis, figure.Quantity));
        return Page.Table(
            ["Analysis", "Quantity", "Inside the published interval", "Median difference", "Largest"],
            all.Where(series => series.Count() > 1).OrderBy(series => series.Key.Analysis, StringComparer.Ordinal).Select(Row));
    }

    public string Sums()
    {
        string[] Row(string label, string suffix)
        {
            string[] regions = ["north-sea" + suffix, "inner-hebrides", "outer-hebrides" + suffix, "orkney"];
            var sum = new FitComparison([.. regions.Select(region => fits["uk-2012-" + region])], sum: true).Combined!;
            return [label, Page.Thousands(Figures.Other("regional-sum" + suffix, "population")), Page.Thousands(sum.LastTotal)];
        }
        return Page.Table(
            ["Four regional fits, 2012", "Published", "Rookery"],
            [Row("Revised priors", ""), Row("Fecundity from the colony studies", "-colony-fecundity")]);
    }

    private Summary Ours(Figure printed) => fits[printed.Analysis].Posterior.Estimates
        .Single(row => row.Quantity == printed.Quantity && row.Region == printed.Region && row.Year == printed.Year).Value;

    private double Difference(Figure printed) => Ours(printed).Mean / printed.Mean - 1;

    private bool IsInside(Figure printed) => Ours(printed).Mean >= printed.Lower && Ours(printed).Mean <= printed.Upper;
}
