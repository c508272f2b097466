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

    private static readonly SKTypeface RegularFace = SKTypeface.FromData(SKData.CreateCopy(Bytes(bold: false)));
    private static readonly SKTypeface BoldFace = SKTypeface.FromData(SKData.CreateCopy(Bytes(bold: true)));

    static Typefaces()
    {
        Fonts.FontResolvers.Insert(0, new Typefaces());
        Fonts.Default = Family;
    }

    public static SKFont Regular { get; } = new(RegularFace, TextSize) { Subpixel = true, LinearMetrics = true };

    public static SKFont Bold { get; } = new(BoldFace, TextSize + 1) { Subpixel = true, LinearMetrics = true };

    public static byte[] Bytes(bool bold) => Resources.Bytes(bold ? "Arimo-Bold.ttf" : "Arimo-Regular.ttf");

    public static float Width(string text) => Regular.MeasureText(text);

    /// <summary>The text on one line, cut short with an ellipsis if it is wider than the room.</summary>
    public static string Shorten(string text, float room, SKFont font)
    {
        text = Html.Printable(text).ReplaceLineEndings(" ");
        if (font.MeasureText(text) <= room) return text;
        int end = StringInfo.ParseCombiningCharacters(text).TakeWhile(at => font.MeasureText(text[..at] + "…") <= room)
            .LastOrDefault();
        return text[..end] + "…";
    }

    /// <summary>The font, or one of the machine's where it lacks some of the text's letters.</summary>
    public static SKFont For(string text, SKFont font) =>
        text.EnumerateRunes().Where(letter => !font.ContainsGlyph(letter.Value)).Take(1)
            .Select(letter => SKFontManager.Default.MatchCharacter(letter.Value)).FirstOrDefault() is { } other
            ? new SKFont(other, font.Size)
            : font;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) =>
        fontName != Family ? null : bold ? BoldFace : RegularFace;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        CreateTypeface(fontName, weight == FontWeight.Bold, italic: false);
}
