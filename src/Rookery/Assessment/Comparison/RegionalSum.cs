using Rookery.Inference;

namespace Rookery.Assessment.Comparison;

/// <summary>The sum of fits of separate populations, whose posteriors are independent.</summary>
internal sealed class RegionalSum
{
    private const int FewestSums = 20_000;
    private readonly IReadOnlyList<NamedFit> fits;
    private readonly int[][] picks;

    public RegionalSum(IReadOnlyList<NamedFit> fits)
    {
        this.fits = fits;
        int sums = Math.Max(FewestSums, fits.Max(fit => fit.Posterior.Draws.Count));

        // Fits made with one seed share random numbers, so draws are matched by a shuffle and never by position.
        int[] Shuffled(NamedFit fit, int index)
        {
            int[] order = [.. Enumerable.Range(0, sums).Select(sum => (int)((long)sum * fit.Posterior.Draws.Count / sums))];
            new Random(index + 1).Shuffle(order);
            return order;
        }
        picks = [.. fits.Select(Shuffled)];
    }

    /// <summary>Whether no two of several fits share a region, by its name or by its counts.</summary>
    public static bool AreSeparate(IReadOnlyList<NamedFit> fits)
    {
        static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        var names = fits.SelectMany(fit => fit.Analysis.Regions.Select(Plain).Distinct()).ToList();
        return fits.Count > 1 && names.Distinct().Count() == names.Count && CountedTwice(fits) is null;
    }

    /// <summary>Names regions of two fits that are one and the same, to judge by their counts; null if there are none.</summary>
    public static string? CountedTwice(IReadOnlyList<NamedFit> fits)
    {
        var series = (
            from fit in fits
            from region in fit.Analysis.Regions.Index()
            let surveys = fit.Analysis.Surveys.Where(survey => survey.Estimate > 0 && survey.Regions.Contains(region.Index))
            select (fit.Name, Region: region.Item, Counts: surveys.Select(one => (one.Year, one.Estimate)).ToHashSet())).ToList();
        return (
            from first in series
            from second in series
            where first.Name != second.Name && first.Counts.Count > 1 && first.Counts.IsSubsetOf(second.Counts)
            select $"{first.Region} in {first.Name} has the same counts as {second.Region} in {second.Name}").FirstOrDefault();
    }

    /// <summary>Each fit's regions as they are, and the total in the years that all fits cover.</summary>
    public IReadOnlyList<Estimate> Estimates(StageProgress stage = default)
    {
        var repeated = fits.SelectMany(fit => fit.Analysis.Regions).CountBy(region => region)
            .Where(region => region.Value > 1).Select(region => region.Key).ToHashSet();
        var regions =
            from fit in fits
            from row in fit.Posterior.Estimates
            where row.Region != Estimate.Total
            select repeated.Contains(row.Region)
                ? new Estimate(row.Quantity, $"{row.Region} ({fit.Name})", row.Year, row.Value)
                : row;
        var complete = fits.SelectMany(fit => fit.Posterior.Estimates).Where(row => row.Region == Estimate.Total)
            .GroupBy(row => (row.Quantity, row.Year), row => row.Value).Where(parts => parts.Count() == fits.Count);
        var totals = stage.Each([.. complete]).Select(parts => Total(parts.Key.Quantity, parts.Key.Year, [.. parts]));
        return [.. regions.Concat(totals).GroupBy(row => row.Quantity).SelectMany(rows => rows)];
    }

    /// <summary>The distribution of the sum over the fits.</summary>
    public MixedDraws Pool(Func<NamedFit, double[]> draws) => new([(Sums(draws), 1)]);

    private double[] Sums(Func<NamedFit, double[]> draws)
    {
        var sums = new double[picks[0].Length];
        foreach (var (fit, order) in fits.Zip(picks))
        {
            double[] values = draws(fit);
            for (int sum = 0; sum < sums.Length; sum++) sums[sum] += values[order[sum]];
        }
        return sums;
    }

    private Estimate Total(string quantity, int year, Summary[] parts)
    {
        double InQuadrature(Func<Summary, double> part) => parts.Select(part).Aggregate(double.Hypot);
        double[] sums = Sums(fit => fit.DrawsOf(quantity, Estimate.Total, year));
        var limits = Limit.Both(new MixedDraws([(sums, 1)]).QuantileFunction(), level => Below(sums, level));
        var sum = new Summary(
            parts.Sum(part => part.Mean), InQuadrature(part => part.Sd), InQuadrature(part => part.Mcse), limits);
        return new(quantity, Estimate.Total, year, sum);
    }

    /// <summary>
    /// The share of sums below a level. Each fit adds the scatter between its own replicates. That scatter also holds the
    /// chance of the shuffle, which is counted only once.
    /// </summary>
    private Chance Below(double[] sums, double level)
    {
        double share = (double)sums.Count(sum => sum < level) / sums.Length, shuffle = share * (1 - share) / sums.Length;
        double variance = shuffle;
        foreach (var (fit, order) in fits.Zip(picks))
        {
            int[] replicate = fit.Posterior.Draws.Replicate;
            var tallies = new (int Below, int All)[replicate[^1] + 1];
            for (int sum = 0; sum < sums.Length; sum++)
            {
                ref var tally = ref tallies[replicate[order[sum]]];
                tally = (tally.Below + (sums[sum] < level ? 1 : 0), tally.All + 1);
            }
            ReplicateScatter scatter = default;
            foreach (var (below, all) in tallies.Where(tally => tally.All > 0)) scatter.Add(below, all);
            variance += Math.Max(Math.Pow(scatter.Error(Math.Sqrt(share * (1 - share))), 2) - shuffle, 0);
        }
        return new(share, Math.Sqrt(variance));
    }
}
