namespace Rookery.Files;

/// <summary>One row of a table.</summary>
/// <param name="Line">Its line in a text file or its row in a sheet, from 1.</param>
/// <param name="Cells">Its cells, trimmed and unquoted.</param>
internal sealed record TableRow(int Line, Cell[] Cells)
{
    /// <summary>Whether the line began with <c>#</c>, which is not part of its cells.</summary>
    public bool IsComment { get; init; }

    /// <summary>The cell in a column; a blank one past the row's end.</summary>
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Blank;

    /// <summary>The cells up to the last one that is not blank.</summary>
    public int Extent => Array.FindLastIndex(Cells, cell => !cell.IsBlank) + 1;

    public int Filled => Cells.Count(cell => !cell.IsBlank);

    public int Numbers => Cells.Count(cell => cell.IsNumber);
}

/// <summary>The content of one cell, with what it would be as a number.</summary>
internal sealed class Cell
{
    public static readonly Cell Blank = new("");

    private static readonly string[] MissingMarks =
    [
        "na", "n/a", "#n/a", "n.a.", "<na>", "nan", "null", "\\n", "nd", "n.d.", "n/d", "no data", "missing", "no survey",
        "not surveyed", "-", "--", "---", "–", "—", "−", "‐", ".", "..", "...", "…",
    ];

    public Cell(string text, bool quoted = false)
    {
        Text = Clean(text);
        IsQuoted = quoted;
        Numeral = Numeral.Parse(Text);
        IsMissingMark = !IsNumber && Text.Length is > 0 and <= 12 && Array.IndexOf(MissingMarks, Text.ToLowerInvariant()) >= 0;
    }

    /// <summary>A cell that a workbook holds as a number, so that no decimal mark is in doubt.</summary>
    public Cell(double value, bool percent)
    {
        Text = value.ToString("R", System.Globalization.CultureInfo.InvariantCulture);
        Numeral = new(value, value, percent);
    }

    public string Text { get; }

    public Numeral Numeral { get; }

    public bool IsQuoted { get; }

    /// <summary>For a year that was worked out from a date, the date as written.</summary>
    public string? Date { get; init; }

    public bool IsMissingMark { get; }

    public bool IsBlank => Text.Length == 0;

    public bool IsNumber => Numeral.WithPoint is not null || Numeral.WithComma is not null;

    public bool IsWord => !IsBlank && !IsNumber && !IsMissingMark;

    /// <summary>Whether it is meant as a number, as "410a" and "~400" are, and is no date or time.</summary>
    public bool IsSpoiltNumber => Text.TrimStart('~', '<', '>') is [>= '0' and <= '9', ..] && Text.Count("-/.:".Contains) < 2
        && Text.Count(char.IsLetter) < 3;

    public bool IsYear => Numeral.Year(Text) is not null;

    /// <summary>East Asian keyboards type digits, letters and signs of full width.</summary>
    private static char Narrow(char letter) => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;

    /// <summary>
    /// Drops invisible marks, makes every run of white space one space, and undoes the guards against formulas.
    /// </summary>
    private static string Clean(string text)
    {
        if (text.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            var visible = new System.Text.StringBuilder(text.Length);
            foreach (char letter in text)
            {
                if (letter is '\ufeff' or '\u200b' or '\u200e' or '\u200f' or '\u2060' or '\u00ad') continue;
                if (!char.IsWhiteSpace(letter) && !char.IsControl(letter)) visible.Append(Narrow(letter));
                else if (visible.Length > 0 && visible[^1] != ' ') visible.Append(' ');
            }
            text = visible.ToString().TrimEnd();
        }
        if (text is ['=', '"', .., '"'] && !text.AsSpan(2, text.Length - 3).Contains('"')) return text[2..^1];
        if (text is not ['\'', _, ..]) return text;
        return text[1] is '=' or '+' or '-' or '@' || double.TryParse(text.AsSpan(1), out _) ? text[1..] : text;
    }
}
