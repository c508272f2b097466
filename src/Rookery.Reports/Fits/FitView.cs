using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Reports;

/// <summary>A fit as the sections of its report read it.</summary>
internal sealed class FitView(DerivedResults results)
{
    public const string EstimateLabel = "Estimate and 95% interval";

    private readonly ILookup<(string, string), Estimate> estimates =
        results.Posterior.Estimates.ToLookup(row => (row.Quantity, row.Region));

    public DerivedResults Results => results;

    public Posterior Posterior => results.Posterior;

    public Analysis Analysis => Posterior.Analysis;

    public Draws Draws => Posterior.Draws;

    public ParameterList Parameters { get; } = new(results.Posterior.Analysis);

    public Area Total { get; } = Area.Total(results.Posterior.Analysis);

    public IEnumerable<Area> Regions => Area.Each(Analysis);

    /// <summary>The regions, and their total if there are several.</summary>
    public IEnumerable<Area> Areas => Analysis.Regions.Count > 1 ? Regions.Append(Total) : Regions;

    /// <summary>The same years in every panel, whenever its region starts.</summary>
    public Axis Years => Axis.Year with { Min = Analysis.FirstYear - YearMargin, Max = Analysis.LastYear + YearMargin };

    /// <summary>What the surveys' own errors are multiplied by; 1 where the model does not use them.</summary>
    public double SeMultiplier =>
        Analysis.SurveyModel is { IsCount: false, Width: ErrorWidth.SurveySe or ErrorWidth.SurveyCv } model
            ? model.SeMultiplier
            : 1;

    /// <summary>The year from which the model holds every region.</summary>
    public int LastStart => Total.Regions.Max(Analysis.StartYear);

    private double YearMargin => Math.Max(0.6, 0.03 * Analysis.Years);

    /// <summary>Whether a derived row is worth showing: a lone region's total would only repeat it.</summary>
    public bool Shows(string region) => Analysis.Regions.Count > 1 || region != Estimate.Total;

    public IReadOnlyList<(int Year, Summary Value)> Series(Quantity quantity, Area area) =>
        estimates[(StateLayout.NameOf(quantity), area.Name)].ToList() is [_, ..] rows
            ? [.. rows.Select(row => (row.Year, row.Value))]
            : Series(area, year => Draws.Sum(quantity, area.Regions, year));

    /// <summary>The summary of any number that has a value in each draw and year.</summary>
    public IReadOnlyList<(int Year, Summary Value)> Series(Area area, Func<int, double[]> values) =>
        [.. Enumerable.Range(Analysis.FirstYear, Analysis.Years).Skip(area.StartYear(Analysis) - Analysis.FirstYear)
            .Select(year => (year, Draws.Summarise(values(year))))];

    /// <summary>The last year in which any of an area's regions has data.</summary>
    public int LastDataYear(Area area) => area.Regions.Max(region => Analysis.LastDataYear(region));

    /// <summary>A line where an area's data end, if the model runs on.</summary>
    public Mark[] ForecastStart(Area area) => LastDataYear(area) < Analysis.LastYear
        ? [Rule.AtX(LastDataYear(area)) with { Stroke = Stroke.Dotted, Label = "Last survey; later years are a forecast" }]
        : [];

    /// <summary>The posterior mean as a line within its interval.</summary>
    public static Mark[] Trend(IReadOnlyList<(int Year, Summary Value)> series)
    {
        double[] years = [.. series.Select(row => (double)row.Year)];
        return
        [
            new Band(years, [.. series.Select(row => row.Value.Lower)],
                [.. series.Select(row => row.Value.Upper)]) { Label = EstimateLabel },
            new Line(years, [.. series.Select(row => row.Value.Mean)]) { Label = EstimateLabel },
        ];
    }

    /// <summary>
    /// Points with their limits, as a list that is empty if there are none, so that the legend leaves them out.
    /// </summary>
    public static Points[] Intervals(
        IEnumerable<(double At, double Value, double Lower, double Upper)> points, string label, Ink ink,
        Symbol symbol = Symbol.Circle, bool horizontal = false)
    {
        var rows = points.ToList();
        double[] places = [.. rows.Select(row => row.At)], values = [.. rows.Select(row => row.Value)];
        var marks = new Points(horizontal ? values : places, horizontal ? places : values)
        {
            Lower = [.. rows.Select(row => row.Lower)],
            Upper = [.. rows.Select(row => row.Upper)],
            Label = label,
            Ink = ink,
            Symbol = symbol,
            Horizontal = horizontal,
        };
        return rows.Count > 0 ? [marks] : [];
    }
}
