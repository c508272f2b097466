using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Rookery.Reports;

/// <summary>Draws a panel, without its title, as a picture that can be replayed into SVG and PNG.</summary>
internal static class PanelPlot
{
    public const int PageWidth = 960;
    public const int PhoneWidth = 320;

    public static Picture Draw(Panel panel, int width)
    {
        int height = panel.Y.Categories is { } rows ? Math.Max(110, 56 + 24 * rows.Count) : 160 + width / 6;
        var extents = panel.Marks.Select(MarkPlotter.Extent).ToList();
        float top = 12, bottom = panel.X.Label == "" ? 28 : 46;
        var up =
            new Scale(WithRoomForPoints(panel), extents.SelectMany(extent => extent.Y), height - top - bottom, upright: true);
        float ticks = up.Ticks.Select(tick => Typefaces.Width(tick.Text)).DefaultIfEmpty(0).Max();
        float left = Math.Max(ticks + 10, up.Ticks.Length > 0 ? 42 : 24) + (panel.Y.Label == "" ? 0 : 27), right = 20;
        var across = new Scale(panel.X, extents.SelectMany(extent => extent.X), width - left - right, upright: false);

        using var plot = NewPlot(across, up, new(left, right, bottom, top));
        plot.Grid.XAxisStyle.IsVisible = panel.Y.Categories is not null;
        string xLabel = Typefaces.Shorten(panel.X.Label, width - left, Typefaces.Regular);
        string yLabel = Typefaces.Shorten(panel.Y.Label, height - bottom, Typefaces.Regular);
        Style(plot.Axes.Bottom, across, xLabel);
        Style(plot.Axes.Left, up, yLabel);
        plot.Axes.Left.MinimumSize = plot.Axes.Left.MaximumSize = left + 4;
        plot.Axes.Bottom.FrameLineStyle.Width = 1;
        plot.Axes.Left.MajorTickStyle.Color = Colors.Transparent;
        var plotter = new MarkPlotter(plot, across, up);
        foreach (var mark in panel.Marks) plotter.Add(mark);
        var inner = new SKRect(left, top, width - right, height - bottom);
        var texts = AxisTexts(inner, across, up, xLabel, yLabel).Where(text => !Typefaces.CanSet(text.Text));
        return new(Record(plot, width, height), [.. texts]);
    }

    /// <summary>The sample of some marks that stands beside their label in a legend.</summary>
    public static Picture Key(IEnumerable<Mark> marks)
    {
        var unit = new Scale(new("", AxisKind.Bare) { Min = 0, Max = 1 }, [], 1, upright: false);
        using var plot = NewPlot(unit, unit, new(0));
        plot.HideGrid();
        foreach (var axis in plot.Axes.GetAxes()) axis.IsVisible = false;
        var plotter = new MarkPlotter(plot, unit, unit);
        foreach (var mark in marks)
        {
            plotter.Add(mark switch
            {
                Line line => line with { X = [0, 1], Y = [0.5, 0.5] },
                Band band => band with { X = [0, 1], Lower = [0.1, 0.1], Upper = [0.9, 0.9] },
                Points points => points with { X = [0.5], Y = [0.5], Lower = points.Lower is null ? null : [0], Upper = [1] },
                Bars bars => bars with { X = [0.5], Tops = [0.9], Bottoms = [0.1], Width = 0.6 },
                Rule rule => (rule.Upright ? Rule.AtX(0.5) : Rule.AtY(0.5)) with { Ink = rule.Ink, Stroke = rule.Stroke },
                _ => new Scatter([0.3, 0.5, 0.7], [0.3, 0.7, 0.4]) { Ink = mark.Ink },
            });
        }
        return new(Record(plot, 26, 16), []);
    }

    public static SKPicture Record(float width, float height, Action<SKCanvas> draw)
    {
        using var recorder = new SKPictureRecorder();
        draw(recorder.BeginRecording(SKRect.Create(width, height)));
        return recorder.EndRecording();
    }

    /// <summary>The vertical axis, reaching a little below its given start if a point would be cut in half there.</summary>
    private static Axis WithRoomForPoints(Panel panel)
    {
        if (panel.Y is not { Min: double min, Kind: not AxisKind.Log }) return panel.Y;
        var heights = panel.Marks.SelectMany(mark => MarkPlotter.Extent(mark).Y).Where(double.IsFinite);
        double room = 0.03 * ((panel.Y.Max ?? heights.DefaultIfEmpty(min).Max()) - min);
        bool cut = panel.Marks.OfType<Points>().Any(points => points.Y.Any(y => y >= min && y < min + room));
        return cut ? panel.Y with { Min = min - room } : panel.Y;
    }

    /// <summary>
    /// One pass of the library's steps. Its own Render draws a new plot twice, and a recording would keep both.
    /// </summary>
    private static SKPicture Record(Plot plot, int width, int height) => Record(width, height, canvas =>
    {
        using var pack = new RenderPack(plot, new(0, width, height, 0), canvas);
        foreach (var step in plot.RenderManager.RenderActions)
        {
            pack.CanvasState.Save();
            step.Render(pack);
            pack.CanvasState.RestoreAll();
        }
    });

    private static Plot NewPlot(Scale across, Scale up, PixelPadding padding)
    {
        _ = Typefaces.Regular; // The font must be known to the library before its first plot.
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Layout.Fixed(padding);
        plot.Axes.SetLimits(across.Start, across.End, up.Start, up.End);
        plot.Axes.FrameWidth(0);
        plot.Axes.FrameColor(Palette.Frame);
        plot.Grid.MajorLineColor = Palette.Grid;
        return plot;
    }

    /// <summary>The words of the axes, placed as the library places them around the plot's inner box.</summary>
    private static IEnumerable<Lettering> AxisTexts(SKRect inner, Scale across, Scale up, string xLabel, string yLabel)
    {
        static float Share(Scale scale, double at) => (float)((at - scale.Start) / (scale.End - scale.Start));
        static Lettering Text(string text, float x, float y, SKTextAlign align) =>
            new(text, new(x, y), Typefaces.Regular, Palette.Faint.ToSKColor()) { Align = align };

        foreach (var (at, text) in across.Ticks)
            yield return Text(text, inner.Left + Share(across, at) * inner.Width, inner.Bottom + 16, SKTextAlign.Center);
        foreach (var (at, text) in up.Ticks)
            yield return Text(text, inner.Left - 9, inner.Bottom - Share(up, at) * inner.Height + 3, SKTextAlign.Right);
        yield return Text(xLabel, inner.MidX, inner.Bottom + 35, SKTextAlign.Center);
        yield return Text(yLabel, 16, inner.MidY, SKTextAlign.Center) with { Upright = true };
    }

    /// <summary>The library sets only what the bundled font can.</summary>
    private static void Style(IAxis axis, Scale scale, string label)
    {
        static string Plain(string text) => Typefaces.CanSet(text) ? text : "";
        axis.TickGenerator =
            new NumericManual([.. scale.Ticks.Select(tick => new Tick(tick.At, Plain(tick.Text), isMajor: true))]);
        (axis.Label.Text, axis.Label.Bold, axis.MajorTickStyle.Color) = (Plain(label), false, Palette.Frame);
        foreach (var style in (LabelStyle[])[axis.Label, axis.TickLabelStyle])
            (style.FontName, style.FontSize, style.ForeColor) = (Typefaces.Family, Typefaces.TextSize, Palette.Faint);
    }
}
