using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>
/// The marks that refer to a table's footnotes, as in <c>410a</c>, <c>410*</c>, <c>410²</c> and <c>410 [3]</c>.
/// </summary>
internal static partial class Footnotes
{
    private const string Symbol = @"[*†‡§¶⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠᵍʰ⁽⁾]+\)?|\([*†‡]+\)|\[(?:\d{1,2}|[a-z])\]|\([a-z]\)";

    // A k or an m may be thousands or millions, and a number in round brackets may be an SE.
    private const string Letter = @"(?<![A-Za-z])(?:[a-jln-zA-JLN-Z]|[a-h]{2})\)?";

    /// <summary>The number, year or date in a cell that has a mark; null for any other cell.</summary>
    public static Cell? Unmarked(Cell cell)
    {
        if (!cell.IsWord || cell.Text.Length > 40 || AfterNumber().Match(cell.Text) is not { Success: true } match) return null;
        var bare = new Cell(match.Groups[1].Value);
        return bare.Text != cell.Text && (bare.IsNumber || bare.IsYear || WrittenDate.Parse(bare.Text) is not null) ? bare : null;
    }

    /// <summary>The remedy for a cell that has a mark.</summary>
    public static string Remedy(TableOptions options) =>
        $"If the mark refers to a footnote, set {options.Setting("footnotes", "\"drop\"")}.";

    public static Table Drop(Table table)
    {
        bool[] labels = [.. Enumerable.Range(0, table.Header.Count).Select(column => HoldsLabels(table, column))];
        List<int> lines = [];
        List<TableRow> rows = [];
        foreach (var row in table.Rows)
        {
            Cell[] cells = [.. row.Cells.Select((cell, column) => Plain(cell, labels[column]))];
            if (!cells.SequenceEqual(row.Cells)) lines.Add(row.Line);
            foreach (var (before, after) in row.Cells.Zip(cells))
                if (table.Source.Merged.TryGetValue(before, out var range)) table.Source.Merged[after] = range;
            rows.Add(row with { Cells = cells });
        }
        string[] header = [.. table.Header.Select(name =>
            Unmarked(new(name)) is { IsYear: true } year ? year.Text : Plain(new(name), isLabel: true).Text)];
        if (!header.SequenceEqual(table.Header)) lines.Add(table.HeaderLine ?? 1);
        if (lines.Count > 0) table.Source.Decide($"footnote marks are dropped: {TableSource.Lines(lines)}.");
        return table.WithNewNumbers(header, rows);
    }

    private static Cell Plain(Cell cell, bool isLabel)
    {
        if (WorkbookErrors.Remedy(cell.Text) is not null) return cell;
        if (!isLabel && Unmarked(cell) is { } number) return number;
        return cell is { IsWord: true, Text.Length: <= 200 } && AfterName().Match(cell.Text) is { Success: true } match
            ? new(match.Groups[1].Value) : cell;
    }

    /// <summary>The areas "4a" and "4b" keep their letters.</summary>
    private static bool HoldsLabels(Table table, int column)
    {
        if (table.Rows.Any(row => row[column].IsYear || Unmarked(row[column]) is { IsYear: true })
            && !Headers.Is(table.Header[column], Headers.Region))
            return false;
        var options = table.Options;
        var named = options.Rows.Keys.Concat(options.SkipRows.Keys).Concat(options.SumOver)
            .Concat(options.Columns.Where(pair => pair.Key == "region").Select(pair => pair.Value));
        return named.Any(name => table.Position(name) == column) || Headers.IsPlace(table.Header[column])
            || (column == 0 && !Headers.Is(table.Header[0], [.. Headers.Estimate, .. Headers.Year, .. Headers.Date]));
    }

    [GeneratedRegex($@"^[*†‡]*(\d(?:.*?\d)??%?)(?>[ ,^]?(?:{Symbol}|{Letter}))*$")]
    private static partial Regex AfterNumber();

    [GeneratedRegex($@"^(.*?) ?(?>{Symbol})+$")]
    private static partial Regex AfterName();
}
