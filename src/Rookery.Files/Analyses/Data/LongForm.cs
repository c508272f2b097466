namespace Rookery.Files;

/// <summary>
/// Turns a table with years or regions in its header into one with a row for each value. Rows keep their lines.
/// </summary>
internal static class LongForm
{
    /// <summary>
    /// A table with years across gets the columns year and <paramref name="value"/>. Any other is left as it is.
    /// </summary>
    public static Table ByYear(Table table, string value, RegionNames regions)
    {
        var years = Headed(table, header => Headers.AsYear(header) is int year ? [$"{year}"] : null);
        if (years.Count == 0 || table.Find("year") is int column && table.Rows.Any(row => row[column].IsYear)) return table;
        table.Source.Decide("years run across the header.");
        return Stack(table, years, ["year", value], regions);
    }

    /// <summary>Removals with a column for each region, or for each region and class as in "Gulf pups".</summary>
    public static Table RemovalsByRegion(Table table, Func<string, bool> isClass, RegionNames regions)
    {
        if (!new RowRegions(table, regions).IsSilent) return table;
        string[]? RegionAndClass(string header)
        {
            for (int at = 1; at < header.Length - 1; at++)
            {
                if (header[at] is not (' ' or '_' or '.')) continue;
                var (left, right) = (header[..at], header[(at + 1)..].Trim('(', ')', ' '));
                if (regions.Find(left) is not null && isClass(right)) return [left, right];
                if (regions.Find(right) is not null && isClass(left)) return [right, left];
            }
            return null;
        }

        var (columns, roles) = Headed(table, RegionAndClass) is { Count: > 0 } pairs
            ? (pairs, new[] { "region", "class", "removed" })
            : (Headed(table, header => regions.Find(header) is null || isClass(header) ? null : [header]), ["region", "removed"]);
        if (columns.Count == 0) return table;
        table.Source.Decide("regions run across the header.");
        foreach (int stray in table.Besides([table.Find("year"), table.Find("age"), .. columns.Keys]).Where(table.IsNumeric))
        {
            string header = table.Header[stray];
            if (header.Split(' ', '_', '.').Any(word => Headers.Is(word, Headers.Total)) || Names.Same(header, "class")) continue;
            table.Report(ErrorCode.UnknownName, table.HeaderLine,
                $"The column {Names.Quote(header)} is not the name of a known region.", regions.Suggest(header));
        }
        return Stack(table, columns, roles, regions);
    }

    /// <summary>The columns whose headers say something, with what each says.</summary>
    private static Dictionary<int, string[]> Headed(Table table, Func<string, string[]?> read) => table.Besides()
        .Select(column => (column, labels: table.HeaderLine is null ? null : read(table.Header[column])))
        .Where(pair => pair.labels is not null)
        .ToDictionary(pair => pair.column, pair => pair.labels!);

    private static Table Stack(Table table, Dictionary<int, string[]> stacked, string[] roles, RegionNames regions)
    {
        int[] kept = [.. Enumerable.Range(0, table.Header.Count).Except(stacked.Keys)];

        // A corner cell is often blank, so the labels below it are known by what they name.
        string Heading(int column) => table.Header[column] != "" ? table.Header[column]
            : table.Rows.Any(row => regions.Find(row[column].Text) is not null) ? "region"
            : table.Rows.All(row => row[column].IsYear) ? "year"
            : "class";
        var labels = stacked.ToDictionary(pair => pair.Key, pair => Array.ConvertAll(pair.Value, label => new Cell(label)));
        var rows = table.Rows.SelectMany(row => labels.Select(
            pair => new TableRow(row.Line, [.. kept.Select(column => row[column]), .. pair.Value, row[pair.Key]])));
        return new(table.Source, [.. kept.Select(Heading), .. roles], table.HeaderLine, [.. rows], table.Sha256);
    }
}
