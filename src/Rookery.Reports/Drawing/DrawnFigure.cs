using SkiaSharp;

namespace Rookery.Reports;

/// <summary>The pictures of a figure's panels and legend, drawn once for the page and the files.</summary>
internal sealed class DrawnFigure : IDisposable
{
    private const float Margin = 12, LineHeight = 22;

    public DrawnFigure(Figure figure)
    {
        Figure = figure;
        Panels = [.. figure.Panels.Select(panel => PanelPlot.Draw(panel, PanelWidth))];
        PhonePanels = figure.Columns < 3 ? [.. figure.Panels.Select(panel => PanelPlot.Draw(panel, PanelPlot.PhoneWidth))] : [];
        Legend = [.. figure.Legend.Select(marks => (marks.Key, PanelPlot.Key(marks)))];
    }

    public Figure Figure { get; }

    public IReadOnlyList<Picture> Panels { get; }

    /// <summary>The panels again, narrow, where the wide ones would shrink past reading on a phone.</summary>
    public IReadOnlyList<Picture> PhonePanels { get; }

    public IReadOnlyList<(string Label, Picture Key)> Legend { get; }

    private int PanelWidth => Figure.Columns == 1 ? 760 : PanelPlot.PageWidth / Figure.Columns;

    /// <summary>The whole figure on white, with its legend and titles, to stand alone in a file.</summary>
    public Picture Sheet(string stamp)
    {
        // A long run of regions is laid out wider, so that the picture stays near the shape of a page.
        int columns = Math.Max(Figure.Columns, (int)Math.Sqrt(Panels.Count * 0.6));
        float width = columns * PanelWidth + 2 * Margin, y = Margin;
        List<Action<SKCanvas>> steps = [];
        List<Lettering> texts = [];
        void Put(Picture picture, float left, float top)
        {
            steps.Add(canvas => canvas.DrawPicture(picture.Shapes, left, top));
            texts.AddRange(picture.Texts.Select(text => text with { At = text.At + new SKPoint(left, top) }));
        }
        float Write(string text, float left, float top, float room, SKFont font, ScottPlot.Color colour)
        {
            var lettering = new Lettering(Typefaces.Shorten(text, room, font), new(left, top + 13), font, colour.ToSKColor());
            if (Typefaces.CanSet(lettering.Text)) steps.Add(lettering.Draw);
            else texts.Add(lettering);
            return lettering.Width;
        }

        float x = Margin + (stamp == "" ? 0 : Write(stamp, Margin, y, width, Typefaces.Bold, Palette.Of(Ink.Vermilion)) + 20);
        foreach (var (label, key) in Legend)
        {
            if (x > Margin && x + 32 + Typefaces.Width(label) > width - Margin) (x, y) = (Margin, y + LineHeight);
            Put(key, x, y);
            x += 52 + Write(label, x + 32, y, width - Margin - x - 32, Typefaces.Regular, Palette.Text);
        }
        if (x > Margin) y += LineHeight + 8;

        foreach (var row in Figure.Panels.Zip(Panels).Chunk(columns))
        {
            float noteTop = y + (row.Any(cell => cell.First.Title != "") ? 18 : 0);
            float plotTop = noteTop + (row.Any(cell => cell.First.Note != "") ? 18 : 0);
            foreach (var (column, (panel, picture)) in row.Index())
            {
                x = Margin + column * PanelWidth;
                Write(panel.Title, x, y, PanelWidth - Margin, Typefaces.Bold, Palette.Text);
                Write(panel.Note, x, noteTop, PanelWidth - Margin, Typefaces.Regular, Palette.Faint);
                Put(picture, x, plotTop);
            }
            y = plotTop + row.Max(cell => cell.Second.Size.Height) + Margin;
        }
        var shapes = PanelPlot.Record(width, y, canvas =>
        {
            using var white = new SKPaint { Color = SKColors.White };
            canvas.DrawRect(0, 0, width, y, white);
            foreach (var step in steps) step(canvas);
        });
        return new(shapes, texts);
    }

    public void Dispose()
    {
        foreach (var picture in Panels.Concat(PhonePanels).Concat(Legend.Select(entry => entry.Key))) picture.Dispose();
    }
}
