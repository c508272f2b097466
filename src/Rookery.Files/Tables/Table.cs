namespace Rookery.Files;

/// <summary>
/// A table that has been read. Looking up a column or a cell never throws: it gives null and adds to <see cref="Problems"/>,
/// so that one pass finds everything that is wrong.
/// </summary>
internal sealed class Table
{
    private readonly Cell[] missingCodes;
    private readonly HashSet<int> ignored;
    private readonly HashSet<string> reportedMarks = [];
    private readonly int[] headerUnits;

    public Table(TableSource source, IReadOnlyList<string> header, int? headerLine, IReadOnlyList<TableRow> rows, string sha256)
        : this(source, header, headerLine, rows, sha256, new(source, rows, header.Count))
    {
    }

    private Table(
        TableSource source, IReadOnlyList<string> header, int? headerLine, IReadOnlyList<TableRow> rows, string sha256,
        DecimalMarks marks)
    {
        (Source, Header, HeaderLine, Rows, Sha256) = (source, header, headerLine, rows, sha256);
        Marks = marks;
        ignored = [.. Options.Ignore.Select(Position).OfType<int>()];
        headerUnits = [.. header.Select(name => Units.Split(name).Power)];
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

    /// <summary>The columns that the user has not set aside.</summary>
    public IEnumerable<int> Open => Enumerable.Range(0, Header.Count).Where(column => !IsIgnored(column));

    public bool IsIgnored(int column) => ignored.Contains(column);

    /// <summary>Whether rows are picked or skipped by a column.</summary>
    public bool IsPicked(int column) => Options.Rows.Keys.Concat(Options.SkipRows.Keys).Any(name => Position(name) == column);

    /// <summary>The same columns with other rows or names. The decimal mark stays the one that the whole file shows.</summary>
    public Table With(IReadOnlyList<string> header, IReadOnlyList<TableRow> rows) =>
        new(Source, header, HeaderLine, rows, Sha256, Marks);

    /// <summary>As <see cref="With"/>, for cells that have become numbers and so may show the decimal mark.</summary>
    public Table WithNewNumbers(IReadOnlyList<string> header, IReadOnlyList<TableRow> rows)
    {
        Marks.Withdraw();
        return new(Source, header, HeaderLine, rows, Sha256);
    }

    /// <summary>What a setting calls a column: its header, or its position if the header would find another.</summary>
    public string KeyOf(int column) =>
        Header[column].Length > 0 && Position(Header[column]) == column ? Header[column] : $"{column + 1}";

    /// <summary><see cref="KeyOf"/> in quotes.</summary>
    public string NameOf(int column) => TableOptions.Text(KeyOf(column));

    /// <summary>The setting that reads, or that skips, the rows with some values in a column.</summary>
    public string Picking(int column, IEnumerable<string> values, string key = "rows") =>
        Options.Setting($"{key}.{TomlText.Key(KeyOf(column))}", TableOptions.OneOrList([.. values.Select(TableOptions.Text)]));

    /// <summary>
    /// The column that the options name for a role, or else the first of the role's name, the synonyms and the usual
    /// <see cref="Headers"/> that heads one. Null if there is none.
    /// </summary>
    public int? Find(string role, params string[] synonyms)
    {
        if (Options.Columns.TryGetValue(role, out string? named)) return Named(named);
        int?[] taken = [.. Options.Columns.Values.Concat(Options.SumOver).Select(Position)];
        int[] free = [.. Open.Where(column => !taken.Contains(column))];
        string[] keys = [.. Header.Select(Names.Key)], bare =
            [.. Header.Select(name => Names.Key(Headers.WithoutBrackets(Units.Split(name).Bare)))];
        foreach (string key in synonyms.Prepend(role).Select(Names.Key).Concat(Headers.For(role)))
        {
            int[] found = Array.FindAll(free, column => keys[column] == key);
            if (found.Length == 0) found = Array.FindAll(free, column => bare[column] == key && !IsQualified(column, role));
            if (found.Length == 0) continue;
            if (role == "year" && Dated() is int dated && !Rows.Any(row => row[found[0]].IsYear)) return dated;
            if (found.Skip(1).Any(other => Rows.Any(row => row[other].Text != row[found[0]].Text)))
            {
                string setting = Options.Setting($"columns.{role}", $"\"{found[0] + 1}\"");
                Report(ErrorCode.AmbiguousColumn, HeaderLine,
                    $"{found.Length} columns have the header {Names.Quote(Header[found[0]])}.",
                    $"Rename all but one, or give the position of the right one, as in {setting}.");
            }
            return found[0];
        }
        bool yearsAsRowNames = role == "year" && Header is ["" or "X", ..] && Rows.Count > 0 && Rows.All(row => row[0].IsYear);
        return yearsAsRowNames ? 0 : role == "year" ? Dated() : null;

        int? Dated() =>
            free.Where(column => Rows.Any(row => row[column].Date is not null)).Select(column => (int?)column).FirstOrDefault();
    }

    /// <summary>As <see cref="Find"/>, and reports a problem if there is no such column.</summary>
    public int? Require(string role, params string[] synonyms)
    {
        int? column = Find(role, synonyms);
        if (column is not null || Options.Columns.ContainsKey(role)) return column;
        string example =
            Names.Nearest(role, Header) is { } near && Names.Key(near).Contains(Names.Key(role), StringComparison.Ordinal)
            ? Names.Quote(near) : "\"...\"";
        Report(ErrorCode.MissingColumn, HeaderLine,
            HeaderLine is null ? $"The table has no header, so its {role} column is not known."
                : $"There is no {role} column among {Names.List(Header)}.",
            $"Call one \"{role}\", or give its name or position with {Options.Setting($"columns.{role}", example)}.");
        return null;
    }

    /// <summary>The column with a header or a position that the user gave. Reports a problem if there is none.</summary>
    public int? Named(string name)
    {
        int? column = Position(name);
        if (column is null) Report(ErrorCode.MissingColumn, HeaderLine,
            $"There is no column {Names.Quote(name)}.", Names.Suggest(name, Header));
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
        int numbers = Rows.Count(row => row[column].IsNumber || WorkbookErrors.Remedy(row[column].Text) is not null);
        return numbers > 0 && numbers >= Rows.Count(row => row[column].IsWord && !IsMissing(row, column)
            && WorkbookErrors.Remedy(row[column].Text) is null);
    }

    /// <summary>A cell's text; null if it is blank, or is <c>NA</c> or a dash and is not known as a name.</summary>
    public string? Text(TableRow row, int column) =>
        row[column].IsBlank || (IsMissing(row, column) && !row[column].IsNumber && !IsName(row[column].Text)) ? null
            : row[column].Text;

    /// <summary>Reports a row that has no region, and says how to read it or to leave it out.</summary>
    public void ReportNoRegion(TableRow row, int column)
    {
        string text = row[column].Text, skip = Picking(column, ["NA"], "skip_rows");
        if (text.Length == 0)
        {
            Report(ErrorCode.BadCell, row.Line, "The row has no region.",
                $"Write one {Where(column)}.{FillDown(column)} To leave out such rows, set {skip}.");
            return;
        }
        if (!reportedMarks.Add(text)) return;
        int[] lines = [.. Rows.Where(other => other[column].Text == text).Select(other => other.Line)];
        Report(ErrorCode.AmbiguousValue, lines[0],
            $"{Names.Quote(text)} {Where(column)} marks a missing value, so there is no region on {TableSource.Lines(lines)}.",
            $"If it is a region's name, set {Options.Setting("not_missing", TableOptions.Text(text))}. To leave out such rows, "
                + $"set {skip}.");
    }

    /// <summary>A rate, a distance or the like; null if it is missing or no number. "12%" is 0.12.</summary>
    public double? Number(TableRow row, int column) => Read(row, column, NumberKind.Other) is double value
        ? Numeral.Shift(value, row[column].Numeral.IsPercent ? 0 : Options.Units ?? 0) : null;

    /// <summary>
    /// A number of animals, in which "1,234" is a thousand; null if it is missing, no number or too large. It may be negative.
    /// </summary>
    public double? Count(TableRow row, int column)
    {
        int power = Options.Units ?? headerUnits[column];
        if (power == 0) return Read(row, column, NumberKind.Count);
        Source.Decide($"the numbers {Where(column)} are in {Units.Name(power)}.");
        if (Read(row, column, NumberKind.Other) is not double value) return null;
        if (power > 0 && Numeral.Shift(value, power) <= Limits.Count) return Numeral.Shift(value, power);
        Report(ErrorCode.BadCell, row.Line,
            $"{Names.Quote(row[column].Text)} {Units.Name(power)} {Where(column)} cannot be a number of animals.",
            "Correct it, or its units.");
        return null;
    }

    /// <summary>A year; null, with a problem reported, if it is missing or absurd.</summary>
    public int? Year(TableRow row, int column)
    {
        string text = row[column].Text;
        if (Numeral.Year(text) is { } year)
        {
            if (Numeral.Season(text) is not null) Source.Decide("a season such as 2004/05 is read as its first year.");
            return year;
        }
        Report(ErrorCode.BadCell, row.Line, IsMissing(row, column)
            ? "The row has no year." : $"{Names.Quote(text)} {Where(column)} is not a plausible year.",
            Footnotes.Unmarked(row[column]) is not null ? Footnotes.Remedy(Options)
                : $"Write the year of the breeding season in four digits, from {Limits.EarliestYear} to {Limits.LatestYear}."
                + (row[column].IsBlank ? FillDown(column) : ""));
        return null;
    }

    public double? Read(TableRow row, int column, NumberKind quantity)
    {
        if (IsMissing(row, column)) return null;
        var cell = row[column];
        if (!cell.IsNumber || (cell.Numeral.IsPercent && quantity != NumberKind.Other))
        {
            string kind = cell.IsNumber ? "a number of animals" : "a number";
            Report(ErrorCode.BadCell, row.Line,
                $"{Names.Quote(cell.Text)} {Where(column)} is not {kind}.", RemedyForWord(cell.Text));
            return null;
        }
        double? value = Marks.Value(row, column, Where(column), quantity);
        if (quantity == NumberKind.Other || value is not > Limits.Count) return value;
        Report(ErrorCode.BadCell, row.Line,
            $"{Names.Quote(cell.Text)} {Where(column)} is above the limit of {Limits.Count:N0} animals.", "Correct it.");
        return null;
    }

    public void Report(ErrorCode code, int? line, string cause, string remedy) => Source.Report(code, line, cause, remedy);

    public void ThrowIfProblems()
    {
        if (Problems.Count > 0) throw new InputException([.. Problems.OrderBy(problem => problem.Line ?? int.MaxValue)]);
    }

    private string RemedyForWord(string text) =>
        WorkbookErrors.Remedy(text) is { } remedy ? remedy
        : Footnotes.Unmarked(new(text)) is not null ? Footnotes.Remedy(Options)
        : text is ['(', .., ')'] or [.., '-'] && new Cell(text.Trim('(', ')', '-')) is { IsNumber: true } bare
            ? $"Write {bare.Text}, or -{bare.Text} if it is negative."
        : text.Any(char.IsAsciiDigit) ? "Write one plain number, and move any remark to a column of its own."
        : "Write a number, or leave the cell blank. "
            + $"If it marks a missing value, set {Options.Setting("missing", Names.Quote(text))}.";

    private string FillDown(int column)
    {
        string columns = TableOptions.OneOrList([.. Options.FillDown.Select(TableOptions.Text), NameOf(column)]);
        return Rows[0][column].IsBlank ? ""
            : $" If a blank repeats the cell above it, set {Options.Setting("fill_down", columns)}.";
    }

    private bool IsName(string text) => Options.NotMissing.Concat(Options.WantedRegions).Append(Options.Region)
        .Contains(text, StringComparer.OrdinalIgnoreCase);

    public string Where(int column) =>
        Header[column].Length > 0 && HeaderLine is not null ? $"under {Names.Quote(Header[column])}" : $"in column {column + 1}";

    /// <summary>"Pups (SE)" is not the column of pups.</summary>
    private bool IsQualified(int column, string role) =>
        role is not ("se" or "cv") && SeriesLabel.Parse(Header[column]).IsError;

    public int? Position(string name) =>
        Names.IndexOf(Header, name) is >= 0 and int column ? column
        : int.TryParse(name, out int position) && position >= 1 && position <= Header.Count ? position - 1 : null;
}
