using Rookery.Population;

namespace Rookery.Files;

/// <summary>
/// Reads multipliers and covariates: a value for each year, for all regions, by a region column, or a column a region.
/// </summary>
internal static class YearlyTable
{
    private const double LargestCovariate = 1e9;

    private static readonly string[] Roles = ["year", "region", "value"];

    public static List<YearlyValue> Multipliers(Setting? setting, RegionNames regions, TableFiles tables) =>
        Read(
            setting, "multiplier", regions, tables,
            (table, row, column) => table.Within(row, column, 0, 1, "Give a share from 0 to 1."));

    public static List<YearlyValue> Covariate(Setting? setting, string name, RegionNames regions, TableFiles tables) => Read(
        setting, name, regions, tables,
        (table, row, column) =>
            table.Within(row, column, -LargestCovariate, LargestCovariate, "Scale the covariate to an SD near 1."));

    private static List<YearlyValue> Read(
        Setting? setting, string name, RegionNames regions, TableFiles tables, Func<Table, TableRow, int, double?> read)
    {
        List<YearlyValue> values = [];
        Dictionary<(int, int), string> seen = [];
        tables.ReadEach(tables.Named(setting, Roles), (written, _) =>
        {
            var table = LongForm.ByYear(written, "value", regions);
            var rowRegions = new RowRegions(table, regions);
            if (table.Require("year") is not int year) return;
            var columns = ValueColumns(table, table.Besides(year, rowRegions.Column), name, rowRegions, regions);
            foreach (var row in table.Rows)
            {
                foreach (var (column, headed) in columns)
                {
                    if (read(table, row, column) is not double value || table.Year(row, year) is not int when) continue;
                    foreach (int region in headed ?? rowRegions.Each(row))
                        if (table.IsFirst(row, seen, (when, region))) values.Add(new(when, region, value));
                }
            }
        });
        return [.. values.OrderBy(value => (value.Year, value.Region))];
    }

    private static List<(int Column, int[]? Regions)> ValueColumns(
        Table table, int[] free, string name, RowRegions rows, RegionNames regions)
    {
        int[] numeric = Array.FindAll(free, table.IsNumeric);
        if (rows.IsSilent && !table.Options.Columns.ContainsKey("value")
            && free.Any(column => regions.Find(table.Header[column]) is not null))
        {
            table.Source.Decide("each region has a column.");
            foreach (string header in numeric.Select(column => table.Header[column])
                .Where(header => regions.Find(header) is null))
                table.Report(table.HeaderLine, $"The region {Names.Quote(header)} is unknown.", regions.Suggest(header));
            return [.. free.Select(column => (column, (int[]?)(regions.Find(table.Header[column])?.Regions ?? [])))
                .Where(pair => pair.Item2!.Length > 0)];
        }
        if ((table.Find("value", name) ?? (numeric is [int only] ? only : table.Require("value"))) is not int value) return [];
        table.Source.Decide(
            $"the {name} is under {Names.Quote(table.Header[value])}{(rows.IsSilent ? ", and holds for every region" : "")}.");
        return [(value, null)];
    }
}
