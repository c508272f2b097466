using System.Globalization;
using ScottPlot;
using SkiaSharp;

namespace Rookery.Reports;

/// <summary>
/// The bundled font, so that figures have their text on a machine with no fonts. Its letters are as wide as Arial's.
/// </summary>
internal sealed class Typefaces : IFontResolver
{
    public const string Family = "Arimo";
    public const string FamilyWithFallbacks = "Arimo, Arial, Helvetica, Liberation Sans, sans-serif";
    public const float TextSize = 13;

    // Chinese, Japanese and Korean letters lie above this, and so do emoji.
    private const char FirstWideLetter = '\u2E80';

    private static readonly SKTypeface RegularFace = SKTypeface.FromData(SKData.CreateCopy(Bytes(bold: false)));
    private static readonly SKTypeface BoldFace = SKTypeface.FromData(SKData.CreateCopy(Bytes(bold: true)));

    static Typefaces()
    {
        Fonts.FontResolvers.Insert(0, new Typefaces());
        Fonts.Default = Family;
    }

    public static SKFont Regular { get; } = new(RegularFace, TextSize) { Subpixel = true, LinearMetrics = true };

    public static SKFont Bold { get; } = new(BoldFace, TextSize + 1) { Subpixel = true, LinearMetrics = true };

    public static byte[] Bytes(bool bold) => EmbeddedFiles.Bytes(bold ? "Arimo-Bold.ttf" : "Arimo-Regular.ttf");

    /// <summary>Whether the bundled font can set the text as it stands: it has every letter, and none reads leftwards.</summary>
    public static bool CanSet(string text) =>
        text.EnumerateRunes().All(letter => Regular.ContainsGlyph(letter.Value) && !TextRuns.ReadsLeftwards(letter));

    public static float Width(string text) => Width(text, Regular);

    /// <summary>Letters that the font lacks get a generous guess, so that the layout is the same on every machine.</summary>
    public static float Width(string text, SKFont font) => CanSet(text)
        ? font.MeasureText(text)
        : TextRuns.Letters(text).Sum(letter =>
            CanSet(letter) ? font.MeasureText(letter) : font.Size * (letter[0] >= FirstWideLetter ? 1.1f : 0.8f));

    /// <summary>The text on one line, cut short with an ellipsis if it is wider than the room.</summary>
    public static string Shorten(string text, float room, SKFont font)
    {
        text = Html.Printable(text).ReplaceLineEndings(" ");
        if (Width(text, font) <= room) return text;
        int end = StringInfo.ParseCombiningCharacters(text).TakeWhile(at => Width(text[..at] + "…", font) <= room)
            .LastOrDefault();
        return text[..end] + "…";
    }

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) =>
        fontName != Family ? null : bold ? BoldFace : RegularFace;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        CreateTypeface(fontName, weight == FontWeight.Bold, italic: false);
}
