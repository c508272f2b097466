namespace Rookery.Files;

/// <summary>Settles whether a table's numbers have decimal points or decimal commas.</summary>
internal sealed class DecimalMarks
{
    private readonly TableSource source;
    private readonly int[] points, commas;
    private readonly string? decision;

    public DecimalMarks(TableSource source, IReadOnlyList<TableRow> rows, int columns)
    {
        this.source = source;
        (points, commas) = (new int[columns], new int[columns]);
        var firstLine = new Dictionary<char, int>();
        foreach (var row in rows)
        {
            for (int column = 0; column < columns; column++)
            {
                if (row[column].Numeral.Shows is not { } shown) continue;
                (shown == '.' ? points : commas)[column]++;
                firstLine.TryAdd(shown, row.Line);
            }
        }
        IsMixed = firstLine.Count == 2 && source.Options.Decimal is null;
        Mark = source.Options.Decimal switch
        {
            null => firstLine.Count == 1 ? firstLine.Keys.First() : null,
            "." or "point" => '.',
            "," or "comma" => ',',
            string other => throw source.Refuse(ErrorCode.BadValue, null,
                $"{Names.Quote(other)} is not a decimal mark.", $"Set {Either}."),
        };
        if (Mark is { } mark)
        {
            string reason = source.Options.Decimal is null ? $"as line {firstLine[mark]} shows" : "as set";
            source.Decide(decision = $"the decimal mark is a {(mark == '.' ? "point" : "comma")}, {reason}.");
        }
    }

    /// <summary>The mark that is set, or that the file shows. A file that shows none may take its companion's.</summary>
    public char? Mark { get; set; }

    public bool IsMixed { get; }

    public string Either => $"{source.Options.Setting("decimal", "\".\"")} or {source.Options.Setting("decimal", "\",\"")}";

    /// <summary>Takes back what was said of the mark, before it is settled afresh.</summary>
    public void Withdraw() => source.Decisions.Remove($"{source.FileName}: {decision}");

    /// <summary>A number's value, or null with a problem reported.</summary>
    public double? Value(TableRow row, int column, string where, NumberKind quantity)
    {
        var (text, numeral) = (row[column].Text, row[column].Numeral);
        if (numeral.WithPoint == numeral.WithComma) return numeral.WithPoint;

        // In a file that shows both marks, each column goes its own way.
        char? mark = !IsMixed ? Mark ?? numeral.Shows
            : points[column] == commas[column] ? null : points[column] > commas[column] ? '.' : ',';
        if (mark is not null && (mark == '.' ? numeral.WithPoint : numeral.WithComma) is { } value) return value;
        if (mark is not null || !numeral.IsAmbiguous)
        {
            source.Report(ErrorCode.BadCell, row.Line,
                $"{Names.Quote(text)} {where} does not have the decimal mark of the other numbers.",
                $"Write them all one way, or set {Either}.");
            return null;
        }
        if (!IsMixed && text.Contains(',') && quantity != NumberKind.Other)
        {
            source.Decide("a comma in a count separates thousands, since nothing shows a decimal comma.");
            return numeral.WithPoint;
        }
        if (!IsMixed && text.Contains('.') && quantity != NumberKind.Count) return numeral.WithPoint;
        source.Report(ErrorCode.AmbiguousValue, row.Line,
            $"{Names.Quote(text)} {where} may be {numeral.WithPoint} or {numeral.WithComma}.", $"Set {Either}.");
        return null;
    }
}

/// <summary>
/// What a number measures, which decides how "1,234" and "1.234" are read where the file shows no decimal mark.
/// </summary>
internal enum NumberKind
{
    /// <summary>Animals: "1,234" is a thousand, and "1.234" is in doubt.</summary>
    Count,

    /// <summary>The SE of a count: "1,234" is a thousand, and "1.234" is one and a bit.</summary>
    Error,

    /// <summary>A rate, a distance or the like: "1,234" is in doubt, and "1.234" is one and a bit.</summary>
    Other,
}
