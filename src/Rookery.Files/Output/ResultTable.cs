using System.Globalization;
using System.Text;

namespace Rookery.Files;

/// <summary>A table of results, as CSV that R and spreadsheets read alike: UTF-8, commas, decimal points and LF.</summary>
internal sealed class ResultTable(params IReadOnlyList<string> columns)
{
    /// <summary>The last columns of any table that has them, so that each other column is where release 1.0 put it.</summary>
    public static readonly string[] LimitErrors = ["lower_mcse", "upper_mcse"];

    private readonly List<IReadOnlyList<object?>> rows = [];

    public IReadOnlyList<string> Columns => columns;

    public IReadOnlyList<IReadOnlyList<object?>> Rows => rows;

    /// <summary>Adds a row of text, numbers, booleans, and nulls for empty cells. Pass numbers as numbers, not as text.</summary>
    public void Add(params object?[] cells)
    {
        if (cells.Length != columns.Count)
            throw new ArgumentException($"A row has {cells.Length} cells for {columns.Count} columns.", nameof(cells));
        rows.Add(cells);
    }

    /// <summary>A copy with one more column: the last, but for <see cref="LimitErrors"/>.</summary>
    /// <param name="column">Its name.</param>
    /// <param name="cell">Its cell in each row, counted from 0.</param>
    public ResultTable With(string column, Func<int, object?> cell)
    {
        int place = columns.Count - (columns[^1] == LimitErrors[^1] ? LimitErrors.Length : 0);
        var table = new ResultTable([.. columns.Take(place), column, .. columns.Skip(place)]);
        for (int row = 0; row < rows.Count; row++) table.Add([.. rows[row].Take(place), cell(row), .. rows[row].Skip(place)]);
        return table;
    }

    public void WriteCsv(string path) => File.WriteAllText(path, ToCsv());

    /// <summary>Numbers keep every digit, so that they read back as they were.</summary>
    public string ToCsv()
    {
        var csv = new StringBuilder();
        foreach (var row in rows.Prepend(columns)) csv.AppendJoin(',', row.Select(Cell)).Append('\n');
        return csv.ToString();
    }

    /// <summary>One cell as CSV.</summary>
    public static string Cell(object? value) => value switch
    {
        null => "",
        string text => Text(text),
        bool flag => flag ? "TRUE" : "FALSE",
        double.NaN or float.NaN => "NA",
        double.PositiveInfinity or float.PositiveInfinity => "Inf",
        double.NegativeInfinity or float.NegativeInfinity => "-Inf",
        0.0 or 0f => "0",
        double or float or int or long => ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture),
        _ => throw new ArgumentException($"A table cannot hold a {value.GetType().Name}.", nameof(value)),
    };

    /// <summary>Reads back a number that <see cref="Cell"/> wrote.</summary>
    public static double Number(string cell) => cell switch
    {
        "NA" => double.NaN,
        "Inf" => double.PositiveInfinity,
        "-Inf" => double.NegativeInfinity,
        _ => double.Parse(cell, CultureInfo.InvariantCulture),
    };

    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula.</summary>
    public static string Defused(string text) => text is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;

    private static string Text(string text)
    {
        text = Defused(text);
        bool plain = text.AsSpan().Trim().Length == text.Length;
        foreach (char letter in text) plain &= letter is not (',' or ';' or '"' or '#' or '\t' or '\r' or '\n');
        return plain ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
