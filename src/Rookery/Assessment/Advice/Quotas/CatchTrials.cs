using MathNet.Numerics.Statistics;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>
/// Tries constant catches against a rule's aim, all on the same random numbers. Areas are numbered as the fits' are.
/// </summary>
internal sealed class CatchTrials
{
    // The outputs of each area: the size that the rule judges, the animals not found, and the lowest size.
    private const int Judged = 0, Missing = 1, Lowest = 2, OutputsOfArea = 3;

    private readonly Paths paths;
    private readonly QuotaRule rule;
    private readonly CatchMix mix;
    private readonly Projector projector;
    private readonly Removal[] recorded;
    private readonly double[] peaks;

    public CatchTrials(Paths paths, QuotaRule rule, CatchMix mix, LargestSize largest, FutureValues futureValues)
    {
        (this.paths, this.rule, this.mix) = (paths, rule, mix);
        var fits = paths.Fits;
        int last = fits.LastYear, areas = fits.Areas.Count;
        recorded = [.. fits.Analysis.Removals.Where(removal => removal.Year == last)];
        CatchYears = new(recorded.Length > 0 ? last + 1 : last, last + rule.Years - 1);
        if (CatchYears.From > CatchYears.To)
        {
            throw new InputException(
                ErrorCode.BadValue, null, null,
                $"The removals of {last} are recorded already, so no quota can act by {last + 1}.",
                "Give --years 2 or more.");
        }

        IEnumerable<Term> Outputs(Future future, Area area)
        {
            Term Size(int year) => future.Of(Quantity.Population, area, year);
            var lowest = Enumerable.Range(last + 1, rule.Years).Select(Size).Aggregate(Term.Min);
            yield return rule.Kind == RuleKind.Stable ? Size(last + rule.Years) : lowest;
            yield return Term.Sum(Enumerable.Range(CatchYears.From, CatchYears.To - CatchYears.From + 1)
                .Select(year => future.Shortfall(area, year)));
            yield return lowest;
        }
        var none = new double[areas - 1];
        projector = new(
            paths, last + rule.Years, futureValues, Removals(none), "quota", future =>
                fits.Areas.SelectMany(area => Outputs(future, area)));
        Present = PresentSizes(paths, futureValues);
        double[] largestSizes = [.. fits.Areas.Select(area => largest.Of(area).Size)];

        // A fall is measured from the top, even where the top is the forecast from which the advice starts.
        peaks = fits.StartsFromForecast
            ? [.. largestSizes.Select((size, area) => Math.Max(size, Present[area].Average()))]
            : largestSizes;
        Levels = [.. largestSizes.Select((size, index) => rule.Kind == RuleKind.Stable
            ? Inference.Statistics.Quantile(Present[index], 0.5)
            : rule.Level * size)];
    }

    /// <summary>The years after whose breeding seasons the catch is taken.</summary>
    public Period CatchYears { get; }

    /// <summary>Draws of each area's population in the last year.</summary>
    public IReadOnlyList<double[]> Present { get; }

    /// <summary>The population that each area must keep.</summary>
    public IReadOnlyList<double> Levels { get; }

    public IReadOnlyList<string> Notes => projector.Notes;

    public IReadOnlyList<Warning> Warnings => projector.Warnings;

    /// <summary>Projects a quota for each region, counted as the rule counts it.</summary>
    public TrialResult Run(double[] quotas, StageProgress stage = default) =>
        new(this, projector.Run(Removals(Records(quotas)), stage));

    /// <summary>The animals that would be recorded under a quota for each region.</summary>
    public double[] Records(double[] quotas) =>
        rule.CountsDeaths ? [.. quotas.Select((deaths, region) => deaths / mix.DeathsPerRecord(region))] : quotas;

    /// <summary>
    /// A single fit's own draws; for an average, the paths, some of which may have to be run on to the last year.
    /// </summary>
    private static double[][] PresentSizes(Paths paths, FutureValues futureValues)
    {
        var fits = paths.Fits;
        if (fits.Models is [var only])
            return [.. fits.Areas.Select(area => only.Posterior.Draws.Sum(Quantity.Population, area.Regions, fits.LastYear))];
        var now = new Projector(
            paths, fits.LastYear, futureValues, [], "present", future =>
                fits.Areas.Select(area => future.Of(Quantity.Population, area, fits.LastYear)));
        return Array.ConvertAll(now.Run([]), Paths.Widen);
    }

    private List<Removal> Removals(double[] catches) => [.. recorded, .. mix.Removals(catches, CatchYears)];

    internal sealed class TrialResult(CatchTrials trials, float[][] columns)
    {
        /// <summary>The chance that an area misses the aim.</summary>
        public Chance Risk(int area) => trials.paths.Below(Column(area, Judged), trials.Levels[area]);

        /// <summary>The chance that in some year its catch cannot all be taken.</summary>
        public Chance Shortfall(int area) => trials.paths.Any(Column(area, Missing));

        /// <summary>All the chances of an area, at the catch that was taken from it.</summary>
        public RiskPoint Point(int area, double animals) =>
            new(animals, Risk(area), Shortfall(area), Fall(area, 0.7), Fall(area, 0.3));

        /// <summary>Seals to spare in the path that decides: not below zero exactly when the risk is within the rule.</summary>
        public double Margin(int area)
        {
            int allowed = (int)((1 - trials.rule.Probability) * trials.paths.Count + 1e-6);
            return ArrayStatistics.OrderStatisticInplace([.. Column(area, Judged)], allowed + 1) - trials.Levels[area];
        }

        private Chance Fall(int area, double share) => trials.paths.Below(Column(area, Lowest), share * trials.peaks[area]);

        private float[] Column(int area, int output) => columns[OutputsOfArea * area + output];
    }
}
