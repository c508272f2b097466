using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using Rookery.Files;
using SkiaSharp;

namespace Rookery.Reports;

/// <summary>The machine's own fonts, for the letters that the bundled one lacks.</summary>
internal static class InstalledFonts
{
    private const int MostNamed = 5;

    private static readonly ConcurrentDictionary<string, SKTypeface?> Found = new();

    // The library for Linux has no fontconfig and matches no letter itself, so there each family is tried, the plain ones first.
    private static readonly Lazy<SKTypeface[]> Families = new(() =>
    [
        .. SKFontManager.Default.FontFamilies
            .OrderBy(name => !name.Contains("Sans", StringComparison.Ordinal)).ThenBy(name => name, StringComparer.Ordinal)
            .Select(name => SKFontManager.Default.MatchFamily(name, SKFontStyle.Normal)).OfType<SKTypeface>(),
    ]);

    /// <summary>A font that has a letter and its accents, or null.</summary>
    public static SKTypeface? For(string letter) => Found.GetOrAdd(letter, Find);

    /// <summary>The warning for those of some words that no font can show; null if all can be shown.</summary>
    public static Warning? Lack(IEnumerable<string> words)
    {
        string[] lacking = [.. words.Distinct()
            .Where(text => TextRuns.Letters(text).Any(letter => !Typefaces.CanSet(letter) && For(letter) is null))];
        return lacking.Length == 0 ? null : Warning.Check(
            "font-missing", ReportWriter.FiguresName,
            $"No font on this machine has all the letters of {Phrases.List(lacking.Take(MostNamed).Select(Names.Quote))}, "
            + "so the PNG files show boxes for them.",
            "Use the SVG files or the page, which keep the text, or install a font for that script, such as Noto Sans.");
    }

    private static SKTypeface? Find(string letter)
    {
        int[] needed = [.. letter.EnumerateRunes().Where(IsSeen).Select(rune => rune.Value)];
        bool Has(SKTypeface? face)
        {
            // The last resort of macOS has a box for everything.
            if (face is null || face.FamilyName.Contains("LastResort", StringComparison.Ordinal)) return false;
            using var font = new SKFont(face);
            return Array.TrueForAll(needed, font.ContainsGlyph);
        }
        if (Has(Typefaces.Regular.Typeface)) return Typefaces.Regular.Typeface;
        var matched = SKFontManager.Default.MatchCharacter(needed[0]);
        return Has(matched) ? matched : Array.Find(Families.Value, Has);
    }

    /// <summary>Joiners, marks of direction and variation selectors need no glyph.</summary>
    private static bool IsSeen(Rune rune) => Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format
        && rune.Value is not ((>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF));
}
