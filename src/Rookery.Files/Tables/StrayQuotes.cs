namespace Rookery.Files;

/// <summary>Tells a remark of several lines from rows of data that have fallen between two stray quotes.</summary>
internal static class StrayQuotes
{
    public static void Warn(TableRow row, LongCell cell, char separator, Spacing spacing, TableSource source)
    {
        var inner = new LineSplitter(cell.Text, separator, spacing).Rows().ToList();
        bool swallowed = cell.Column == 0
            ? inner.Exists(line => HeaderFinder.IsData(line, separator == ' ') && line.Numbers >= 2)
            : inner.Skip(1).Any(line => StartsLike(row, line, cell.Column));
        if (!swallowed) return;
        string lines = TableSource.Lines(Enumerable.Range(cell.FirstLine + 1, cell.LastLine - cell.FirstLine));
        source.Warn("stray-quotes",
            $"A quote opens a cell here and none closes it until line {cell.LastLine}, "
                + $"so what looks like data on {lines} is read as part of that one cell.",
            "Remove the stray quotes, or close each on its own line.", cell.FirstLine);
    }

    /// <summary>Whether a line has numbers and words where a row has them, in the columns before the quote.</summary>
    private static bool StartsLike(TableRow row, TableRow line, int columns)
    {
        var pairs = row.Cells.Zip(line.Cells).Take(columns).ToList();
        bool dated = pairs.Exists(pair => pair.First.IsYear && pair.Second.IsYear);
        return line.Cells.Length >= 2 && line.Numbers > 0
            && (dated || line.Numbers >= 2 || line.Cells.Length >= row.Cells.Length)
            && (dated || !pairs.Exists(pair => pair is ({ IsNumber: true }, { IsWord: true })));
    }
}
