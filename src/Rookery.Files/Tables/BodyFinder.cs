namespace Rookery.Files;

/// <summary>Takes the rows of data from under a header, leaving notes out and lining the cells up with the columns.</summary>
internal static class BodyFinder
{
    private static readonly string[] RowNameHeaders = ["", "x", "1", "unnamed0", "rownames", "row", "index", "id", "#", "no"];

    public static (string[] Names, TableRow[] Rows) Read(Grid grid, Header header, TableSource source)
    {
        List<string> names = [.. header.Names];
        var rows = WithoutNotes(grid, header, source);
        if (header.Lines.Length > 0 && HeaderFinder.HasRowNames(names, rows)) names.Insert(0, "");
        int named = names.FindLastIndex(name => name.Length > 0) + 1;

        bool even = rows.TrueForAll(row => row.Cells.Length == rows[0].Cells.Length);
        var lined = new List<TableRow>();
        foreach (var written in rows)
        {
            var row = grid.IsSpaced && written.Cells.Length > names.Count ? JoinWords(written) : written;
            if (grid.IsSpaced && row.Cells.Length < named && row.Cells.Length > 1)
            {
                source.Report(ErrorCode.BadLayout, row.Line,
                    $"The row has {row.Cells.Length} values under {named} headers, so it is not clear which column each is in.",
                    "Write NA for each missing value, and put quotes around a header of several words.");
            }
            else if (grid.Separator is { } separator && row.Cells.Length > names.Count && IsShifted(row, names.Count, grid, even))
            {
                source.Report(ErrorCode.BadLayout, row.Line,
                    $"The row has {row.Cells.Length} cells under {names.Count} headers.", separator == ','
                    ? "Put quotes around any number or name that contains a comma, or give each column a header."
                    : $"Give each column a header, or name the separator, as in {source.Options.Setting("separator", "\";\"")}.");
            }
            else
            {
                lined.Add(row);
            }
        }

        int width = Math.Max(named, lined.Count == 0 ? 0 : lined.Max(row => row.Extent));
        while (names.Count < width) names.Add("");
        List<int> kept =
            [.. Enumerable.Range(0, width).Where(column => names[column].Length > 0 || lined.Any(row => !row[column].IsBlank))];
        if (kept.Count > 2 && RowNameHeaders.Contains(Names.Key(names[kept[0]])) && header.Lines.Length > 0
            && NumbersRows(lined, kept[0]) && !IsNamed(names[kept[0]], source.Options))
        {
            source.Decide("the first column numbers the rows, and is left out.");
            kept.RemoveAt(0);
        }
        var trimmed = lined.Select(row => row with { Cells = [.. kept.Select(column => row[column])] });
        return ([.. kept.Select(column => names[column])], [.. trimmed]);
    }

    private static List<TableRow> WithoutNotes(Grid grid, Header header, TableSource source)
    {
        var finder = new NoteFinder(grid, header);
        var above = grid.Rows.Take(header.BodyStart).Where(row => row.Extent > 0);
        List<int> skipped = [.. above.Select(row => row.Line).Except(header.Lines)], notes = [];
        List<TableRow> rows = [];
        bool afterGap = false;
        foreach (var row in grid.Rows.Skip(header.BodyStart))
        {
            if (row.Extent == 0) afterGap = rows.Count > 0;
            else if (row.IsComment || HeaderFinder.IsRule(row) || RepeatsHeader(row)) skipped.Add(row.Line);
            else if (finder.IsNote(row, afterGap)) notes.Add(row.Line);
            else if (row.Cells.Any(cell => cell.IsWord || cell.IsNumber))
            {
                rows.Add(row);
                afterGap = false;
            }
        }
        skipped.AddRange(notes);
        skipped.Sort();
        if (skipped.Count > 0) source.Decide($"left out as titles, comments or notes: {TableSource.Lines(skipped)}.");
        if (rows.Count > 0 && notes.FindAll(line => line < rows[^1].Line) is [_, ..] among)
        {
            source.Warn("text-among-rows", $"Text among the rows of data is left out: {TableSource.Lines(among)}.",
                "If it is data, give it a cell for each column. If it is a note, start its line with #.");
        }
        WarnOfUnits(grid.Rows.Where(row => skipped.BinarySearch(row.Line) >= 0).Concat(rows.Take(3)), header, source);
        return rows;

        bool RepeatsHeader(TableRow row) =>
            row.Extent <= header.Names.Count && header.Names.Select((name, column) => name == row[column].Text).All(same => same);
    }

    /// <summary>A title such as "Pups born (thousands)", or a column of units, may give the units of every number.</summary>
    private static void WarnOfUnits(IEnumerable<TableRow> notes, Header header, TableSource source)
    {
        var options = source.Options;
        if (options.Units is not null || options.HoldsErrors || header.Names.Any(name => Units.Split(name).Power > 0)) return;
        if (notes.FirstOrDefault(row => row.Cells.Any(cell => cell.IsWord && Units.AreNamedIn(cell.Text)
            && (row.Numbers < 2 || SeriesLabel.IsUnit(cell.Text)))) is not { } note) return;
        source.Warn("units-in-note", "This line mentions thousands, but the numbers are read as they are written.",
            $"If they are in thousands, set {options.Setting("units", "\"thousands\"")}. "
                + $"If not, set {options.Setting("units", "\"ones\"")}.", note.Line);
    }

    /// <summary>Whether a row's extra cells may have pushed values out of their columns. A remark at its end has not.</summary>
    private static bool IsShifted(TableRow row, int width, Grid grid, bool evenRows)
    {
        if (grid.IsSpaced || row.Cells.Skip(width).Any(cell => cell.IsNumber || cell.IsMissingMark)) return true;

        // "1,234" without its quotes.
        return grid.Separator == ',' && (!evenRows || row.Extent > width) && row.Cells.Zip(row.Cells.Skip(1)).Any(pair =>
            pair is ({ IsNumber: true, Text.Length: <= 3 }, { IsNumber: true, Text: [_, _, _] or [_, _, _, '.', ..] }));
    }

    /// <summary>Puts "North" and "Sea" together again.</summary>
    private static TableRow JoinWords(TableRow row)
    {
        var cells = new List<Cell>();
        foreach (var cell in row.Cells)
        {
            if (cell is { IsWord: true, IsQuoted: false } && cells is [.., { IsWord: true, IsQuoted: false, IsYear: false } last])
                cells[^1] = new($"{last.Text} {cell.Text}");
            else cells.Add(cell);
        }
        return row with { Cells = [.. cells] };
    }

    private static bool IsNamed(string header, TableOptions options) => header.Length > 0 && header != "1"
        && options.Rows.Keys.Concat(options.SkipRows.Keys).Concat(options.SumOver).Contains(header, Names.Comparer);

    private static bool NumbersRows(List<TableRow> rows, int column) =>
        rows.All(row => int.TryParse(row[column].Text, out _)) && !rows.All(row => row[column].IsYear)
        && rows.DistinctBy(row => row[column].Text).Count() == rows.Count;
}
