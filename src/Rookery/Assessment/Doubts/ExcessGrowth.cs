using MathNet.Numerics.Statistics;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>
/// Finds counts that rise faster than births can explain. The ceiling is the root of the Euler-Lotka equation, with no
/// density and no removals, at the fastest rates that the priors allow.
/// </summary>
internal static class ExcessGrowth
{
    private const int PriorDraws = 400, FewestCounts = 4, FewestYears = 4;

    /// <summary>The ceiling is this quantile of the growth that the priors give.</summary>
    private const double Fastest = 0.99;

    /// <summary>Below this many pups, chance alone can double a colony.</summary>
    private const double FewestPups = 30;

    /// <summary>No prior that suits a seal has its ceiling below this, so slower counts need no closer look.</summary>
    private const double Unremarkable = 0.04;

    /// <param name="posterior">The fit.</param>
    /// <param name="all">Its surveys.</param>
    /// <param name="outliers">Counts that are named already, and left out here.</param>
    /// <param name="strainsToGrow">
    /// Whether the rates lie high in their priors. Noisy counts then need not prove the case alone.
    /// </param>
    public static IEnumerable<(CountSeries, Warning)> Find(
        Posterior posterior, IReadOnlyList<CountSeries> all, IReadOnlyList<OutlyingCount> outliers, bool strainsToGrow)
    {
        var analysis = posterior.Analysis;
        VitalRates[]? priorRates = null;
        foreach (var series in analysis.Biology.Movement == Movement.None ? all : Whole(all, outliers, analysis))
        {
            var rises = Rise.All(OutlyingCount.Others(series, outliers)).ToList();
            double limit = FitDoubts.FalseAlarm / all.Count / Math.Sqrt(rises.Count);
            rises.RemoveAll(rise => rise.Slope < Unremarkable || !(strainsToGrow || rise.Exceeds(rise.FittedSlope, limit)));
            if (rises.Count == 0) continue;

            priorRates ??= PriorRates(analysis);
            double ceiling = series.Regions.Max(region => priorRates.Select(rates => LogGrowth(rates, region)).Quantile(Fastest));
            var proven = rises.Where(rise => rise.Exceeds(ceiling, limit) && rise.Exceeds(rise.FittedSlope, limit)).ToList();
            var likely =
                rises.Where(rise => strainsToGrow && 2 * (rise.To - rise.From) >= series.Counts[^1].Year - series.Counts[0].Year
                && rise.Slope > Math.Max(ceiling, rise.FittedSlope) + rise.Se);
            if ((proven.Count > 0 ? proven : likely).MaxBy(rise => rise.Excess(ceiling)) is not { } worst) continue;

            var warning = Warning.Caution(
                "excess-growth", $"{series.Name}, {worst.From} to {worst.To}",
                $"The number of pups grows faster than a closed population can: by {Prose.Percent(Math.Exp(worst.Slope) - 1)} "
                + $"a year, where the priors on survival and fecundity allow at most {Prose.Percent(Math.Exp(ceiling) - 1)}. "
                + "Animals probably arrive from elsewhere, or the surveys cover more than they did.",
                "Fit it together with the colonies that feed it, or start after the rise with data.first_year. "
                + "If the survey method changed, set observations.scale_from_year.");
            bool grave = proven.Count > 0 && strainsToGrow && worst.Excess(ceiling) >= Math.Log(2);
            yield return (series, grave ? warning with { Severity = Severity.DoNotUse } : warning);
        }
    }

    /// <summary>The logarithm of the yearly growth at low density, by bisection of the Euler-Lotka equation.</summary>
    public static double LogGrowth(VitalRates rates, int region)
    {
        int last = rates.Analysis.Biology.LastClass;
        double[] survival = new double[last + 1], daughters = new double[last + 1];
        survival[0] = rates.Parameters[ParameterNames.PupSurvival, region].Value;
        for (int age = 1; age <= last; age++)
        {
            survival[age] = rates.Survival(region, age, year: null).Value.Value;
            daughters[age] = 0.5 * rates.Parameters[ParameterNames.Fecundity, region].Value
                * rates.Maturity(region, age, int.MaxValue).Value.Value;
        }

        double low = survival[last], high = 2;
        for (int step = 0; step < 40; step++)
        {
            double growth = (low + high) / 2, alive = 1, sum = 0;
            for (int age = 1; age <= last; age++)
            {
                alive *= survival[age - 1] / growth;
                sum += alive * daughters[age] / (age == last ? 1 - survival[last] / growth : 1);
            }

            (low, high) = sum > 1 ? (growth, high) : (low, growth);
        }

        return Math.Log(high);
    }

    private static VitalRates[] PriorRates(Analysis analysis)
    {
        var (list, conditions, random) = (new ParameterList(analysis), new Conditions(analysis), new RandomStream(new Seed(1)));
        return [.. Enumerable.Range(0, PriorDraws).Select(_ =>
        {
            // A quantile is dear, so only the parameters that are asked for are drawn.
            var drawn = new Rate?[list.Count];
            ParameterValues? values = null;
            Rate Draw(Parameter parameter) => (parameter.Prior.Quantile(random.Uniform()), parameter.Common) switch
            {
                (double deviate, { } common) => values!.Regional(common, deviate),
                (double value, null) => Rate.Of(value),
            };
            values = new(list, index => drawn[index] ??= Draw(list.Estimated[index]));
            return new VitalRates(analysis, values, conditions);
        })];
    }

    /// <summary>
    /// Where animals move, only all the regions together are closed: their sums, in the years that all were counted.
    /// </summary>
    private static IEnumerable<CountSeries> Whole(
        IReadOnlyList<CountSeries> all, IReadOnlyList<OutlyingCount> outliers, Analysis analysis)
    {
        int regions = analysis.Regions.Count;
        if (all.FirstOrDefault(series => series.Regions.Count == regions) is { } counted) return [counted];
        var sums =
            from series in all
            where series.Regions.Count == 1
            from count in OutlyingCount.Others(series, outliers).DistinctBy(count => count.Year)
            group count by count.Year into year
            where year.Count() == regions
            orderby year.Key
            let sd = Math.Sqrt(year.Sum(count => Math.Pow(count.KnownSd(count.Fitted), 2)))
            select new Count(year.Key, year.Sum(count => count.Observed), year.Sum(count => count.Fitted), _ => sd);
        return [new("All regions together", Area.Total(analysis).Regions, analysis.SurveyModel, [.. sums])];
    }

    /// <summary>The least-squares slope of some consecutive log counts, and of the fit in the same years.</summary>
    private sealed record Rise(int From, int To, double Slope, double Se, int DegreesOfFreedom, double FittedSlope)
    {
        public static IEnumerable<Rise> All(List<Count> counts) =>
            from first in Enumerable.Range(0, counts.Count)
            where counts[first].Observed > 0
            from last in Enumerable.Range(first, counts.Count - first).Skip(FewestCounts - 1)
            where counts[last].Year - counts[first].Year >= FewestYears && counts[last].Observed >= FewestPups
            select Of(counts[first..(last + 1)]);

        public bool Exceeds(double slope, double limit) =>
            Slope > slope + 2 * Se && CountSeries.Chance((Slope - slope) / Se, DegreesOfFreedom) < 2 * limit;

        /// <summary>The logarithm of how many times more pups there are at its end than a slope would give.</summary>
        public double Excess(double slope) => (Slope - slope) * (To - From);

        private static Rise Of(List<Count> counts)
        {
            double middle = counts.Average(count => count.Year), level = counts.Average(count => count.Log);
            double spread = counts.Sum(count => Math.Pow(count.Year - middle, 2));
            double slope = counts.Sum(count => (count.Year - middle) * count.Log) / spread;
            double fitted = counts.Sum(count => (count.Year - middle) * Count.LogOf(count.Fitted)) / spread;
            double scatter = counts.Sum(count => Math.Pow(count.Log - level - slope * (count.Year - middle), 2))
                / (counts.Count - 2);
            double variance = counts.Sum(count =>
                Math.Pow((count.Year - middle) / spread, 2)
                    * Math.Max(scatter, count.LeastVariance(Math.Max(count.Observed, 0))));
            return new(counts[0].Year, counts[^1].Year, slope, Math.Sqrt(variance), counts.Count - 2, fitted);
        }
    }
}
