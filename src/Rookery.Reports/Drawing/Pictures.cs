using System.Globalization;
using System.Xml.Linq;
using SkiaSharp;

namespace Rookery.Reports;

/// <summary>Turns a recorded picture into SVG or PNG.</summary>
internal static class Pictures
{
    private const double MostPixels = 6e6;

    /// <param name="picture">What to draw.</param>
    /// <param name="id">Begins each id in the SVG, which must be unique in the page that holds it.</param>
    /// <param name="description">For screen readers; empty for decoration.</param>
    public static XElement Svg(Picture picture, string id, string description)
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(picture.Shapes.CullRect, stream)) picture.Shapes.Playback(canvas);
        stream.Position = 0;
        var svg = XElement.Load(stream);
        svg.SetAttributeValue(
            "viewBox", string.Create(CultureInfo.InvariantCulture, $"0 0 {picture.Size.Width} {picture.Size.Height}"));
        svg.SetAttributeValue("font-family", Typefaces.FamilyWithFallbacks);
        svg.SetAttributeValue(description == "" ? "aria-hidden" : "role", description == "" ? "true" : "img");
        if (description != "") svg.SetAttributeValue("aria-label", Html.Printable(description));

        // Skia numbers its clips through the life of the process, so they are renumbered to make the file repeatable.
        Dictionary<string, string> clips = [];
        foreach (var name in svg.Descendants().Attributes("id"))
            (clips[$"url(#{name.Value})"], name.Value) = ($"url(#{id}-{clips.Count})", $"{id}-{clips.Count}");
        foreach (var clip in svg.Descendants().Attributes("clip-path")) clip.Value = clips[clip.Value];
        foreach (var text in svg.Descendants(svg.Name.Namespace + "text")) LetTheViewerSpace(text);
        svg.Add(picture.Texts.Select(text => text.ToSvg(svg.Name.Namespace)));
        return svg;
    }

    /// <summary>At twice the size for print, or less for a very large figure.</summary>
    public static byte[] Png(Picture picture)
    {
        var size = picture.Size;
        float zoom = (float)Math.Clamp(Math.Sqrt(MostPixels / (size.Width * size.Height)), 1, 2);
        using var bitmap = new SKBitmap((int)(size.Width * zoom), (int)(size.Height * zoom), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(zoom);
        canvas.DrawPicture(picture.Shapes);
        foreach (var text in picture.Texts) text.Draw(canvas);
        using var pixels = bitmap.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 3))!;
        return png.ToArray();
    }

    /// <summary>Skia places each letter, which looks ragged in any font but its own.</summary>
    private static void LetTheViewerSpace(XElement text)
    {
        foreach (var place in text.Attributes().Where(attribute => attribute.Name.LocalName is "x" or "y"))
            place.Value = place.Value.Split(',')[0];
        text.SetAttributeValue("font-family", null);
        if (text.Attribute("font-weight") is { } weight) weight.Value = "bold";
        text.Value = text.Value.Trim();
    }
}
