namespace Rookery.Files;

/// <summary>A cell that holds something. Rows count from 1, and columns from 0.</summary>
internal readonly record struct SheetCell(int Row, int Column, Cell Value);

/// <summary>One sheet of a workbook, in either of Excel's formats.</summary>
internal abstract class Sheet(string name, bool visible)
{
    public string Name => name;

    public bool Visible => visible;

    /// <summary>Known once the cells have been read with their values, as the hidden rows and columns are.</summary>
    public List<CellRange> Merged { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>The cells that hold something, row by row. Without values they cost no memory, and each is blank.</summary>
    public abstract IEnumerable<SheetCell> Cells(bool withValues);
}
