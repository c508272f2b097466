using System.Xml.Linq;
using SkiaSharp;
using SkiaSharp.HarfBuzz;
using static System.FormattableString;

namespace Rookery.Reports;

/// <summary>A line of words in any script. An SVG keeps its letters, for the viewer to set; a PNG needs the fonts.</summary>
/// <param name="Text">The words.</param>
/// <param name="At">A point on their baseline.</param>
/// <param name="Font">The bundled font, which gives the size and weight.</param>
/// <param name="Colour">Their colour.</param>
internal sealed record Lettering(string Text, SKPoint At, SKFont Font, SKColor Colour)
{
    // Fonts are shared, and pictures are encoded on several threads.
    private static readonly Lock Shaping = new();

    public SKTextAlign Align { get; init; } = SKTextAlign.Left;

    /// <summary>Whether it is turned to read upwards.</summary>
    public bool Upright { get; init; }

    /// <summary>The room that the layout gives it.</summary>
    public float Width => Typefaces.Width(Text, Font);

    public XElement ToSvg(XNamespace svg) => new(
        svg + "text",
        new XAttribute("transform", Invariant($"translate({At.X} {At.Y}){(Upright ? " rotate(-90)" : "")}")),
        new XAttribute("fill", Invariant($"#{Colour.Red:X2}{Colour.Green:X2}{Colour.Blue:X2}")),
        new XAttribute("font-size", Font.Size),
        Font.Typeface.IsBold ? new XAttribute("font-weight", "bold") : null,
        new XAttribute("text-anchor", Align switch { SKTextAlign.Left => "start", SKTextAlign.Right => "end", _ => "middle" }),
        Text);

    public void Draw(SKCanvas canvas)
    {
        using var paint = new SKPaint { Color = Colour, IsAntialias = true };
        if (Typefaces.CanSet(Text) && !Upright)
        {
            canvas.DrawText(Text, At.X, At.Y, Align, Font, paint);
            return;
        }
        using var builder = new SKTextBlobBuilder();
        lock (Shaping)
        {
            float drawn = 0;
            foreach (var (text, face) in TextRuns.Of(Text, Font.Typeface)) drawn += Shape(text, face, drawn, builder);
            using var blob = builder.Build();
            if (blob is null) return;

            // An installed font may be wider than the layout guessed.
            using var restore = new SKAutoCanvasRestore(canvas);
            canvas.Translate(At);
            if (Upright) canvas.RotateDegrees(-90);
            if (drawn > Width) canvas.Scale(Width / drawn, 1);
            canvas.DrawText(blob, Align switch { SKTextAlign.Left => 0, SKTextAlign.Right => -drawn, _ => -drawn / 2 }, 0, paint);
        }
    }

    /// <summary>Adds a run, with its letters joined as its script joins them, and returns its width.</summary>
    private float Shape(string text, SKTypeface face, float left, SKTextBlobBuilder builder)
    {
        using var font = new SKFont(face, Font.Size) { Subpixel = true, Embolden = Font.Typeface.IsBold && !face.IsBold };
        using var shaper = new SKShaper(face);
        var shaped = shaper.Shape(text, left, 0, font);
        builder.AddPositionedRun(Array.ConvertAll(shaped.Codepoints, glyph => (ushort)glyph), font, shaped.Points);
        return shaped.Width;
    }
}
