using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>What sets a quota.</summary>
internal enum QuotaLimit
{
    Rule,

    /// <summary>The aim is missed even with no catch.</summary>
    FailsWithNoCatch,

    /// <summary>The aim is met whatever is taken, so the quota is the most that can be taken every year.</summary>
    Supply,

    /// <summary>A larger catch would make another region miss the aim.</summary>
    OtherRegion,
}

/// <summary>The chances at one yearly catch.</summary>
/// <param name="Catch">Counted as the rule counts it.</param>
/// <param name="Risk">Of missing the aim.</param>
/// <param name="Shortfall">Of not finding the animals in some year.</param>
/// <param name="Below70">Of being below 70% of the largest size, or of a larger forecast present, in some year.</param>
/// <param name="Below30">The same for 30%.</param>
internal sealed record RiskPoint(double Catch, Chance Risk, Chance Shortfall, Chance Below70, Chance Below30);

/// <summary>One area's yearly quota, of both sexes.</summary>
/// <param name="Area">A region, or the whole population.</param>
/// <param name="Point">The quota, counted as the rule counts it, with its risks.</param>
/// <param name="Level">The population whose loss is the risk.</param>
/// <param name="Records">The animals recorded in each region under it.</param>
/// <param name="Curve">Other catches, rising from none.</param>
internal sealed record Quota(Area Area, RiskPoint Point, double Level, double[] Records, IReadOnlyList<RiskPoint> Curve)
{
    public double Animals => Point.Catch;

    public QuotaLimit Limit { get; init; }

    public double? Mcse { get; init; }

    public double? Nmin { get; init; }

    /// <summary>The sum over regions of their records, each times a factor.</summary>
    public double Sum(Func<int, double> perRecord) => Records.Select((animals, region) => animals * perRecord(region)).Sum();
}

/// <summary>
/// Quotas by a rule. The regions' quotas hold when all are taken together, and their sum is the advice. The total's is
/// the rule applied to the whole population, with the catch shared as the regions' quotas are.
/// </summary>
internal sealed class QuotaAdvice
{
    private const double FirstGuess = 0.06;

    private static readonly double[] AboutQuota = [0, 0.25, 0.5, 0.65, 0.8, 0.9, 1, 1.1, 1.2, 1.35, 1.5, 1.75, 2];
    private static readonly double[] AboutPbr = [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6];

    private readonly CatchTrials trials;

    public QuotaAdvice(Paths paths, QuotaRule rule, FutureValues futureValues, StageProgress stage = default)
    {
        (Paths, Rule, Mix) = (paths, rule, new(paths.Fits, rule));
        Largest = new(Fits, rule.LargestTo);
        trials = new(paths, rule, Mix, Largest, futureValues);
        int[] regions = [.. Fits.Areas[^1].Regions];
        double[] sizes = Array.ConvertAll(regions, region => trials.Present[region].Average());
        var regional = Find(
            regions, catches => catches, Array.ConvertAll(sizes, size => FirstGuess * size),
            regions.Length == 1 ? stage : stage.Part(0, 2));

        double[] weights = regional.Any(quota => quota.Animals > 0) ? Array.ConvertAll(regional, quota => quota.Animals) : sizes;
        double[] Shared(double[] total) =>
            Array.ConvertAll(weights, weight => weight > 0 ? total[0] * weight / weights.Sum() : 0);
        Quotas = regions.Length == 1
            ? [regional[0], regional[0] with { Area = Fits.Areas[^1] }]
            : [.. regional, .. Find([regions.Length], Shared, [regional.Sum(quota => quota.Animals)], stage.Part(1, 2))];
        double[] catches = Array.ConvertAll(regional, quota => quota.Animals);
        Sum = trials.Run(catches).Point(regions.Length, catches.Sum());
    }

    public Paths Paths { get; }

    public FittedModels Fits => Paths.Fits;

    public QuotaRule Rule { get; }

    public CatchMix Mix { get; }

    /// <summary>Each region's, then the total's.</summary>
    public IReadOnlyList<Quota> Quotas { get; }

    /// <summary>The same without the total's, where it only repeats the one region's.</summary>
    public IEnumerable<Quota> Distinct => Quotas.Take(Fits.Distinct.Count);

    /// <summary>The sum of the regions' quotas, and the chances of the whole population when each is taken.</summary>
    public RiskPoint Sum { get; }

    public LargestSize Largest { get; }

    public Period CatchYears => trials.CatchYears;

    /// <summary>The last year of the horizon.</summary>
    public int EndYear => Fits.LastYear + Rule.Years;

    public IReadOnlyList<string> Notes =>
        [.. Largest.Notes(Fits.Distinct, setsLevel: Rule.Kind != RuleKind.Stable), .. trials.Notes];

    public IEnumerable<Warning> Warnings => QuotaWarnings.Of(this).Concat(trials.Warnings);

    /// <summary>The share of pups in a quota; null for several regions with no catch, which has no mix.</summary>
    public double? PupShare(Quota quota) =>
        quota.Area.Regions is [int only] ? Mix.PupShare(only)
        : quota.Animals > 0 ? quota.Sum(Mix.PupShare) / quota.Sum(_ => 1)
        : null;

    /// <summary>The removals that the regions' quotas stand for, or that the total's does.</summary>
    public IEnumerable<Removal> Removals(bool ofTotal) => Mix.Removals(
        ofTotal ? Quotas[^1].Records : [.. Quotas.SkipLast(1).Select((quota, region) => quota.Records[region])], CatchYears);

    private Quota[] Find(int[] areas, Func<double[], double[]> byRegion, double[] guess, StageProgress stage)
    {
        bool pbr = Rule.Kind == RuleKind.Pbr;
        double searching = pbr ? 0 : (double)QuotaSolver.UsualTrials / (QuotaSolver.UsualTrials + AboutQuota.Length);
        var solver = new QuotaSolver(trials, Rule, areas, byRegion, stage.Between(0, searching));
        bool linked = areas.Length > 1 && Fits.Models.Any(model => model.Posterior.Analysis.Biology.Movement != Movement.None);
        double[] catches = pbr ? Array.ConvertAll(areas, area => Pbr(area, Rule.NminQuantile)) : solver.Solve(guess, linked);
        for (int index = 0; index < areas.Length; index++)
        {
            // A catch that the model rounds to no deaths at all has not been shown to be safe.
            if (!pbr && Fits.Areas[areas[index]].Regions is [int only] && Mix.RoundedAway(only, catches[index]) == 1)
                catches[index] = 0;
        }

        double[] multiples = pbr ? AboutPbr : AboutQuota;
        var sweeping = stage.Between(searching, 1);
        int sweeps = catches.Contains(0) ? 2 : 1;
        var curves = Sweep(areas, byRegion, multiples, sweeping.Part(0, sweeps), (index, multiple) => multiple * catches[index]);

        // An area with no quota has nothing to scale, so it gets a sweep of its own beside the others' quotas.
        var closed = sweeps == 1 ? curves : Sweep(areas, byRegion, multiples, sweeping.Part(1, sweeps), (index, multiple) =>
            catches[index] > 0
                ? catches[index]
                : multiple * Math.Ceiling(FirstGuess / 2 * trials.Present[areas[index]].Average()));
        return [.. areas.Select((area, index) =>
        {
            var point = curves[index][Array.IndexOf(multiples, 1)];
            double[] alone = [.. catches.Select((animals, other) => other == index ? animals : 0)];
            var limit = solver.Lowered[index] ? QuotaLimit.OtherRegion
                : solver.Unbounded[index] ? QuotaLimit.Supply
                : !pbr && point.Risk.Value > 1 - Rule.Probability + 1e-9 ? QuotaLimit.FailsWithNoCatch
                : QuotaLimit.Rule;
            return new Quota(Fits.Areas[area], point, trials.Levels[area], trials.Records(byRegion(alone)),
                (point.Catch > 0 ? curves : closed)[index])
            {
                Limit = limit,
                Nmin = pbr ? Statistics.Quantile(trials.Present[area], Rule.NminQuantile) : null,
                Mcse = pbr ? PbrError(area) : limit == QuotaLimit.Rule ? SearchError(curves[index]) : null,
            };
        })];
    }

    private RiskPoint[][] Sweep(
        int[] areas, Func<double[], double[]> byRegion, double[] multiples, StageProgress stage, Func<int, double, double> catchOf)
    {
        var curves = Array.ConvertAll(areas, _ => new RiskPoint[multiples.Length]);
        foreach (var (step, multiple) in multiples.Index())
        {
            double[] catches = [.. areas.Select((_, index) => Math.Round(catchOf(index, multiple), 8))];
            var outcome = trials.Run(byRegion(catches), stage.Part(step, multiples.Length));
            foreach (var (index, area) in areas.Index())
                curves[index][step] = outcome.Point(area, catches[index]);
        }
        return curves;
    }

    private double Pbr(int area, double quantile) =>
        0.5 * Rule.Rmax * Rule.RecoveryFactor * Statistics.Quantile(trials.Present[area], Math.Clamp(quantile, 0, 1));

    /// <summary>The error in the share of draws below Nmin, carried through the quantile.</summary>
    private double PbrError(int area)
    {
        double nmin = Statistics.Quantile(trials.Present[area], Rule.NminQuantile);
        double[] below = Array.ConvertAll(trials.Present[area], size => size < nmin ? 1.0 : 0);
        double error = (Fits.Models is [var only] ? only.Posterior.Draws.Summarise(below) : Paths.Summarise(below)).Mcse;
        return (Pbr(area, Rule.NminQuantile + 2 * error) - Pbr(area, Rule.NminQuantile - 2 * error)) / 4;
    }

    /// <summary>The error of the risk at the quota, over the slope of the curve there.</summary>
    private static double? SearchError(RiskPoint[] curve)
    {
        int at = Array.IndexOf(AboutQuota, 1);
        double slope = (curve[at + 1].Risk.Value - curve[at - 1].Risk.Value) / (curve[at + 1].Catch - curve[at - 1].Catch);
        return slope > 0 ? curve[at].Risk.Mcse / slope : null;
    }
}
