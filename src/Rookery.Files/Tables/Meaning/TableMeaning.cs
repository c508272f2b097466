namespace Rookery.Files;

/// <summary>
/// Applies the settings that say what any table means: its gaps and footnotes, then the rows to read, then their dates.
/// </summary>
internal static class TableMeaning
{
    public static Table Apply(Table table)
    {
        var options = table.Options;
        foreach (string name in options.Ignore.Concat(options.SumOver)) Column(table, name);
        foreach (string name in options.FillDown) table = FillDown(table, name);
        if (options.DropFootnotes) table = Footnotes.Drop(table);
        foreach (var (name, values) in options.Rows) table = Pick(table, name, values, keep: true);
        foreach (var (name, values) in options.SkipRows) table = Pick(table, name, values, keep: false);
        return options.HasYears ? TableDates.ToYears(table) : table;
    }

    /// <summary>The column that a setting names. A second table, of SEs, need not have it.</summary>
    private static int? Column(Table table, string name) =>
        table.Position(name) ?? (table.Options.HoldsErrors ? null
            : throw table.Source.Refuse(
                ErrorCode.MissingColumn, table.HeaderLine,
                $"There is no column {Names.Quote(name)}.", Names.Suggest(name, table.Header)));

    private static Table FillDown(Table table, string name)
    {
        if (Column(table, name) is not int column) return table;
        List<TableRow> rows = [];
        foreach (var row in table.Rows)
        {
            rows.Add(rows.Count == 0 || !row[column].IsBlank ? row
                : row with { Cells = [.. row.Cells.Select((cell, index) => index == column ? rows[^1][column] : cell)] });
        }
        table.Source.Decide($"a blank {table.Where(column)} repeats the cell above it.");
        return table.With(table.Header, rows);
    }

    private static Table Pick(Table table, string name, string[] values, bool keep)
    {
        if (Column(table, name) is not int column || table.Rows.Count == 0) return table;
        var cells = table.Rows.Select(row => row[column]).DistinctBy(cell => cell.Text).ToList();
        HashSet<string> named = [];
        foreach (string value in values)
        {
            var matches = Matching(cells, new(value));
            if (matches.Count == 0 && !table.Options.HoldsErrors)
            {
                throw table.Source.Refuse(ErrorCode.NoData, table.HeaderLine,
                    $"No row has {Names.Quote(value)} {table.Where(column)}.",
                    Names.Suggest(value, cells.Select(cell => cell.Text)));
            }
            named.UnionWith(matches.Select(cell => cell.Text));
        }
        List<TableRow> rows = [.. table.Rows.Where(row => named.Contains(row[column].Text) == keep)];
        table.Source.Decide($"the rows with {Names.List(values)} {table.Where(column)} are {(keep ? "read" : "left out")}, "
            + $"which leaves {rows.Count} of {table.Rows.Count}.");
        if (keep && table.Rows.Where(row => row[column].IsBlank && !named.Contains("")).ToList() is [_, ..] blank)
        {
            table.Source.Warn("blank-rows-not-picked",
                $"Rows with nothing {table.Where(column)} are left out: {TableSource.Lines(blank.Select(row => row.Line))}.",
                "If they belong with the rows that are read, fill them in.");
        }
        return table.With(table.Header, rows);
    }

    /// <summary>
    /// The cells that a value names: by its letters, or failing that loosely. Any mark of a gap names all gaps.
    /// </summary>
    private static List<Cell> Matching(List<Cell> cells, Cell value)
    {
        if (value.IsBlank || value.IsMissingMark) return cells.FindAll(cell => cell.IsBlank || cell.IsMissingMark);
        if (value.IsNumber)
        {
            return cells.FindAll(cell => cell.IsNumber && (cell.Text == value.Text
                || (!IsCode(cell) && !IsCode(value) && Amount(cell) == Amount(value)))) is [_, ..] equal
                ? equal : cells.FindAll(cell => Amount(cell) == Amount(value));
        }
        return cells.FindAll(cell => Names.Spelling(cell.Text) == Names.Spelling(value.Text)) is [_, ..] spelt
            ? spelt : cells.FindAll(cell => Names.Same(cell.Text, value.Text));

        static double? Amount(Cell cell) => cell.Numeral.WithPoint ?? cell.Numeral.WithComma;

        // "007" is not "7", and the area "1.10" is not "1.1".
        static bool IsCode(Cell cell) => cell.Text is ['0', >= '0' and <= '9', ..] || Amount(cell) % 1 != 0;
    }
}
