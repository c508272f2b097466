using System.Text;

namespace Rookery.Files;

/// <summary>How spaces part the columns of a table that has no other separator.</summary>
internal enum Spacing
{
    /// <summary>Any run of spaces and tabs is one gap.</summary>
    Runs,

    /// <summary>A gap is a tab or two spaces, so a name may hold single spaces.</summary>
    WideGaps,

    /// <summary>Each space is a gap, so a cell may be blank.</summary>
    Single,
}

/// <summary>A quoted cell that runs over several lines, with its text as written.</summary>
internal sealed record LongCell(int Column, int FirstLine, int LastLine, string Text);

/// <summary>
/// Splits text into rows of cells. Unlike a strict CSV parser it parts columns by runs of spaces too, and takes a quote
/// that closes no cell as an ordinary character, since titles and notes are full of those.
/// </summary>
internal sealed class LineSplitter(string text, char separator, Spacing spacing = Spacing.Runs)
{
    private const int LongestQuotedCell = 10_000;
    private readonly StringBuilder content = new();
    private int at;
    private int line = 1;

    private bool AtLineEnd => at >= text.Length || text[at] is '\n' or '\r';

    private bool SkipsRuns => separator == ' ' && spacing != Spacing.Single;

    /// <summary>The cells of the latest row that run over several lines.</summary>
    public List<LongCell> LongCells { get; } = [];

    /// <summary>Every line's row, blank ones included. A row is cut off at the limit on columns.</summary>
    public IEnumerable<TableRow> Rows()
    {
        List<Cell> cells = [];
        while (at < text.Length)
        {
            int first = line;
            cells.Clear();
            LongCells.Clear();
            bool comment = StartRow();
            for (bool more = HasCell(); more; more = NextCell())
            {
                int start = at, startLine = line;
                bool quoted = SkipQuoted(oneLine: comment);
                if (!quoted) SkipBare();
                if (cells.Count == Limits.Columns) continue;
                if (line > startLine) LongCells.Add(new(cells.Count, startLine, line, content.ToString()));
                cells.Add(quoted ? new(content.ToString(), quoted: true) : at == start ? Cell.Blank : new(text[start..at]));
            }
            EndRow();
            yield return new(first, [.. cells]) { IsComment = comment };
        }
    }

    /// <summary>Gives the place of each row's last cell that holds something, and keeps nothing.</summary>
    public void Measure(GridSize size)
    {
        while (at < text.Length)
        {
            int first = line, last = -1, column = 0;
            bool comment = StartRow();
            for (bool more = HasCell(); more; more = NextCell(), column++)
            {
                int start = at;
                bool quoted = SkipQuoted(oneLine: comment);
                if (!quoted) SkipBare();
                if (quoted ? content.Length > 0 : at > start) last = column;
            }
            EndRow();
            if (last >= 0) size.Add(first, comment ? Math.Min(last, Limits.Columns - 1) : last);
        }
    }

    /// <summary>
    /// Whether a line is a comment, and not a column headed "#", a colony called "#3" or a spreadsheet's error.
    /// </summary>
    public static bool IsComment(ReadOnlySpan<char> start)
    {
        if (start is not ['#', ..] || start is [_, ',' or ';', ..] || start[1..].IndexOfAnyExceptInRange('0', '9') is 1 or 2)
            return false;
        foreach (string error in (ReadOnlySpan<string>)["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"])
            if (start.StartsWith(error)) return false;
        return true;
    }

    private void SkipPadding()
    {
        while (!AtLineEnd && (text[at] is ' ' or '\t' && (SkipsRuns || text[at] != separator) || text[at] == '\ufeff')) at++;
    }

    private bool IsGap(int i) => separator != ' ' ? text[i] == separator : text[i] == '\t'
        || (text[i] == ' ' && (spacing != Spacing.WideGaps || i + 1 == text.Length || char.IsWhiteSpace(text[i + 1])));

    /// <summary>Moves to a row's first cell, and says whether the row is a comment.</summary>
    private bool StartRow()
    {
        SkipPadding();
        bool comment = IsComment(text.AsSpan(at));
        while (comment && !AtLineEnd && text[at] is '#' or ' ') at++;
        return comment;
    }

    private bool HasCell()
    {
        SkipPadding();
        return !(SkipsRuns && AtLineEnd);
    }

    private bool NextCell()
    {
        if (AtLineEnd) return false;
        at++;
        return HasCell();
    }

    private void EndRow()
    {
        at += text.AsSpan(at).StartsWith("\r\n") ? 2 : 1;
        line++;
    }

    private void SkipBare()
    {
        while (!AtLineEnd && !IsGap(at)) at++;
    }

    /// <summary>Takes the content of a cell that a quote opens here. False if no quote closes it at the end of a cell.</summary>
    private bool SkipQuoted(bool oneLine)
    {
        if (AtLineEnd || text[at] is not ('"' or '\'' or '“')) return false;
        char quote = text[at] == '“' ? '”' : text[at];
        oneLine |= quote != '"';
        content.Clear();
        int breaks = 0;
        for (int i = at + 1; i < text.Length && content.Length < LongestQuotedCell; i++)
        {
            char letter = text[i], next = i + 1 < text.Length ? text[i + 1] : '\n';
            if (letter == '\n' || (letter == '\r' && next != '\n')) breaks++;
            if (breaks > 0 && oneLine) return false;

            // R's write.table escapes a quote with a backslash; everything else doubles it.
            if (next == quote
                && (letter == quote || (letter == '\\' && (EndOfCell(i + 2) < 0 || InnerQuoteIsOpen(content, quote)))))
            {
                content.Append(text[++i]);
            }
            else if (letter != quote)
            {
                content.Append(letter);
            }
            else
            {
                if (EndOfCell(i + 1) is not (>= 0 and int end)
                    || (quote == '\'' && content.Length > 0 && "=+-@".Contains(content[0])))
                    return false;
                (at, line) = (end, line + breaks);
                return true;
            }
        }
        return false;
    }

    private static bool InnerQuoteIsOpen(StringBuilder content, char quote) => content.ToString().AsSpan().Count(quote) % 2 == 1;

    /// <summary>The gap or line end that follows a position with only spaces between, or -1.</summary>
    private int EndOfCell(int i)
    {
        while (i < text.Length && text[i] == ' ' && !IsGap(i)) i++;
        return i >= text.Length ? text.Length : text[i] is '\n' or '\r' || IsGap(i) ? i : -1;
    }
}
