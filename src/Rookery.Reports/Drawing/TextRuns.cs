using System.Globalization;
using System.Text;
using SkiaSharp;

namespace Rookery.Reports;

/// <summary>
/// Splits a line into runs that each have one font and one direction. The order is a short form of Unicode's bidirectional
/// algorithm, for a line that starts on the left: a stretch of leftward words is reversed, with the numbers in and after it.
/// </summary>
internal static class TextRuns
{
    /// <summary>Each letter, with its accents.</summary>
    public static IEnumerable<string> Letters(string text)
    {
        for (var letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext();) yield return letters.GetTextElement();
    }

    /// <summary>Whether a letter is of Hebrew, Arabic or another script that is read from right to left.</summary>
    public static bool ReadsLeftwards(Rune letter) => !Rune.IsDigit(letter)
        && letter.Value is (>= 0x590 and <= 0x8FF) or (>= 0xFB1D and <= 0xFDFF) or (>= 0xFE70 and <= 0xFEFC)
            or (>= 0x10800 and <= 0x10FFF) or (>= 0x1E800 and <= 0x1EFFF);

    /// <summary>The runs, from left to right. A letter that no font has stays in the bundled one, which draws a box.</summary>
    public static List<(string Text, SKTypeface Face)> Of(string text, SKTypeface bundled)
    {
        List<(string Text, SKTypeface Face, bool Leftwards)> runs = [];
        foreach (string letter in Letters(text))
        {
            var face = Typefaces.CanSet(letter) ? bundled : InstalledFonts.For(letter) ?? bundled;
            bool leftwards = ReadsLeftwards(Rune.GetRuneAt(letter, 0));
            if (runs is [.., var last] && (last.Face, last.Leftwards) == (face, leftwards) && letter != " " && last.Text != " ")
                runs[^1] = last with { Text = last.Text + letter };
            else runs.Add((letter, face, leftwards));
        }
        for (int start = 0; start < runs.Count; start++)
        {
            if (!runs[start].Leftwards) continue;
            int end = start;
            for (int next = start; next < runs.Count && (runs[next].Leftwards || !runs[next].Text.Any(char.IsLetter)); next++)
            {
                if (runs[next].Leftwards || runs[next].Text.All(char.IsDigit)) end = next;
            }
            runs.Reverse(start, end - start + 1);
            start = end;
        }
        return runs.ConvertAll(run => (run.Text, run.Face));
    }
}
