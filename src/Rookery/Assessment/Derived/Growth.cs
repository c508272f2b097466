using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>How the pups or the population of an area changed between two years, worked out draw by draw.</summary>
/// <param name="Quantity">Pups or population.</param>
/// <param name="Region">A region, or the total.</param>
/// <param name="Period">The two years.</param>
/// <param name="Annual">
/// The steady yearly growth that gives the change: 0.05 is 5% a year. Null as <paramref name="Change"/> is.
/// </param>
/// <param name="Change">The difference as a share of the first year's number. Null if some draw then has no animals.</param>
/// <param name="Difference">In animals.</param>
/// <param name="ChanceOfIncrease">The posterior probability that the difference is above zero.</param>
internal sealed record Growth(
    Quantity Quantity, string Region, Period Period, Summary? Annual, Summary? Change, Summary Difference,
    double ChanceOfIncrease)
{
    /// <summary>A region has no row for a period that begins before it starts.</summary>
    public static IReadOnlyList<Growth> Of(Posterior posterior)
    {
        List<Growth> rows = [];
        foreach (var quantity in (Quantity[])[Quantity.Pups, Quantity.Population])
        {
            foreach (var area in Area.All(posterior.Analysis))
            {
                foreach (var period in Periods(posterior.Analysis, area)) rows.Add(Of(posterior, quantity, area, period));
            }
        }
        return rows;
    }

    /// <summary>
    /// Counts only the regions that had started by the first year, so that a region's entry is not taken for growth.
    /// </summary>
    public static Growth Of(Posterior posterior, Quantity quantity, Area area, Period period)
    {
        var draws = posterior.Draws;
        int[] started = [.. area.Regions.Where(region => posterior.Analysis.StartYear(region) <= period.From)];
        double[] before = draws.Sum(quantity, started, period.From), after = draws.Sum(quantity, started, period.To);
        double[] annual = new double[draws.Count], change = new double[draws.Count], difference = new double[draws.Count];
        int increases = 0;
        bool defined = true;
        for (int draw = 0; draw < draws.Count; draw++)
        {
            double ratio = Math.Max(after[draw], 0) / before[draw];
            annual[draw] = Math.Pow(ratio, 1.0 / (period.To - period.From)) - 1;
            change[draw] = ratio - 1;
            difference[draw] = after[draw] - before[draw];
            if (difference[draw] > 0) increases++;
            defined &= before[draw] > 0;
        }
        return new(
            quantity, area.Name, period, defined ? draws.Summarise(annual) : null, defined ? draws.Summarise(change) : null,
            draws.Summarise(difference), (double)increases / draws.Count);
    }

    /// <summary>The analysis's own periods, or else the area's whole span and the last 10, 5 and 1 years.</summary>
    public static IEnumerable<Period> Periods(Analysis analysis, Area area)
    {
        int last = analysis.LastYear, start = area.StartYear(analysis);
        var periods = analysis.Periods.Count > 0
            ? analysis.Periods
            : [new(start, last), new(last - 10, last), new(last - 5, last), new(last - 1, last)];
        return periods.Where(period => period.From >= start && period.From < period.To && period.To <= last).Distinct();
    }
}
