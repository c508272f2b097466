using System.Text.RegularExpressions;

namespace Rookery.Files;

// Text in quotes, and the backslashes in it.
internal sealed partial class Mender
{
    private const string DoubleQuotes = "\"“”„‟«»″＂";
    private const string SingleQuotes = "'‘’‚`´＇";

    public static bool IsQuote(char letter) => DoubleQuotes.Contains(letter) || SingleQuotes.Contains(letter);

    /// <summary>Moves past text in any kind of quotes, and gives what they hold.</summary>
    private string Quoted(string[] key, Within within)
    {
        int start = at;
        if ((Sees("\"\"\"") || Sees("'''"))
            && text.IndexOf(text[at..(at + 3)], at + 3, StringComparison.Ordinal) is >= 0 and int far)
        {
            for (at = far + 3; Next == text[start];) at++;
            return "";
        }
        char opener = text[at];
        int close = ClosingQuote(within), end = close >= 0 ? close : EndOfUnclosed(within);
        string inner = text[(start + 1)..end];
        at = close >= 0 ? close + 1 : end;

        bool straight = close >= 0 && opener is '"' or '\'' && text[close] == opener;
        bool literal = straight && opener == '\'';
        string unescaped = Escape().Replace(inner, "");
        bool misread = !literal && KeyKinds.IsPath(key) && (unescaped.Contains('\\') || HasControlEscape(inner));
        string? cause = close < 0 ? "The closing quote is missing."
            : !straight ? "The quotes are curly or slanted, as a word processor makes them, where straight ones are needed."
            : (literal ? inner : unescaped).Contains(opener) ? "A quote inside the text ends it too early."
            : null;
        string? slashes = misread
            ? "In double quotes a backslash starts a code, such as \\n for a new line, so a path takes forward slashes."
            : !literal && unescaped.Contains('\\') ? "In double quotes a backslash must be written twice."
            : null;
        if ((cause ?? slashes) is not null)
        {
            string meant = KeyKinds.IsPath(key) ? WithSlashes(inner) : inner;
            mends.Add(new(start, at - start, $"{cause} {slashes}".Trim(), InQuotes(meant))
            {
                IsMisread = misread,
                IsGuess = close < 0
            });
        }
        return inner;
    }

    /// <summary>
    /// The first quote that stands where a value can end. The same mark as the opening one comes before any other.
    /// </summary>
    private int ClosingQuote(Within within)
    {
        char opener = text[at];
        List<int> ends = [];
        for (int index = at + 1, end = LineEnd; index < end; index++)
        {
            if (!IsQuote(text[index])) continue;
            var rest = text.AsSpan(index + 1, end - index - 1).TrimStart();
            bool follows = rest.IsEmpty
                || (within == Within.Key ? "=.:<]＝" : within == Within.Line ? "#;/," : "#;,]})，").Contains(rest[0])
                || (within == Within.List && IsQuote(rest[0]));
            if (!follows) continue;
            bool escaped = opener == '"' && (index - text.AsSpan(0, index).LastIndexOfAnyExcept('\\')) % 2 == 0;
            if (text[index] == opener && !escaped) return ends.Exists(EndsAnItem) ? ends.Find(EndsAnItem) : index;
            if (opener is not ('"' or '\'') && DoubleQuotes.Contains(text[index]) == DoubleQuotes.Contains(opener)) return index;
            ends.Add(index);
        }
        if (ends.Count > 0) return ends[0];

        // Other text follows the closing quote, which is for the caller to report.
        return text.IndexOf(opener, at + 1, LineEnd - at - 1);

        // In ["a”, "b"] the curly quote closes the first item.
        bool EndsAnItem(int index) => within != Within.Line && text[index] == '”' && !text.AsSpan(at, index - at).Contains('“');
    }

    private int EndOfUnclosed(Within within)
    {
        var rest = text.AsSpan(at + 1, LineEnd - at - 1);
        int stop = within == Within.Line ? rest.IndexOf(" #") : rest.LastIndexOfAny(within == Within.Key ? "=]" : "]}");
        return at + 1 + (stop < 0 ? rest : rest[..stop]).TrimEnd().Length;
    }

    private static bool HasControlEscape(string inner) =>
        Escape().Matches(inner).Any(escape => escape.Value[1] is not ('\\' or '"' or 'u' or 'U'));

    /// <summary>
    /// Two backslashes are one that was escaped, except those that start a network path such as \\server\share.
    /// </summary>
    private static string WithSlashes(string path) =>
        (path is ['\\', '\\', not '\\', ..] ? "/" : "") + path.Replace(@"\\", "/", StringComparison.Ordinal).Replace('\\', '/');

    private static string InQuotes(string words) =>
        $"\"{words.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    [GeneratedRegex("""\\([btnfre"\\]|x[0-9A-Fa-f]{2}|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8})""")]
    private static partial Regex Escape();
}
