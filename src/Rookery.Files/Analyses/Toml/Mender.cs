using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>A change that turns what was typed into TOML.</summary>
/// <param name="Start">Where it starts in the file.</param>
/// <param name="Length">How many characters it replaces.</param>
/// <param name="Cause">What is wrong, as a sentence.</param>
/// <param name="Readings">What goes there; two texts if it is in doubt, and none if only the user can say.</param>
internal sealed record Mend(int Start, int Length, string Cause, params string[] Readings)
{
    /// <summary>What to do, where there is no reading.</summary>
    public string? Advice { get; init; }

    /// <summary>Whether TOML accepts the text, but takes it for something else.</summary>
    public bool IsMisread { get; init; }

    /// <summary>Whether it closes what was left open, as happens when a shell has cut a value short.</summary>
    public bool IsGuess { get; init; }
}

/// <summary>
/// Walks through TOML as it is typed by people who know R and word processors, and lists the changes that it needs.
/// It only words messages: Tomlyn decides what is valid. This part has the lines and keys.
/// </summary>
internal sealed partial class Mender(string text)
{
    private List<Mend> mends = [];
    private string[] heading = [];
    private int at;

    /// <summary>The character here, with a full-width mark of an East Asian keyboard as its plain form.</summary>
    private char Next => at >= text.Length ? '\n' : text[at] is >= '！' and <= '～' ? (char)(text[at] - '！' + '!') : text[at];

    private int LineEnd => text.IndexOf('\n', Math.Min(at, text.Length)) is >= 0 and int end ? end : text.Length;

    private bool AtRemark => Next is '\n' or '#' || Sees("//");

    /// <summary>Each line of the file, or each run of lines that one list takes, with the changes that it needs.</summary>
    public IEnumerable<(Range Place, List<Mend> Mends)> Statements()
    {
        for (; at < text.Length; at = LineEnd + 1)
        {
            int start = at;
            mends = [];
            Statement();
            yield return (start..LineEnd, mends);
        }
    }

    /// <summary>The changes that the text needs as the value of a key.</summary>
    public List<Mend> AsValue(string[] key)
    {
        WholeValue(key);
        return mends;
    }

    /// <summary>A part of a text with its changes made, in their first or their last reading.</summary>
    public static string Apply(string text, Range place, IEnumerable<Mend> mends, Index reading)
    {
        string mended = text[place];
        foreach (var mend in mends.OrderBy(mend => (mend.Start, mend.Length)).Reverse())
        {
            int from = mend.Start - place.Start.Value;
            mended = mended[..from] + mend.Readings[reading] + mended[Math.Min(from + mend.Length, mended.Length)..];
        }
        return mended;
    }

    private void Statement()
    {
        SkipSpace();
        if (Next is ';' or '%') Replace(1, "#", "A comment starts with #.");
        else if (Sees("```")) Advise(at, "This line is a mark for code, copied from a page.", "Delete it.");
        else
        {
            if (Next == '[') Heading();
            else if (!AtRemark && !Pair(heading, Within.Line)) return;
            Ending();
        }
    }

    private void Ending()
    {
        SkipSpace();
        if (Next is ',' or ';' && text.AsSpan(at + 1, LineEnd - at - 1).TrimStart() is [] or ['#', ..])
            Replace(1, "", $"A line must not end with \"{Next}\".");
        else if (Sees("//")) Replace(2, "#", "A comment starts with #.");
        else if (Next == '#') Take('#');
        else if (Next != '\n')
        {
            Advise(at, $"{Names.Quote(text[at..LineEnd])} follows where the line should end.",
                "Put each key on a line of its own, and start a comment with #.");
        }
    }

    private void Heading()
    {
        Take('[');
        string closing = Take('[') ? "]]" : "]";
        heading = Key();
        int found = closing.Count(Take);
        if (found < closing.Length) Insert(closing[found..], "The heading lacks its closing bracket.");
    }

    /// <summary>A key and its value. False if there is no such thing here.</summary>
    private bool Pair(string[] parent, Within within)
    {
        int start = at, before = mends.Count;
        string[] key = [.. parent, .. Key()];
        string rest = text[Math.Min(at + 1, LineEnd)..LineEnd].Trim();
        if (Next == ':' && rest == "" && within == Within.Line && AnalysisKeys.Top.Contains(key[^1]))
        {
            mends.Add(new(start, LineEnd - start, "A heading goes in square brackets.", $"[{key[^1]}]"));
            heading = [key[^1]];
            return false;
        }
        if (Sees("<-")) Replace(2, "=", "R's <- is not used here.");
        else if (Sees("==") || Sees(":=")) Replace(2, "=", "A key is set with one = sign.");
        else if (Next == '~' || (Next == ':'
            && (KeyKinds.IsKnown(key[^1]) || rest is [not (> '9'), ..] || within != Within.Line)))
            Replace(1, at > 0 && text[at - 1] == ' ' ? "=" : " =", $"A key is set with =, not with \"{Next}\".");
        else if (!Take('='))
        {
            if (within == Within.Line) NoPair(start, before);
            return false;
        }
        if (within == Within.Line) WholeValue(key);
        else Value(key, within);
        return true;
    }

    private void NoPair(int start, int mendsBefore)
    {
        mends.RemoveRange(mendsBefore, mends.Count - mendsBefore);
        string[] words = text[start..LineEnd].Split(' ', 2, StringSplitOptions.TrimEntries);
        at = start + words[0].Length;
        if (!KeyKinds.IsKnown(words[0].Split('.')[^1]))
        {
            Advise(start, "The line is neither KEY = VALUE nor a [heading].",
                $"If it sets a key, put = after the key. If it is a comment, write: # {text[start..LineEnd]}");
        }
        else if (words is [_] or [_, ""])
            Advise(start, $"{words[0]} has no value.", "Give it one after =, or put a heading in square brackets.");
        else
        {
            Insert(" =", "The = is missing.");
            WholeValue([.. heading, .. words[0].Split('.')]);
        }
    }

    private string[] Key()
    {
        List<string> parts = [];
        do
        {
            SkipSpace();
            parts.Add(IsQuote(Next) ? Quoted(["key"], Within.Key) : BareKey());
            SkipSpace();
        }
        while (Take('.'));
        return [.. parts];
    }

    private string BareKey()
    {
        int start = at;
        while (Next is not ('\n' or '.' or '=' or ':' or '~' or ']' or '}' or ',' or '#') && !Sees("<-")) at++;
        while (at > start && IsSpace(text[at - 1])) at--;
        string name = new Cell(text[start..at]).Text, joined = name.Replace(' ', '_');
        if (name == "" || PlainKey().IsMatch(text.AsSpan(start, at - start))) return name;
        if (KeyKinds.IsKnown(joined))
        {
            mends.Add(new(start, at - start, "The words of a key are joined by _ and nothing else.", joined));
            return joined;
        }
        mends.Add(new(start, at - start, "A name with spaces, accents or signs goes in quotes.", InQuotes(name)));
        return name;
    }

    private static bool IsSpace(char letter) => letter != '\n' && (char.IsWhiteSpace(letter) || IsInvisible(letter));

    private static bool IsInvisible(char letter) =>
        char.GetUnicodeCategory(letter) == System.Globalization.UnicodeCategory.Format;

    private void SkipSpace()
    {
        while (IsSpace(Next))
        {
            if (Next is ' ' or '\t') at++;
            else
            {
                string name = IsInvisible(Next) ? "an invisible mark"
                    : Next is '\u00a0' or '\u202f' ? "a no-break space" : "an unusual space";
                Replace(1, IsInvisible(Next) ? "" : " ",
                    $"The line has {name} (U+{(int)Next:X4}), which is common in text copied from a document.");
            }
        }
    }

    private bool Sees(string marks) => text.AsSpan(Math.Min(at, text.Length)).StartsWith(marks, StringComparison.Ordinal);

    private bool Take(char mark)
    {
        if (Next != mark) return false;
        if (text[at] == mark) at++;
        else Replace(1, $"{mark}", $"The line has a full-width {text[at]}, where the plain {mark} is needed.");
        return true;
    }

    private void Replace(int length, string with, string cause)
    {
        mends.Add(new(at, length, cause, with));
        at += length;
    }

    private void Insert(string marks, string cause) => mends.Add(new(at, 0, cause, marks));

    private void Advise(int start, string cause, string advice) => mends.Add(new(start, 0, cause) { Advice = advice });

    [GeneratedRegex("^[A-Za-z0-9_-]+$")]
    private static partial Regex PlainKey();

    private enum Within
    {
        Line,
        List,
        Table,
        Key,
    }
}
