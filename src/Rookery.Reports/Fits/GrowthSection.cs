using Rookery.Assessment;
using Rookery.Population;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

internal static class GrowthSection
{
    public static Section Of(FitView fit)
    {
        bool several = fit.Analysis.Regions.Count > 1;
        bool late = several && fit.Results.Growth.Any(row => row.Period.From < fit.LastStart);
        var rows = fit.Results.Growth.GroupBy(row => (row.Region, row.Period)).Select(Row)
            .ToLookup(row => row[0] == Estimate.Total);
        string[] columns = ["Region", "Period", "Pups, growth a year", "Population, growth a year", "Population, whole change"];
        return new(
            fit.Results.Fullness.Count > 0 ? "Growth and capacity" : "Growth",
            new TextTable(
                $"Mean annual growth and change{(several ? " in all regions together" : "")}, with 95% intervals."
                + (late ? " Each period counts only the regions that had been surveyed when it began." : "") + Dashes(rows[true]),
                columns[1..], [.. rows[true].Select(row => row[1..])]),
            new TextTable(
                "Mean annual growth and change by region." + Dashes(rows[false]),
                columns, several ? [.. rows[false]] : [])
            { Folded = rows[false].Count() > 20 },
            Capacity(fit));
    }

    private static string Dashes(IEnumerable<string[]> rows) =>
        rows.Any(row => row.Contains(Missing)) ? " A dash marks a period that may have begun with no animals." : "";

    private static string[] Row(IGrouping<(string Region, Period Period), Growth> pair)
    {
        static string Cell(Summary? value, int decimals) =>
            value is null ? Missing : WithInterval(value, share => Percent(share, decimals));
        Growth pups = pair.Single(row => row.Quantity == Quantity.Pups),
            seals = pair.Single(row => row.Quantity == Quantity.Population);
        int decimals = seals.Change is { Lower: > -0.1, Upper: < 0.1 } ? 1 : 0;
        return [pups.Region, $"{pups.Period.From}–{pups.Period.To}", Cell(pups.Annual, 1),
            Cell(seals.Annual, 1), Cell(seals.Change, decimals)];
    }

    private static TextTable Capacity(FitView fit) => new(
        $"Pups born in {fit.Analysis.LastYear} against carrying capacity, which is the number born once growth has stopped; "
        + "with 95% intervals. Where a region is still far below its capacity, the estimate of it rests largely on the prior.",
        ["Region", "Pups born", "Capacity", "Share of capacity"],
        [
            .. fit.Results.Fullness.Where(row => fit.Shows(row.Region)).Select(row => new[]
            {
                row.Region, WithInterval(row.Pups, Animals), WithInterval(row.Capacity, Animals),
                WithInterval(row.Share, share => Percent(share, 0)),
            }),
        ]);
}
