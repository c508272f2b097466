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

/// <summary>
/// Splits text into rows of cells. Unlike a strict CSV parser it parts columns by runs of spaces too, and takes a quote
/// that closes no cell as an ordinary character, since titles and notes are full of those.
/// </summary>
internal sealed class LineSplitter(string text, char separator, Spacing spacing = Spacing.Runs)
{
    private const int LongestQuotedCell = 10_000;
    private int at;
    private int line = 1;

    private bool AtLineEnd => at >= text.Length || text[at] is '\n' or '\r';

    private bool SkipsRuns => separator == ' ' && spacing != Spacing.Single;

    /// <summary>Every line's row, blank ones included. A row is cut off one cell past the limit on columns.</summary>
    public IEnumerable<TableRow> Rows()
    {
        while (at < text.Length)
        {
            int first = line;
            SkipPadding();
            bool comment = IsComment(text.AsSpan(at));
            while (comment && !AtLineEnd && text[at] is '#' or ' ') at++;
            var cells = new List<Cell>();
            while (cells.Count <= Limits.Columns)
            {
                SkipPadding();
                if (SkipsRuns && AtLineEnd) break;
                cells.Add(Quoted(oneLine: comment) ?? Bare());
                if (AtLineEnd) break;
                at++;
            }
            while (!AtLineEnd) at++;
            at += text.AsSpan(at).StartsWith("\r\n") ? 2 : 1;
            line++;
            yield return new(first, [.. cells]) { IsComment = comment };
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

    private Cell Bare()
    {
        int start = at;
        while (!AtLineEnd && !IsGap(at)) at++;
        return at == start ? Cell.Blank : new(text[start..at]);
    }

    /// <summary>The cell that a quote opens here, or null if none closes it at the end of a cell.</summary>
    private Cell? Quoted(bool oneLine)
    {
        if (AtLineEnd || text[at] is not ('"' or '\'' or '“')) return null;
        char quote = text[at] == '“' ? '”' : text[at];
        oneLine |= quote != '"';
        var content = new StringBuilder();
        int breaks = 0;
        for (int i = at + 1; i < text.Length && content.Length < LongestQuotedCell; i++)
        {
            char letter = text[i], next = i + 1 < text.Length ? text[i + 1] : '\n';
            if (letter == '\n' || (letter == '\r' && next != '\n')) breaks++;
            if (breaks > 0 && oneLine) return null;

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
                    return null;
                (at, line) = (end, line + breaks);
                return new(content.ToString(), quoted: true);
            }
        }
        return null;
    }

    private static bool InnerQuoteIsOpen(StringBuilder content, char quote) => content.ToString().AsSpan().Count(quote) % 2 == 1;

    /// <summary>The gap or line end that follows a position with only spaces between, or -1.</summary>
    private int EndOfCell(int i)
    {
        while (i < text.Length && text[i] == ' ' && !IsGap(i)) i++;
        return i >= text.Length ? text.Length : text[i] is '\n' or '\r' || IsGap(i) ? i : -1;
    }
}
