using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Reports;

/// <summary>Draws each stream of data against the fit: on the figure of the quantity that it estimates, or on its own.</summary>
internal static class DataFigures
{
    /// <summary>The rows that estimate a quantity directly.</summary>
    public static IEnumerable<DataRow> Direct(FitView fit, Quantity quantity) =>
        fit.Analysis.FittedRows().Where(row => row.Stream.Figure is null && row.Stream.Quantity == quantity);

    /// <summary>Those of them that belong on one panel, as points with their limits.</summary>
    public static IEnumerable<Mark> Marks(FitView fit, Quantity quantity, Func<DataRow, bool> onPanel) =>
        from row in Direct(fit, quantity).Where(onPanel)
        group row by row.Stream into rows
        let label = $"{char.ToUpperInvariant(rows.Key.Noun[0])}{rows.Key.Noun[1..]} and its 95% limits"
        from points in FitView.Intervals(Points(fit, rows), label, Ink.Vermilion, Symbol.Diamond)
        select points;

    /// <summary>The figures of those of some streams that have their own, with a panel for each series.</summary>
    public static IEnumerable<Figure> Own(FitView fit, Func<DataStream, bool> chosen)
    {
        VitalRates[]? rates = null;
        foreach (var stream in fit.Analysis.Data.Streams.Where(chosen))
        {
            if (stream.Figure is not { } figure) continue;
            rates ??= RowFit.RatesOf(fit.Analysis, fit.Parameters, fit.Draws);
            var axis = figure.IsShare ? new(figure.Axis) { Min = 0, Max = 1.03 } : Axis.FromZero(figure.Axis);
            var panels =
                from row in stream.Shown(fit.Analysis).Rows(fit.Analysis).Where(row => row.IsFitted)
                group row by row.Series into series
                select new Panel(series.Key, fit.Years, axis,
                [
                    .. FitView.Intervals(Points(fit, series), figure.Points, Ink.Grey),
                    .. FitView.Trend(Expected(fit, series.First(), rates)),
                ]);
            yield return new(figure.Name, figure.Caption, [.. panels]);
        }
    }

    private static IEnumerable<(double, double, double, double)> Points(FitView fit, IEnumerable<DataRow> rows)
    {
        var means = new VitalRates(fit.Analysis, fit.Posterior.MeanParameters(), new(fit.Analysis));
        return
            from row in rows
            let shown = row.Error(means).Shown
            select ((double)row.Year, shown.Value, shown.Lower, shown.Upper);
    }

    /// <summary>What an observation like this one should find in each year.</summary>
    private static IReadOnlyList<(int, Summary)> Expected(FitView fit, DataRow like, VitalRates[] rates) =>
        fit.Series(Area.Of(fit.Analysis, like.Regions), year =>
        {
            var against = new RowFit(like.InYear(year), rates, fit.Draws);
            return [.. Enumerable.Range(0, against.Count).Select(draw => against.Error(draw).ShownAt(against.Truth(draw)))];
        });
}
