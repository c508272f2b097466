using CsCheck;
using MathNet.Numerics.Statistics;
using Rookery.Inference;
using Rookery.Numerics;

namespace Rookery.Tests.LiuWest;

public sealed class LiuWestPartTests
{
    private static readonly Prior[] Priors =
    [
        new BetaPrior(22.05, 1.15), new BetaPrior(0.5, 0.5), new BetaPrior(427.5, 60.59), new GammaPrior(1, 2.5),
        new GammaPrior(0.3, 10), new LogNormalPrior(6.9, 2), new NormalPrior(3900, 5850, Lower: 0),
        new NormalPrior(0, 1, Lower: 4), new NormalPrior(0.5, 1, 0, 1), new ScaledPrior(0.8, 0.2, new BetaPrior(1.6, 1.2)),
    ];

    public static TheoryData<int> PriorNumbers => [.. Enumerable.Range(0, Priors.Length)];

    [Theory]
    [MemberData(nameof(PriorNumbers))]
    public void Draws_from_a_table_have_the_priors_quantiles_and_nearly_equal_weights(int number)
    {
        const int Count = 40_000;
        var scale = UnboundedScale.Of(Priors[number]);
        float[] points = new float[Count], logProposals = new float[Count];
        new PriorTable(scale).Draw(new(Seed.From(number)), points, logProposals);
        double[] weights =
            [.. points.Zip(logProposals, (point, logProposal) => Math.Exp(scale.LogDensityAt(point).Value - logProposal))];
        double[] values = Array.ConvertAll(points, point => scale.ValueAt(point).Value.Value);

        Assert.InRange(weights.StandardDeviation(), 0, 0.05);
        Assert.Equal(1, weights.Average(), 4 * 0.05 / Math.Sqrt(Count));
        foreach (double share in (double[])[0.01, 0.25, 0.5, 0.75, 0.99])
        {
            double quantile = Priors[number].Quantile(share);
            double below = weights.Where((_, draw) => values[draw] < quantile).Sum() / Count;
            Assert.Equal(share, below, 4 * Math.Sqrt(share * (1 - share) / Count));
        }
    }

    [Fact]
    public void Rejection_control_keeps_every_expected_weight() =>
        Gen.Select(Gen.Double[-5, 2].Array[1, 12], Gen.Double[-3, 3]).ForAll((logWeights, logThreshold) =>
        {
            // Averaging over an even grid of the one random number gives the expectation, to within a step at each end.
            const int Grid = 1000;
            var means = new double[logWeights.Length];
            for (int point = 0; point < Grid; point++)
            {
                double[] thinned = [.. logWeights];
                int left = RejectionControl.Thin(thinned, logThreshold, (point + 0.5) / Grid);
                Assert.Equal(thinned.Count(logWeight => logWeight >= logThreshold), left);
                for (int particle = 0; particle < means.Length; particle++) means[particle] += Math.Exp(thinned[particle]) / Grid;
            }
            foreach (var (logWeight, mean) in logWeights.Zip(means))
                Assert.Equal(Math.Exp(logWeight), mean, 2 * Math.Exp(logThreshold) / Grid);
        }, cases: 30);

    [Fact]
    public void The_ancestors_ESS_is_the_papers_formula_within_and_across_runs()
    {
        double[] logWeights = [.. ((double[])[1, 2, 3, 0, 4, 10]).Select(weight => Math.Log(weight) - 700)];
        int[] ancestors = [0, 0, 3, 4, 7, 7];
        double[] families = [3, 3, 14];
        double expected = families.Length / (1 + Math.Pow(families.PopulationStandardDeviation() / families.Average(), 2));

        var pooled = Worth.Pooled([Worth.Of(logWeights.AsSpan(..3), ancestors.AsSpan(..3)), Worth.Of([], []),
            Worth.Of(logWeights.AsSpan(3..), ancestors.AsSpan(3..))]);
        foreach (var worth in (Worth[])[Worth.Of(logWeights, ancestors), pooled])
        {
            Assert.Equal(expected, worth.AncestorEss, 1e-9);
            Assert.Equal(400.0 / 130, worth.Ess, 1e-9);
            Assert.Equal(Math.Log(20) - 700, worth.LogTotal, 1e-9);
        }
    }

    [Fact]
    public void Runs_are_thinned_at_the_percentile_of_their_pooled_weights()
    {
        // Of 100 particles, 10 have weight 8 and 90 have weight 1. At the 95th percentile, those 90 are worth 11.25 of the 10.
        Replicate Run(int index)
        {
            var (count, weight) = index == 0 ? (10, Math.Exp(2)) : (90, Math.Exp(2) / 8);
            double[] logWeights = [.. Enumerable.Repeat(Math.Log(weight), count)];
            var worth = Worth.Of(logWeights, [.. Enumerable.Range(0, count)]);
            return new(index, worth.LogTotal, [.. Enumerable.Repeat(1.0 / count, count)], [], new double[count], [],
                new RunTally(count, count, count, worth, worth, RunTally.HistogramOf(logWeights)).ToNumbers());
        }

        int Left(double percentile) => new PooledRuns(
            new("two runs", [], 2000, 2000) { LiuWest = new() { ThinningPercentile = percentile } }, 2, Run, Seed.From(1),
            new(1, default))
            .Load(1).Weights.Length;
        Assert.InRange(Left(95), 11, 12);
        Assert.Equal(90, Left(85));
    }

    [Fact]
    public void Smoothing_shrinks_by_the_discount_and_keeps_the_mean_and_covariance()
    {
        const int Count = 2048, Rounds = 20;
        const double Discount = 0.8, Shrinkage = (3 * Discount - 1) / (2 * Discount);
        var random = new RandomStream(Seed.From(1));
        var particles = new ParticleSet(Count, 3);
        for (int particle = 0; particle < Count; particle++)
        {
            (particles[particle, 0], particles[particle, 1]) = ((float)(3 + random.Normal()), particle);
            particles[particle, 2] = particles[particle, 0] + (float)random.Normal();
        }
        var kernel = new SmoothingKernel(Discount, 3, [0, 2], particles, [.. Enumerable.Repeat(1.0 / Count, Count)], 0.5);
        var machine = Machine.Create();
        machine.Reseed(Seed.From(2));
        List<double>[] before = [[], [], []], after = [[], [], []];
        for (int batch = 0; batch < Rounds * Count / Batch.Lanes; batch++)
        {
            var rows = particles.Rows(batch / Rounds, 3);
            machine.Run(kernel.Jitter, rows);
            for (int at = 0; at < rows.Length; at++)
            {
                before[at / Batch.Lanes].Add(rows[at]);
                after[at / Batch.Lanes].Add(machine.Output(at / Batch.Lanes)[at % Batch.Lanes]);
            }
        }

        // The SD of each of these moments is at most 2 / sqrt(n).
        double tolerance = 4 * 2 / Math.Sqrt(Rounds * Count);
        Assert.Equal(before[1], after[1]);
        Assert.Equal(before[2].Mean(), after[2].Mean(), tolerance);
        Assert.Equal(before[2].Variance(), after[2].Variance(), tolerance);
        Assert.Equal(before[0].Covariance(before[2]), after[0].Covariance(after[2]), tolerance);
        Assert.Equal(Shrinkage * before[2].Variance(), before[2].Covariance(after[2]), tolerance);
    }
}
