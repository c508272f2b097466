using System.Globalization;

namespace Rookery.Files;

/// <summary>
/// Finds numbers that an unquoted comma has split in two, as 1,210 into 1 and 210, in rows that still fit under the header
/// because their last cells were blank.
/// </summary>
internal static class ShiftedCells
{
    private const double Near = 10;

    private static readonly string[] Remarks = ["note", "notes", "comment", "comments", "remark", "remarks"];

    public static void Warn(Grid grid, IReadOnlyList<string> names, IReadOnlyList<TableRow> rows, TableSource source)
    {
        if (grid.Separator != ',') return;
        SortedDictionary<int, string> split = [];
        for (int column = 0; column + 1 < names.Count; column++)
        {
            foreach (var row in OutOfScale(rows, column).Concat(rows.Where(row => SpillsIntoRemarks(row, column, names))))
                split.TryAdd(row.Line, $"{row[column].Text},{row[column + 1].Text}");
        }
        if (split.Count == 0) return;
        var (line, text) = split.First();
        source.Warn("split-number",
            $"{text} is read as two cells, {text.Replace(",", " and ", StringComparison.Ordinal)}, but it looks like one number."
                + (split.Count > 1 ? $" The same is true on {TableSource.Lines(split.Keys.Skip(1))}." : ""),
            $"If it is, put quotes around it: \"{text}\".", line);
    }

    /// <summary>The rows whose value is far too small for its series, and is right once joined to the next cell.</summary>
    private static IEnumerable<TableRow> OutOfScale(IReadOnlyList<TableRow> rows, int column)
    {
        if (!rows.Any(row => Joined(row, column) is not null)) return [];
        var series = rows.Where(row => row[column].Numeral.WithPoint > 0)
            .GroupBy(row => string.Join('\n',
                row.Cells.Take(column).Where(cell => cell.IsWord && !cell.IsYear).Select(cell => cell.Text)));
        return series.SelectMany(same =>
        {
            double[] whole = [.. same.Where(row => Joined(row, column) is null).Select(Value).Order()];
            if (whole.Length == 0) whole = [.. same.Select(Value).Order()];
            double usual = whole[^1] < 1000 ? whole[^1] : whole[whole.Length / 2];
            bool Fits(double? value) => value > usual / Near && value < usual * Near;

            // In a series that runs from tens to thousands, a small value proves nothing.
            var odd = same.Where(row => !Fits(Value(row))).ToList();
            var mended = odd.FindAll(row => Fits(Joined(row, column)));
            return 2 * mended.Count > odd.Count && odd.Count - mended.Count <= same.Count() / 10 ? mended : [];
        });

        double Value(TableRow row) => row[column].Numeral.WithPoint!.Value;
    }

    /// <summary>
    /// Whether a pair that could be one number has pushed another number under the last header, that of remarks.
    /// </summary>
    private static bool SpillsIntoRemarks(TableRow row, int column, IReadOnlyList<string> names) =>
        row[names.Count - 1] is { IsNumber: true, IsYear: false, IsQuoted: false } last
        && ((Joined(row, column) is not null && last.Text.Length > 1) || (row[column].Text == "0" && IsDigits(row[column + 1])))
        && Headers.Is(names[^1], Remarks);

    /// <summary>The value of a cell and the next as thousands and units; null if they could not be that.</summary>
    private static double? Joined(TableRow row, int column) =>
        row[column] is { Text: { Length: <= 3 } and not ['0', ..] } first && IsDigits(first)
        && row[column + 1] is { IsQuoted: false, Text: [_, _, _] or [_, _, _, '.', ..] } second
        && !second.Text.AsSpan(0, 3).ContainsAnyExceptInRange('0', '9')
        && double.TryParse(first.Text + second.Text, CultureInfo.InvariantCulture, out double joined) ? joined : null;

    private static bool IsDigits(Cell cell) =>
        cell is { IsBlank: false, IsQuoted: false } && !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9');
}
