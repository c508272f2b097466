namespace Rookery.Files;

/// <summary>Lays the cells of a sheet out in rows.</summary>
internal static class SheetRows
{
    public static Grid Read(Sheet sheet, TableSource source)
    {
        SortedDictionary<int, Cell[]> lines = [];
        List<Cell> cells = [];
        int line = 0;
        foreach (var cell in sheet.Cells(withValues: true))
        {
            if (cell.Row != line)
            {
                if (cells.Count > 0) lines[line] = [.. cells];
                (line, cells) = (cell.Row, [.. lines.GetValueOrDefault(cell.Row, [])]);
            }
            while (cells.Count <= cell.Column) cells.Add(Cell.Blank);
            cells[cell.Column] = cell.Value;
        }
        if (cells.Count > 0) lines[line] = [.. cells];

        MergedCells.Spread(sheet.Merged, lines, source);
        return new(Rows(lines, sheet, HiddenCells.AreSkipped(source)), null) { Sheet = sheet };
    }

    /// <summary>One blank row stands for each gap.</summary>
    private static List<TableRow> Rows(SortedDictionary<int, Cell[]> lines, Sheet sheet, bool skipHidden)
    {
        List<TableRow> rows = [];
        int previous = 0;
        foreach (var (line, written) in lines)
        {
            if (line > previous + 1) rows.Add(new(previous + 1, []));
            previous = line;
            if (skipHidden && sheet.HiddenRows.Contains(line)) continue;
            Cell[] cells = !skipHidden ? written
                : [.. written.Select((cell, column) => sheet.HiddenColumns.Contains(column) ? Cell.Blank : cell)];
            bool comment = LineSplitter.IsComment(cells[0].Text + ' ') && cells[0].Text.Length > 1;
            if (comment) cells[0] = new(cells[0].Text.TrimStart('#'));
            rows.Add(new(line, cells) { IsComment = comment });
        }
        return rows;
    }
}
