namespace Rookery.Files;

/// <summary>A block of cells in a sheet. Rows count from 1, as lines do, and columns from 0.</summary>
internal sealed record CellRange(int FirstRow, int FirstColumn, int LastRow, int LastColumn)
{
    public bool Contains(int row, int column) =>
        row >= FirstRow && row <= LastRow && column >= FirstColumn && column <= LastColumn;

    /// <summary>"B8:C8".</summary>
    public override string ToString() => $"{Name(FirstRow, FirstColumn)}:{Name(LastRow, LastColumn)}";

    /// <summary>"AB12".</summary>
    public static string Name(int row, int column) => $"{Letters(column)}{row}";

    /// <summary>"AB".</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);
}
