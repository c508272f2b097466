using Rookery.Files;

namespace Rookery;

/// <summary>A table of results, with the columns and rows of its CSV file.</summary>
public sealed class OutputTable
{
    private readonly ResultTable table;

    private OutputTable(ResultTable table) => this.table = table;

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Columns => table.Columns;

    /// <summary>The number of rows.</summary>
    public int RowCount => table.Rows.Count;

    /// <summary>A cell: a string, a double, a bool, or null where there is no value. Rows are counted from 0.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column.</exception>
    public object? this[int row, string column] => Plain(table.Rows[row][IndexOf(column)]);

    /// <summary>A column of numbers, with NaN where there is no value.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column.</exception>
    /// <exception cref="InvalidCastException">The column does not hold numbers.</exception>
    public double[] Numbers(string column) => [.. Cells(column).Select(cell => Plain(cell) switch
    {
        null => double.NaN,
        double number => number,
        _ => throw new InvalidCastException($"The column {column} does not hold numbers."),
    })];

    /// <summary>A column as text. Numbers are written as in the file, and an empty cell is an empty string.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column.</exception>
    public string[] Texts(string column) => [.. Cells(column).Select(cell => cell as string ?? ResultTable.Cell(cell))];

    /// <summary>The text of the table's CSV file.</summary>
    public string ToCsv() => table.ToCsv();

    internal static IReadOnlyDictionary<string, OutputTable> ByName(NamedTables tables) =>
        tables.ToDictionary(each => Path.ChangeExtension(each.Key, null), each => new OutputTable(each.Value));

    private static object? Plain(object? cell) => cell switch
    {
        int whole => (double)whole,
        long whole => (double)whole,
        float single => ResultTable.Number(ResultTable.Cell(single)),
        _ => cell,
    };

    private IEnumerable<object?> Cells(string column)
    {
        int index = IndexOf(column);
        return table.Rows.Select(row => row[index]);
    }

    private int IndexOf(string column) => Columns.TakeWhile(name => name != column).Count() is int index && index < Columns.Count
        ? index
        : throw new KeyNotFoundException($"There is no column {Names.Quote(column)}. {Phrases.Choose(column, Columns)}");
}
