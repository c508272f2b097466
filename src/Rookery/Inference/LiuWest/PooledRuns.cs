using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// The runs of a Liu-West fit together: the papers' counts of particles, and their thinning at a weight percentile.
/// </summary>
internal sealed class PooledRuns
{
    private readonly Func<int, Replicate> load;
    private readonly Seed seed;
    private readonly double logThreshold;

    public PooledRuns(Analysis analysis, int runs, Func<int, Replicate> load, Seed seed, WorkerPool workers)
    {
        (this.load, this.seed) = (load, seed.For("thinning"));
        var tallies = new RunTally[runs];
        var histogram = new Dictionary<double, double>();
        workers.For(runs, (run, _) =>
        {
            var tally = RunTally.From(load(run).Diagnostics);
            tallies[run] = tally with { Histogram = [] };
            lock (histogram)
            {
                foreach (double[] step in tally.Histogram.Chunk(2))
                    histogram[step[0]] = histogram.GetValueOrDefault(step[0]) + step[1];
            }
        });
        logThreshold = Percentile(histogram, analysis.LiuWest.ThinningPercentile);

        var outlines = new ReplicateOutline[runs];
        workers.For(runs, (run, _) => outlines[run] = ReplicateOutline.Of(Load(run)));
        Pool = new(outlines, seed);

        var before = Worth.Pooled([.. tallies.Select(tally => tally.BeforeTotals)]);
        var after = Worth.Pooled([.. tallies.Select(tally => tally.AfterTotals)]);
        Diagnostics =
        [
            new("prior_draws", tallies.Sum(tally => tally.PriorDraws)),
            new("k", (double)runs * analysis.LiuWest.Particles),
            new("k_star", tallies.Sum(tally => tally.Kept)),
            new("weights_ess", after.Ess),
            new("u", tallies.Sum(tally => tally.Ancestors)),
            new("ess_u_before_total", before.AncestorEss),
            new("ess_u", after.AncestorEss),
            new("thinned", outlines.Sum(outline => (double)outline.Draws)),
        ];
    }

    /// <summary>Of the thinned runs.</summary>
    public Pool Pool { get; }

    public List<KeyValuePair<string, double>> Diagnostics { get; }

    /// <summary>A run's saved particles, thinned at the threshold that all runs share.</summary>
    public Replicate Load(int index)
    {
        var run = load(index);
        double[] logWeights = Array.ConvertAll(run.Weights, weight => run.LogEvidence + Math.Log(weight));
        int count = RejectionControl.Thin(logWeights, logThreshold, new RandomStream(seed.For(index)).Uniform());
        int[] left = [.. Enumerable.Range(0, logWeights.Length).Where(draw => double.IsFinite(logWeights[draw]))];
        double[] weights = Take(logWeights);
        double logEvidence = count == 0 ? double.NegativeInfinity : Weights.Normalise(weights).LogMean + Math.Log(count);
        return new(index, logEvidence, weights, Take(run.Parameters), Take(run.LogLikelihood), Take(run.States), []);

        T[] Take<T>(T[] values)
        {
            int width = values.Length / Math.Max(logWeights.Length, 1);
            var taken = new T[count * width];
            for (int draw = 0; draw < count; draw++) Array.Copy(values, left[draw] * width, taken, draw * width, width);
            return taken;
        }
    }

    private static double Percentile(Dictionary<double, double> histogram, double percentile)
    {
        double heavier = (1 - percentile / 100) * histogram.Values.Sum();
        foreach (var (logWeight, count) in histogram.OrderByDescending(step => step.Key))
        {
            if ((heavier -= count) < 0) return logWeight;
        }
        return double.NegativeInfinity;
    }
}
