using System.Globalization;
using System.Text;

namespace Rookery.Files;

/// <summary>Matches headers and region names as people write them.</summary>
internal static class Names
{
    // Unicode normalisation does nothing under invariant globalisation, so accents are folded by table.
    private const string Accented = "àáâãäåāăąçćčďđðèéêëēėęěğģìíîïīįıķĺļľłñńņňòóôõöøōőŕřśşšșţťțùúûüūůűųŵýÿŷźżžйё";
    private const string Unaccented = "aaaaaaaaacccdddeeeeeeeeggiiiiiiikllllnnnnoooooooorrsssstttuuuuuuuuwyyyzzzие";
    private const string Ignored = "._-–—'’\"()[],:";

    // A Mac may write a letter and its accent as two characters.
    private static readonly (char Mark, string Letters)[] Accents =
    [
        ('\u0300', "àèìòù"), ('\u0301', "áćéíĺńóŕśúýź"), ('\u0302', "âêîôûŵŷ"), ('\u0303', "ãñõ"),
        ('\u0304', "āēīōū"), ('\u0306', "ăğй"), ('\u0307', "ėż"), ('\u0308', "äëïöüÿё"),
        ('\u030a', "åů"), ('\u030b', "őű"), ('\u030c', "čďěľňřšťž"), ('\u0326', "șț"),
        ('\u0327', "çģķļņşţ"), ('\u0328', "ąęįų"),
    ];

    /// <summary>Compares names by <see cref="Key(string)"/>.</summary>
    public static IEqualityComparer<string> Comparer { get; } =
        EqualityComparer<string>.Create((a, b) => Same(a ?? "", b ?? ""), name => Key(name).GetHashCode());

    /// <summary>A name without case, accents, spaces or punctuation. Digits stay apart: "Area 1.1" is not "Area 11".</summary>
    public static string Key(string name) => Key(name, foldAccents: true);

    /// <summary>As <see cref="Key(string)"/>, but with its accents, which tell Hårö from Harö.</summary>
    public static string Spelling(string name) => Key(name, foldAccents: false);

    private static string Key(string name, bool foldAccents)
    {
        var key = new StringBuilder(name.Length);
        bool gap = false;
        foreach (char written in name)
        {
            char letter = written == 'İ' ? 'i' : char.ToLowerInvariant(written);
            if (char.IsWhiteSpace(letter) || Ignored.Contains(letter) || (foldAccents && letter is >= '\u0300' and <= '\u036f'))
            {
                gap = true;
                continue;
            }
            if (gap && char.IsDigit(letter) && key.Length > 0 && char.IsDigit(key[^1])) key.Append('.');
            int accent = letter < 128 ? -1 : Accented.IndexOf(letter);
            key.Append(accent < 0 ? letter : Unaccented[accent]);
            if (accent >= 0 && !foldAccents) key.Append(AccentOf(letter));
            gap = false;
        }
        return key.Length > 0 ? key.ToString() : name.Trim();
    }

    /// <summary>A letter such as ø, which has no accent to take off, stands for its own.</summary>
    private static char AccentOf(char letter) =>
        Accents.FirstOrDefault(accent => accent.Letters.Contains(letter), (Mark: letter, Letters: "")).Mark;

    public static bool Same(string a, string b) => a == b || Key(a) == Key(b);

    /// <summary>The position of a name among others, or -1. An exact match comes before a loose one.</summary>
    public static int IndexOf(IReadOnlyList<string> names, string name)
    {
        for (int i = 0; i < names.Count; i++) if (names[i] == name) return i;
        string key = Key(name);
        for (int i = 0; i < names.Count; i++) if (Key(names[i]) == key) return i;
        return -1;
    }

    /// <summary>The candidate that was most likely meant, or null if none is near.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        string key = Key(name);
        string? nearest = null;
        double least = 0.5;
        foreach (string candidate in candidates)
        {
            string other = Key(candidate);
            if (key.Length > 200 || other.Length is 0 or > 200) continue;
            double distance = (double)Edits(key, other) / Math.Max(key.Length, other.Length);
            bool within = key.Contains(other, StringComparison.Ordinal) || other.Contains(key, StringComparison.Ordinal);
            if (within && Math.Min(key.Length, other.Length) >= 3) distance = Math.Min(distance, 0.3 + distance / 10);
            if (distance < least || (nearest is null && distance == least)) (nearest, least) = (candidate, distance);
        }
        return nearest;
    }

    /// <summary>A remedy for an unknown name: the nearest candidate, or else the list of them.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates)
    {
        string[] known = [.. candidates.Where(candidate => candidate.Length > 0)];
        return Nearest(name, known) is { } nearest ? $"Did you mean {Quote(nearest)}?" : $"Use one of {List(known)}.";
    }

    /// <summary>A user's text as a message shows it: quoted, on one line, and cut short if long.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > 60 ? text[..(char.IsHighSurrogate(text[56]) ? 56 : 57)] + "..." : text;
        return $"\"{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}\"";
    }

    /// <summary>Quoted names with commas between, the first dozen only.</summary>
    public static string List(IEnumerable<string> names)
    {
        string[] all = [.. names];
        string more = all.Length > 12 ? string.Create(CultureInfo.InvariantCulture, $" and {all.Length - 12} more") : "";
        return string.Join(", ", all.Take(12).Select(Quote)) + more;
    }

    /// <summary>A header with its spaces put back: "North.Sea" gives "North Sea". One that has spaces is left alone.</summary>
    public static string Spaced(string header)
    {
        if (header.Contains(' ')) return header;
        char[] letters = header.ToCharArray();
        for (int i = 1; i < letters.Length - 1; i++)
        {
            bool inNumber = char.IsDigit(letters[i - 1]) && char.IsDigit(letters[i + 1]);
            if (letters[i] is '.' or '_' && !inNumber) letters[i] = ' ';
        }
        return string.Join(' ', new string(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours that turn one text into the other.</summary>
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }
                int change = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(change, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (swapped) edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }
}
