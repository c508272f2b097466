using Rookery.Assessment;
using Rookery.Population;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

internal static class YearlyTables
{
    public static Section Of(FitView fit) => new(
        "Estimates by year",
        [
            new Paragraph(
                "Numbers are rounded here. The file estimates.csv and the folder “derived” beside this page hold them in full."),
            Table(fit, fit.Areas.Last()),
            .. fit.Areas.SkipLast(1).Select(area => Table(fit, area) with { Folded = true }),
        ]);

    private static TextTable Table(FitView fit, Area area)
    {
        Quantity[] quantities = area.Regions.Count > 1
            ? [Quantity.Population, Quantity.Pups]
            : [Quantity.Population, Quantity.Pups, Quantity.PupSurvival, Quantity.Fecundity];
        var series = quantities.Select(quantity => fit.Series(quantity, area)).ToList();
        string[] columns = ["Year", "Population", "Pups born", "Pup survival", "Fecundity"];
        return new(
            $"{(area.Regions.Count > 1 ? "All regions together" : area.Name)}: estimates with 95% intervals.",
            columns[..(1 + quantities.Length)],
            [
                .. series[0].Select((first, row) => (string[])
                [
                    Whole(first.Year) + (first.Year > fit.LastDataYear(area) ? " (forecast)" : ""),
                    .. series.Select(
                        (values, column) => WithInterval(values[row].Value, column < 2 ? Animals : rate => Fixed(rate, 2))),
                ]),
            ]);
    }
}
