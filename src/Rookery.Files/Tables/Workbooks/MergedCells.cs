namespace Rookery.Files;

/// <summary>What a merged cell means for the rows and columns that it covers.</summary>
internal static class MergedCells
{
    /// <summary>
    /// A label merged down several rows belongs to each of them. A merged number must not be counted twice, so it stays in
    /// its first cell, and its range is recorded in <see cref="TableSource.Merged"/>.
    /// </summary>
    public static void Spread(List<CellRange> ranges, SortedDictionary<int, Cell[]> lines, TableSource source)
    {
        if (ranges.Count == 0 || lines.Count == 0) return;
        int[] filled = [.. lines.Keys];
        int width = lines.Values.Max(cells => cells.Length);
        var years = YearColumns(lines.Values);
        foreach (var range in ranges)
        {
            int top = Array.BinarySearch(filled, range.FirstRow);
            if (top < 0 || lines[range.FirstRow].ElementAtOrDefault(range.FirstColumn) is not { IsBlank: false } first) continue;
            bool label = !first.IsNumber || (first.IsYear && years.Contains(range.FirstColumn));
            int last = label ? range.FirstColumn : Math.Min(range.LastColumn, width - 1);
            for (int index = top; index < filled.Length && filled[index] <= range.LastRow; index++)
            {
                var cells = lines[filled[index]];
                if (cells.Length <= last) lines[filled[index]] = cells = [.. cells,
                    .. Enumerable.Repeat(Cell.Blank, last + 1 - cells.Length)];
                for (int column = range.FirstColumn; column <= last; column++)
                {
                    if (label && cells[column].IsBlank) cells[column] = first;
                    if (label) continue;
                    if (cells[column] != first) cells[column] = new("");
                    source.Merged[cells[column]] = range;
                }
            }
        }
    }

    /// <summary>Puts a merged number in each of its cells, as is right for an age, a rate or a distance.</summary>
    public static Table WithMergedRepeated(this Table table)
    {
        if (table.Source.Merged.Count == 0) return table;
        var numbers = table.Source.Merged.Where(pair => !pair.Key.IsBlank).DistinctBy(pair => pair.Value)
            .ToDictionary(pair => pair.Value, pair => pair.Key);
        foreach (var row in table.Rows)
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (!row[column].IsBlank || !table.Source.Merged.TryGetValue(row[column], out var range)) continue;
                row.Cells[column] = numbers[range];
                table.Source.Decide("a merged number is used for each of its cells.");
            }
        }
        return table;
    }

    /// <summary>
    /// Reports each number that covers several cells of these columns, since it may be their sum or the value of each.
    /// </summary>
    public static void RefuseMerged(this Table table, params int[] columns)
    {
        if (table.Source.Merged.Count == 0) return;
        var ranges = table.Rows.SelectMany(row => columns.Select(column => table.Source.Merged.GetValueOrDefault(row[column])));
        foreach (var (range, _) in ranges.OfType<CellRange>().CountBy(range => range).Where(pair => pair.Value > 1))
        {
            table.Report(ErrorCode.AmbiguousValue, range.FirstRow,
                $"One number is merged across the cells {range}: it may be their sum, or the value of each.",
                "Unmerge them, and give each cell its own number.");
        }
    }

    /// <summary>The columns headed as years; or, if there are none, those of the first two whose numbers are all years.</summary>
    private static HashSet<int> YearColumns(IReadOnlyCollection<Cell[]> rows)
    {
        HashSet<int> headed = [.. rows.Take(50).SelectMany(cells => cells.Index())
            .Where(pair => pair.Item.IsWord && Headers.Is(pair.Item.Text, Headers.Year)).Select(pair => pair.Index)];
        return headed.Count > 0 ? headed : [.. Enumerable.Range(0, 2)
            .Where(column => rows.All(cells => cells.ElementAtOrDefault(column) is not { IsNumber: true, IsYear: false }))];
    }
}
