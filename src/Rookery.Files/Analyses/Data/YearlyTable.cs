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
            setting, "multiplier", standIn: 1, regions, tables,
            (table, row, column) => table.Within(row, column, 0, 1, "Give a share from 0 to 1."));

    public static List<YearlyValue> Covariate(Setting? setting, string name, RegionNames regions, TableFiles tables) => Read(
        setting, name, standIn: 0, regions, tables,
        (table, row, column) =>
            table.Within(row, column, -LargestCovariate, LargestCovariate, "Scale the covariate to an SD near 1."));

    private static List<YearlyValue> Read(
        Setting? setting, string name, int standIn, RegionNames regions, TableFiles tables,
        Func<Table, TableRow, int, double?> read)
    {
        List<YearlyValue> values = [];
        Dictionary<(int, int), string> seen = [];
        tables.ReadEach(tables.Named(setting, Roles), (written, _) =>
        {
            var table = LongForm.ByYear(written.WithMergedRepeated(), "value", regions);
            var rowRegions = new RowRegions(table, regions);
            if (table.Require("year") is not int year) return;
            var columns = ValueColumns(table, table.Besides(year, rowRegions.Column), name, rowRegions, regions);
            TellOfGaps(table, [.. columns.Select(each => each.Column)], name, standIn,
                isLong: table == written && columns.Count == 1);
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

    /// <summary>In a table with a column for each region or year, a blank cell is only a year that is not listed.</summary>
    private static void TellOfGaps(Table table, int[] columns, string name, int standIn, bool isLong)
    {
        var gaps = table.Rows.SelectMany(row => columns.Where(column => table.IsMissing(row, column))
            .Select(column => (row.Line, row[column].IsBlank))).ToList();
        int[] unknown = [.. gaps.Where(gap => isLong || !gap.IsBlank).Select(gap => gap.Line)];
        if (gaps.Count == table.Rows.Count * columns.Length) table.Source.WarnEmpty($"no value, so the {name} has no effect");
        else if (unknown.Length > 0)
        {
            table.Source.Warn("missing-value",
                $"A missing value is taken as {standIn}, which has no effect: {TableSource.Lines(unknown)}.",
                $"Give your best value, or write {standIn} if that is meant.");
        }
        else if (gaps.Count > 0) table.Source.Decide($"a blank {name} is taken as {standIn}.");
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
                table.Report(ErrorCode.UnknownName, table.HeaderLine,
                    $"The region {Names.Quote(header)} is unknown.", regions.Suggest(header));
            return [.. free.Select(column => (column, (int[]?)(regions.Find(table.Header[column])?.Regions ?? [])))
                .Where(pair => pair.Item2!.Length > 0)];
        }
        if (numeric.Length == 0) numeric = Array.FindAll(free, column => table.Rows.All(row => table.IsMissing(row, column)));
        if ((table.Find("value", name) ?? (numeric is [int only] ? only : table.Require("value"))) is not int value) return [];
        table.Source.Decide(
            $"the {name} is under {Names.Quote(table.Header[value])}{(rows.IsSilent ? ", and applies to every region" : "")}.");
        return [(value, null)];
    }
}
