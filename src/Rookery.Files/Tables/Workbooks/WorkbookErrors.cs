namespace Rookery.Files;

/// <summary>
/// Cells that hold an error such as <c>#REF!</c>, or a formula that was never worked out. Each is kept as text, so that it
/// is refused where a number is needed, and never passes for a zero or a missing survey.
/// </summary>
internal static class WorkbookErrors
{
    private const string NoValueOpening = "a formula with no saved value, in cell ";

    private const string Recalculate = "Open the workbook in a spreadsheet, recalculate its formulas (Ctrl+Alt+F9 in Excel, "
        + "Ctrl+Shift+F9 in LibreOffice), and save it. Or make the script write numbers.";

    /// <summary>The text that stands for a formula that was never worked out.</summary>
    public static string NoValue(int row, int column) => NoValueOpening + CellRange.Name(row, column);

    /// <summary>What to do about a cell's text, or null if it is no fault of a formula.</summary>
    public static string? Remedy(string text) =>
        IsUnworked(text) ? Recalculate
        : text is ['#', .., '!' or '?'] ? "Correct the formula in a spreadsheet, and save the file again."
        : null;

    /// <summary>
    /// Refuses such cells in the header and among years and regions, where they would pass for names or notes. Warns of
    /// formulas in other columns, which may turn out not to be needed.
    /// </summary>
    public static void Check(Grid grid, Header header, TableSource source)
    {
        bool[] labels = [.. header.Names.Select((name, column) => Headers.Is(name, Headers.Year)
            || Headers.Is(name, Headers.Region)
            || Names.Same(name, "class") || (column == 0 && name == ""))];
        List<string> others = [];
        foreach (var row in grid.Rows.Where((row, index) => index >= header.BodyStart || header.Lines.Contains(row.Line)))
        {
            foreach (var (column, cell) in row.Cells.Index().Where(pair => Remedy(pair.Item.Text) is not null))
            {
                string name = CellRange.Name(row.Line, column);
                if (header.Lines.Contains(row.Line) || (labels.ElementAtOrDefault(column) && row.Filled > 1))
                {
                    string content = IsUnworked(cell.Text) ? "a formula with no saved value" : $"the error {cell.Text}";
                    source.Report(ErrorCode.BadCell, row.Line, $"The cell {name} holds {content}.", Remedy(cell.Text)!);
                }
                else if (IsUnworked(cell.Text)) others.Add(name);
            }
        }
        if (others.Count == 0) return;
        source.Warn("formula-without-value",
            $"A script wrote formulas that no spreadsheet has calculated, so these cells are not read: {Phrases.List(others)}.",
            Recalculate);
    }

    private static bool IsUnworked(string text) => text.StartsWith(NoValueOpening, StringComparison.Ordinal);
}
