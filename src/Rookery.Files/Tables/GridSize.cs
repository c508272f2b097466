namespace Rookery.Files;

/// <summary>Measures a file's cells as they go by, so that a table past a limit is refused before it is kept in memory.</summary>
internal sealed class GridSize(TableSource source)
{
    private const string Trim = "Save the rows and columns that the analysis needs in a file of their own.";

    private string? sheet;
    private bool severalSheets;
    private int rows, columns, lastLine, lastColumn = -1, widestLine;
    private long onEarlierSheets;

    public void StartSheet(string name, bool isOneOfSeveral)
    {
        onEarlierSheets += (long)rows * columns;
        (sheet, severalSheets, rows, columns, lastLine) = (name, isOneOfSeveral, 0, 0, 0);
    }

    /// <summary>Takes the place of a cell that holds something. Lines count from 1, and columns from 0.</summary>
    public void Add(int line, int column)
    {
        bool followsOn = line == lastLine && column == lastColumn + 1;
        if (line != lastLine) rows++;
        if (column >= columns) widestLine = line;
        (lastLine, lastColumn, columns) = (line, column, Math.Max(columns, column + 1));
        if (columns > Limits.Columns && sheet is not null && !followsOn)
        {
            throw Refuse(line,
                $"has something in the cell {CellRange.Name(line, column)}, past the limit of {Limits.Columns} columns",
                "If it is there by mistake, delete it: Ctrl+End finds the last cell.");
        }
        if (columns > Limits.Columns) throw Refuse(line, $"has more than the limit of {Limits.Columns} columns", Trim);
        if (rows > Limits.Rows) throw Refuse(line, $"has more than the limit of {Limits.Rows} rows", Trim);
        if (onEarlierSheets + (long)rows * columns <= Limits.Cells) return;
        string widest = sheet is null ? $"line {widestLine}" : $"the cell {CellRange.Name(widestLine, columns - 1)}";
        throw Refuse(line, $"passes the limit of {Limits.Cells:N0} cells here, with {rows:N0} rows of {columns:N0} columns",
            $"{Trim} The last column is reached by {widest}.");
    }

    private InputException Refuse(int line, string fault, string remedy) => source.Refuse(
        ErrorCode.TooLarge, line, $"The {(sheet is null ? "table" : $"sheet {Names.Quote(sheet)}")} {fault}.",
        severalSheets ? $"{remedy} Or name the one sheet to read, with {source.Options.Setting("sheet", "\"...\"")}." : remedy);
}
