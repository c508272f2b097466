namespace Rookery.Files;

/// <summary>
/// A table that has been read. Looking up a column or a cell never throws: it gives null and adds to <see cref="Problems"/>,
/// so that one pass finds everything that is wrong.
/// </summary>
internal sealed class Table
{
    private readonly Cell[] missingCodes;

    public Table(TableSource source, IReadOnlyList<string> header, int? headerLine, IReadOnlyList<TableRow> rows, string sha256)
    {
        (Source, Header, HeaderLine, Rows, Sha256) = (source, header, headerLine, rows, sha256);
        Marks = new(source, rows, header.Count);
        missingCodes = [.. source.Options.Missing.Select(code => new Cell(code))];
        if (missingCodes.Length > 0) source.Decide($"{Names.List(source.Options.Missing)} marks a missing value.");
    }

    public string Path => Source.Path;

    public TableOptions Options => Source.Options;

    /// <summary>Each column's name as written, which may be empty. With no header the names are "1", "2" and so on.</summary>
    public IReadOnlyList<string> Header { get; }

    public int? HeaderLine { get; }

    /// <summary>The rows of data, each with a cell for every column.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    public string Sha256 { get; }

    /// <summary>Each decision taken, as a sentence that starts with the file's name. Reading cells may add more.</summary>
    public IReadOnlyList<string> Decisions => Source.Decisions;

    public IReadOnlyList<Warning> Warnings => Source.Warnings;

    public IReadOnlyList<InputProblem> Problems => Source.Problems;

    public TableSource Source { get; }

    public DecimalMarks Marks { get; }

    /// <summary>
    /// The column that the options name for a role, or else the first of the role's name, the synonyms and the usual
    /// <see cref="Headers"/> that heads one. Null if there is none.
    /// </summary>
    public int? Find(string role, params string[] synonyms)
    {
        if (Options.Columns.TryGetValue(role, out string? named)) return Named(named);
        int?[] taken = [.. Options.Columns.Values.Select(Position)];
        int[] free = [.. Enumerable.Range(0, Header.Count).Where(column => !taken.Contains(column))];
        string[] keys = [.. Header.Select(Names.Key)], bare =
            [.. Header.Select(name => Names.Key(Headers.WithoutBrackets(name)))];
        foreach (string key in synonyms.Prepend(role).Select(Names.Key).Concat(Headers.For(role)))
        {
            int[] found = Array.FindAll(free, column => keys[column] == key);
            if (found.Length == 0) found = Array.FindAll(free, column => bare[column] == key && !IsQualified(column, role));
            if (found.Length == 0) continue;
            if (found.Skip(1).Any(other => Rows.Any(row => row[other].Text != row[found[0]].Text)))
            {
                string setting = Options.Setting($"columns.{role}", $"\"{found[0] + 1}\"");
                Report(HeaderLine, $"{found.Length} columns are headed {Names.Quote(Header[found[0]])}.",
                    $"Rename all but one, or give the position of the right one, as in {setting}.");
            }
            return found[0];
        }
        bool yearsAsRowNames = role == "year" && Header is ["" or "X", ..] && Rows.Count > 0 && Rows.All(row => row[0].IsYear);
        return yearsAsRowNames ? 0 : null;
    }

    /// <summary>As <see cref="Find"/>, and reports a problem if there is no such column.</summary>
    public int? Require(string role, params string[] synonyms)
    {
        int? column = Find(role, synonyms);
        if (column is not null || Options.Columns.ContainsKey(role)) return column;
        string example = Names.Quote(Names.Nearest(role, Header) ?? "...");
        Report(HeaderLine, HeaderLine is null ? $"The table has no header, so its {role} column is not known."
                : $"There is no {role} column among {Names.List(Header)}.",
            $"Head one \"{role}\", or give its name or position with {Options.Setting($"columns.{role}", example)}.");
        return null;
    }

    /// <summary>The column with a header or a position that the user gave. Reports a problem if there is none.</summary>
    public int? Named(string name)
    {
        int? column = Position(name);
        if (column is null) Report(HeaderLine, $"There is no column {Names.Quote(name)}.", Names.Suggest(name, Header));
        return column;
    }

    /// <summary>Whether a cell is blank, <c>NA</c>, a dash or a declared code.</summary>
    public bool IsMissing(TableRow row, int column)
    {
        var cell = row[column];
        if (cell.IsBlank || cell.IsMissingMark) return true;
        foreach (var code in missingCodes)
        {
            if (code.Text.Equals(cell.Text, StringComparison.OrdinalIgnoreCase)) return true;
            double? value = (Marks.Mark == ',' ? cell.Numeral.WithComma : null) ?? cell.Numeral.WithPoint;
            if (code.Numeral.WithPoint is { } coded && coded == value) return true;
        }
        return false;
    }

    /// <summary>Whether most of the values in a column are numbers.</summary>
    public bool IsNumeric(int column)
    {
        int numbers = Rows.Count(row => row[column].IsNumber);
        return numbers > 0 && numbers >= Rows.Count(row => row[column].IsWord && !IsMissing(row, column));
    }

    /// <summary>A cell's text; null if it is blank, <c>NA</c> or a dash.</summary>
    public string? Text(TableRow row, int column) =>
        row[column].IsBlank || (IsMissing(row, column) && !row[column].IsNumber) ? null : row[column].Text;

    /// <summary>A rate, a distance or the like; null if it is missing or no number. "12%" is 0.12.</summary>
    public double? Number(TableRow row, int column) => Read(row, column, Quantity.Other);

    /// <summary>
    /// A number of animals, in which "1,234" is a thousand; null if it is missing, no number or too large. It may be negative.
    /// </summary>
    public double? Count(TableRow row, int column) => Read(row, column, Quantity.Count);

    /// <summary>A year; null, with a problem reported, if it is missing or absurd.</summary>
    public int? Year(TableRow row, int column)
    {
        string text = row[column].Text;
        if (Numeral.Year(text) is { } year)
        {
            if (Numeral.Season(text) is not null) Source.Decide("a season such as 2004/05 is read as its first year.");
            return year;
        }
        Report(row.Line, IsMissing(row, column)
            ? "The row has no year." : $"{Names.Quote(text)} {Where(column)} is not a plausible year.",
            $"Write the year of the breeding season in four digits, from {Limits.EarliestYear} to {Limits.LatestYear}.");
        return null;
    }

    public double? Read(TableRow row, int column, Quantity quantity)
    {
        if (IsMissing(row, column)) return null;
        var cell = row[column];
        if (!cell.IsNumber || (cell.Numeral.IsPercent && quantity != Quantity.Other))
        {
            string kind = cell.IsNumber ? "a number of animals" : "a number";
            Report(row.Line, $"{Names.Quote(cell.Text)} {Where(column)} is not {kind}.", RemedyForWord(cell.Text));
            return null;
        }
        double? value = Marks.Value(row, column, Where(column), quantity);
        if (quantity == Quantity.Other || value is not > Limits.Count) return value;
        Report(row.Line,
            $"{Names.Quote(cell.Text)} {Where(column)} is above the limit of {Limits.Count:N0} animals.", "Correct it.");
        return null;
    }

    public void Report(int? line, string cause, string remedy) => Source.Report(line, cause, remedy);

    public void ThrowIfProblems()
    {
        if (Problems.Count > 0) throw new InputException([.. Problems.OrderBy(problem => problem.Line ?? int.MaxValue)]);
    }

    private string RemedyForWord(string text) =>
        WorkbookErrors.Remedy(text) is { } remedy ? remedy
        : text.Any(char.IsAsciiDigit) ? "Write one plain number, and move any remark to a column of its own."
        : "Write a number, or leave the cell blank. "
            + $"If it marks a missing value, set {Options.Setting("missing", Names.Quote(text))}.";

    private string Where(int column) =>
        Header[column].Length > 0 && HeaderLine is not null ? $"under {Names.Quote(Header[column])}" : $"in column {column + 1}";

    /// <summary>"Pups (SE)" is not the column of pups.</summary>
    private bool IsQualified(int column, string role) =>
        role is not ("se" or "cv") && SeriesLabel.Parse(Header[column]).IsError;

    private int? Position(string name) =>
        Names.IndexOf(Header, name) is >= 0 and int column ? column
        : int.TryParse(name, out int position) && position >= 1 && position <= Header.Count ? position - 1 : null;
}
