using SkiaSharp;

namespace Rookery.Reports;

/// <summary>A drawing that can be replayed into SVG and PNG.</summary>
/// <param name="Shapes">All that was recorded, with the words that the bundled font can set.</param>
/// <param name="Texts">The other words. A recording keeps glyphs and not letters, so it would lose them.</param>
internal sealed record Picture(SKPicture Shapes, IReadOnlyList<Lettering> Texts) : IDisposable
{
    public SKSize Size => Shapes.CullRect.Size;

    public void Dispose() => Shapes.Dispose();
}
