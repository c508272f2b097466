using ScottPlot;

namespace Rookery.Reports;

/// <summary>Adds marks to a plot, on its two scales.</summary>
internal sealed class MarkPlotter(Plot plot, Scale across, Scale up)
{
    /// <summary>The values that a mark needs each axis to take in.</summary>
    public static (IEnumerable<double> X, IEnumerable<double> Y) Extent(Mark mark) => mark switch
    {
        Line line => (line.X, line.Y),
        Band band => (band.X, [.. band.Lower, .. band.Upper]),
        Points { Horizontal: true } points => ([.. points.X, .. points.Lower ?? [], .. points.Upper ?? []], points.Y),
        Points points => (points.X, [.. points.Y, .. points.Lower ?? [], .. points.Upper ?? []]),
        Scatter cloud => (cloud.X, cloud.Y),
        Bars bars =>
            (bars.X.SelectMany(x => new[] { x - bars.Width / 2, x + bars.Width / 2 }), [.. bars.Tops, .. bars.Bottoms ?? [0]]),
        Rule rule => rule.Upright ? ([rule.At], []) : ([], [rule.At]),
        Labels labels => (labels.X, labels.Y),
        _ => ([], []),
    };

    public void Add(Mark mark)
    {
        var colour = Palette.Of(mark.Ink);
        switch (mark)
        {
            case Line line:
                foreach (var run in Runs(line.X.Zip(line.Y, At))) AddLine(run, colour, 2, line.Stroke);
                break;
            case Band { X: [double x] } lone:
                double half = 0.01 * (across.End - across.Start);
                Add(lone with
                {
                    X = [x - half, x + half],
                    Lower = [.. lone.Lower, .. lone.Lower],
                    Upper = [.. lone.Upper, .. lone.Upper]
                });
                break;
            case Band band:
                var edge = band.X.Zip(band.Upper, Clamped).Concat(band.X.Zip(band.Lower, Clamped).Reverse());
                AddArea([.. edge.Where(IsFinite)], colour.WithAlpha(0.2));
                break;
            case Points points:
                AddErrorBars(points, colour);
                AddSymbols(
                    points.X.Zip(points.Y, At), colour, points.Symbol, points.Symbol is Symbol.Circle or Symbol.Square ? 6 : 8);
                break;
            case Scatter cloud:
                AddSymbols(cloud.X.Zip(cloud.Y, At), colour.WithAlpha(0.35), Symbol.Circle, 3.5f);
                break;
            case Bars bars:
                AddBars(bars, bars.Pale ? colour.WithAlpha(0.4) : colour);
                break;
            case Rule rule:
                double at = (rule.Upright ? across : up).Place(rule.At);
                Coordinates[] ends = rule.Upright
                    ? [new(at, up.Start), new(at, up.End)]
                    : [new(across.Start, at), new(across.End, at)];
                if (double.IsFinite(at)) AddLine(ends, colour, 1.3f, rule.Stroke);
                break;
            case Labels labels:
                foreach (var (place, words) in labels.X.Zip(labels.Y, At).Zip(labels.Texts).Where(pair => IsFinite(pair.First)))
                {
                    var text = plot.Add.Text(Html.Printable(words), place);
                    (text.LabelFontSize, text.LabelFontColor, text.LabelAlignment) = (11, colour, Alignment.MiddleCenter);
                }
                break;
        }
    }

    private static bool IsFinite(Coordinates point) => double.IsFinite(point.X) && double.IsFinite(point.Y);

    private static IEnumerable<Coordinates[]> Runs(IEnumerable<Coordinates> points)
    {
        List<Coordinates> run = [];
        foreach (var point in points.Append(Coordinates.NaN))
        {
            if (IsFinite(point))
            {
                run.Add(point);
                continue;
            }
            if (run.Count > 0) yield return [.. run];
            run.Clear();
        }
    }

    private Coordinates At(double x, double y) => new(across.Place(x), up.Place(y));

    /// <summary>For the end of a bar or band, which runs to the edge where a logarithmic axis cannot hold it.</summary>
    private Coordinates Clamped(double x, double y) => new(Clamp(across, x), Clamp(up, y));

    private static double Clamp(Scale scale, double value) =>
        value <= 0 && !double.IsFinite(scale.Place(value)) ? scale.Start : scale.Place(value);

    private void AddLine(Coordinates[] points, Color colour, float width, Stroke stroke)
    {
        if (points.Length == 1) AddSymbols(points, colour, Symbol.Square, 4);
        var line = plot.Add.ScatterLine(points, colour);
        (line.LineWidth, line.LinePattern) = (width, Palette.Of(stroke));
        if (stroke != Stroke.Solid) plot.Add.Plottable(new EndOfDashes());
    }

    private void AddArea(Coordinates[] edge, Color colour)
    {
        if (edge.Length < 3) return;
        var area = plot.Add.Polygon(edge);
        (area.FillColor, area.LineWidth) = (colour, 0);
    }

    private void AddSymbols(IEnumerable<Coordinates> points, Color colour, Symbol symbol, float size)
    {
        Coordinates[] finite = [.. points.Where(IsFinite)];
        if (finite.Length > 0)
            plot.Add.Markers(finite, Palette.Of(symbol), size, colour).MarkerLineWidth = symbol == Symbol.OpenCircle ? 1.5f : 0;
    }

    private void AddErrorBars(Points points, Color colour)
    {
        if (points is not { Lower: { } lower, Upper: { } upper }) return;
        for (int index = 0; index < lower.Count; index++)
        {
            Coordinates End(double limit) =>
                points.Horizontal ? Clamped(limit, points.Y[index]) : Clamped(points.X[index], limit);
            Coordinates[] ends = [End(lower[index]), End(upper[index])];
            if (ends.All(IsFinite)) AddLine(ends, colour, 1.1f, Stroke.Solid);
        }
    }

    private void AddBars(Bars bars, Color colour)
    {
        for (int index = 0; index < bars.X.Count; index++)
        {
            double left = bars.X[index] - bars.Width / 2, right = left + bars.Width;
            double bottom = bars.Bottoms?[index] ?? 0, top = bars.Tops[index];
            Coordinates[] corners = [Clamped(left, bottom), Clamped(left, top), Clamped(right, top), Clamped(right, bottom)];
            if (top != bottom && corners.All(IsFinite)) AddArea(corners, colour);
        }
    }
}
