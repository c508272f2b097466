using System.Text.RegularExpressions;

namespace Rookery.Files;

// Lists, inline tables, and values without quotes.
internal sealed partial class Mender
{
    private const int Deepest = 32;
    private const string NoBrackets = "A list goes in square brackets.";

    private int depth;

    /// <summary>The value of a line, which may be a list without its brackets.</summary>
    private void WholeValue(string[] key)
    {
        SkipSpace();
        int start = at, before = mends.Count;
        bool several = KeyKinds.IsList(key) || (key[^1] is "periods" or "missing") || IsQuote(Next);
        if (several && Next is not ('[' or '{' or '(') && !Sees("c(") && !Sees("list(") && MoreItems().IsMatch(text[at..LineEnd]))
        {
            Insert("[", NoBrackets);
            int items = 0, end;
            do
            {
                Value(key, Within.List);
                (items, end) = (items + 1, at);
                SkipSpace();
            }
            while (Take(',') && text.AsSpan(at, LineEnd - at).TrimStart() is not ([] or ['#', ..]));
            mends.Add(new(end, 0, NoBrackets, "]"));
            if (items > 1) return;
            mends.RemoveRange(before, mends.Count - before);
            at = start;
        }
        Value(key, Within.Line);
    }

    private void Value(string[] key, Within within)
    {
        SkipSpace();
        if (++depth > Deepest) at = LineEnd;
        else if (Next is '\n' or '#') Advise(at, $"{key[^1]} has no value.", "Give it one, or delete the line.");
        else if (IsQuote(Next)) Quoted(key, within);
        else if (Take('[')) Items(key, ']', Within.List);
        else if (Take('{')) Items(key, '}', Within.Table);
        else if (CallOfR().Match(text[at..LineEnd]) is { Success: true } call)
        {
            bool named = call.Groups["name"].Success;
            Replace(call.Groups["call"].Length, named ? "{" : "[", named
                ? "R's c() and list() are not used here: named values go in curly brackets."
                : "R's c() and list() are not used here: a list goes in square brackets.");
            Items(key, ')', named ? Within.Table : Within.List, mends[^1].Cause);
        }
        else if (Next == '(' && KeyKinds.IsList(key))
        {
            Replace(1, "[", NoBrackets);
            Items(key, ')', Within.List, NoBrackets);
        }
        else Bare(key, within);
        depth--;
    }

    /// <summary>The items of a list or the pairs of a table, up to its closing bracket.</summary>
    private void Items(string[] key, char closer, Within within, string? whyNotRound = null)
    {
        string closing = within == Within.List ? "]" : "}";
        for (bool parted = true; ;)
        {
            int end = at, before = mends.Count;
            bool newLine = SkipBlankLines();
            if (Next == closer)
            {
                if (whyNotRound is null) Take(closer);
                else Replace(1, closing, whyNotRound);
                return;
            }
            bool movedOn = newLine && (HeadingLine().IsMatch(text[at..LineEnd])
                || (within == Within.List ? PairLine().IsMatch(text[at..LineEnd]) : !parted));
            if (at >= text.Length || movedOn)
            {
                mends.RemoveRange(before, mends.Count - before);
                at = end;
                mends.Add(new(end, 0, $"The closing {closing} is missing.", closing) { IsGuess = true });
                return;
            }
            if (Next is ']' or '}' or ')')
            {
                Replace(1, closing, "The closing bracket does not match the opening one.");
                return;
            }
            if (!parted && Next is ',' or ';')
            {
                if (!Take(',')) Replace(1, ",", "Items are separated by commas.");
                parted = true;
                continue;
            }
            if (!parted) mends.Add(new(end, 0, "A comma is missing between two items.", ","));
            int start = at;
            if (within == Within.List) Value(key, within);
            if (within == Within.List ? at == start : !Pair(key, within))
            {
                Advise(start, within == Within.List
                    ? "An item of the list is empty." : "In curly brackets each value needs a key.",
                    "Write a list as [\"a\", \"b\"], and named values as { a = 1, b = 2 }.");
                at = LineEnd;
                return;
            }
            parted = false;
        }
    }

    /// <summary>Moves past spaces, remarks and line ends, and says whether it passed a line's end.</summary>
    private bool SkipBlankLines()
    {
        bool passed = false;
        for (SkipSpace(); at < text.Length && Next is '\n' or '#'; SkipSpace())
            (at, passed) = (Math.Min(LineEnd + 1, text.Length), true);
        return passed;
    }

    private void Bare(string[] key, Within within)
    {
        int start = at;
        for (int open = 0; Next is not ('\n' or '#') && !Sees(" //"); at++)
        {
            bool inNumber = within == Within.Table && at + 1 < text.Length && char.IsAsciiDigit(text[at + 1]);
            if (open == 0 && within != Within.Line && (Next is ']' or '}' or ')' or ';' || (Next == ',' && !inNumber))) break;
            open += Next == '(' ? 1 : Next == ')' ? -1 : 0;
        }
        while (at > start + 1 && (IsSpace(text[at - 1]) || (within == Within.Line && text[at - 1] is ',' or ';'))) at--;
        string typed = text[start..at];
        if (typed != "" && !TomlScalar().IsMatch(typed))
            mends.Add(Meant(typed, key, within) with { Start = start, Length = typed.Length });
    }

    /// <summary>What a value without quotes was meant to be.</summary>
    private static Mend Meant(string typed, string[] key, Within within)
    {
        bool isText = KeyKinds.IsText(key) && (key[^1] != "missing" || char.IsLetter(typed[0]));
        if (!isText && TypedValue.Read(typed, key[^1]) is { } value) return new(0, 0, value.Cause, value.Readings);
        if (key[^1] == "periods" && YearRange().Match(TypedValue.WithPlainSigns(typed)) is { Success: true, Groups: var years })
        {
            string pair = $"[{years[1]}, {years[2]}]";
            return new(0, 0, "A period is a list of its first and last years.", within == Within.Line ? $"[{pair}]" : pair);
        }
        if (!isText && typed is "NA" or "NULL" or "null" or "None")
            return new(0, 0, $"{typed} is not a value here.") { Advice = "To leave a key unset, delete it." };
        if (!isText && char.IsAsciiDigit(typed[0]) && !(key.Contains("priors") && typed.AsSpan().ContainsAny('*', '×', '/')))
        {
            return new(0, 0, $"{Names.Quote(typed)} is not one plain number.")
            {
                Advice = "Write one number in full, with no unit, as in 20000 or 0.95. Put # before a comment.",
            };
        }
        string words = typed.TrimEnd([.. DoubleQuotes]);
        return new(0, 0, $"{Phrases.Short(words)} is text, and text goes in quotes.",
            InQuotes(KeyKinds.IsPath(key) ? WithSlashes(words) : words));
    }

    [GeneratedRegex(@"^(true|false|0[xob][0-9a-fA-F_]+|[0-9]{4}-[0-9]{2}-[0-9]{2}"
        + @"|[-+]?(inf|nan|(0|[1-9](_?[0-9])*)(\.[0-9](_?[0-9])*)?([eE][-+]?[0-9]+)?))$")]
    private static partial Regex TomlScalar();

    [GeneratedRegex(@"^(?<call>(c|list) ?\()(?<name>[^,=(]+=)?")]
    private static partial Regex CallOfR();

    [GeneratedRegex(@"^[^#]+,\s*[^\s#]")]
    private static partial Regex MoreItems();

    [GeneratedRegex(@"^([0-9]{4})\s*(?:[-:]|to)\s*([0-9]{4})$")]
    private static partial Regex YearRange();

    [GeneratedRegex(@"^\[\[?[a-z][\w.]*\]\]?\s*(#|$)")]
    private static partial Regex HeadingLine();

    [GeneratedRegex(@"^[\w.""' -]+(=|<-)")]
    private static partial Regex PairLine();
}
