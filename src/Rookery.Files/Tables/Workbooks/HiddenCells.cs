namespace Rookery.Files;

/// <summary>
/// Rows and columns that a spreadsheet does not show. They may be old data tucked away, or data that were rejected.
/// </summary>
internal static class HiddenCells
{
    public static bool AreSkipped(TableSource source) => source.Options.Hidden?.ToLowerInvariant() switch
    {
        null or "read" => false,
        "skip" => true,
        string other => throw source.Refuse(ErrorCode.BadValue, null,
            $"The setting hidden cannot be {Names.Quote(other)}.", Choice(source)),
    };

    /// <summary>Says what became of the hidden cells of a table.</summary>
    public static void Tell(Grid grid, Header header, IReadOnlyList<TableRow> rows, TableSource source)
    {
        if (grid.Sheet is not { } sheet || sheet.HiddenRows.Count + sheet.HiddenColumns.Count == 0) return;
        if (source.Options.Hidden is not null)
        {
            source.Decide($"hidden rows and columns are {(AreSkipped(source) ? "left out" : "read")}, as set.");
            return;
        }
        int[] lines = [.. rows.Select(row => row.Line).Where(sheet.HiddenRows.Contains)];
        if (lines.Length > 0)
        {
            source.Warn("hidden-rows",
                $"Rows that are hidden or filtered out are read like the rest: {TableSource.Lines(lines)}.",
                Choice(source));
        }
        string[] columns = [.. sheet.HiddenColumns.Order()
            .Where(column => grid.Rows.Skip(header.BodyStart).Any(row => !row[column].IsBlank))
            .Select(column => CellRange.Letters(column)
                + (header.Names.ElementAtOrDefault(column) is { Length: > 0 } name ? $" ({Names.Quote(name)})" : ""))];
        if (columns.Length > 0)
            source.Warn("hidden-columns", $"Hidden columns are read like the rest: {Phrases.List(columns)}.", Choice(source));
    }

    private static string Choice(TableSource source) =>
        $"Set {source.Options.Setting("hidden", "\"skip\"")} to leave out what is hidden, "
        + $"or {source.Options.Setting("hidden", "\"read\"")} to keep it.";
}
