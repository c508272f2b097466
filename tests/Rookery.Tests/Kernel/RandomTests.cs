using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Rookery.Numerics;

namespace Rookery.Tests.Kernel;

[Trait("Category", "Kernel")]
public class RandomTests
{
    private const int Count = 64_000;

    [Theory, ClassData(typeof(AllWidths))]
    public void A_lane_is_the_published_generator(int bits)
    {
        float[] drawn = Widths.Draw(bits, graph => graph.Uniform(), 100 * Batch.Lanes);
        uint[] s = [.. Enumerable.Range(0, 4).Select(word => (uint)Seed.From(1).Word((ulong)(word * Batch.Lanes / 2)))];
        for (int index = 0; index < 100; index++)
        {
            Assert.Equal(0.5 + (int)(uint.RotateLeft(s[0] + s[3], 7) + s[0]) / 4294967296.0, drawn[index * Batch.Lanes], 1e-7);
            uint shifted = s[1] << 9;
            (s[2], s[3]) = (s[2] ^ s[0], s[3] ^ s[1]);
            (s[1], s[0]) = (s[1] ^ s[2], s[0] ^ s[3]);
            (s[2], s[3]) = (s[2] ^ shifted, uint.RotateLeft(s[3], 11));
        }
    }

    [Theory, ClassData(typeof(AllWidths))]
    public void Uniform_normal_and_gamma_rows_have_their_distributions(int bits)
    {
        void Check(Func<Graph, Term> draw, Func<double, double> cdf) =>
            Goodness.AssertContinuous(Widths.Draw(bits, draw, Count).Select(value => (double)value), cdf);
        Check(graph => graph.Uniform(), value => value);
        Check(graph => graph.Normal(), value => Normal.CDF(0, 1, value));
        foreach (double shape in (double[])[1, 4.5, 30, 1000])
        {
            Check(graph => graph.Gamma(shape), value => Gamma.CDF(shape, 1, value));
        }

        // Wilson and Hilferty's cube root is as good as exact at this shape.
        Check(graph => graph.Gamma(1e6), value => Normal.CDF(1 - 1 / 9e6, 1 / 3e3, Math.Cbrt(value / 1e6)));
    }

    [Fact]
    public void Neighbouring_lanes_and_seeds_are_uncorrelated()
    {
        double[] Drawn(long seed) =>
            [.. Widths.Draw(Machine.WidestBits, graph => graph.Normal(), Count, seed).Select(value => (double)value)];
        double[] first = Drawn(1);
        double bound = 4.5 / Math.Sqrt(Count);
        Assert.InRange(Correlation.Pearson(first, Drawn(2)), -bound, bound);
        Assert.InRange(Correlation.Pearson(first[1..], first[..^1]), -bound, bound);
        Assert.InRange(Correlation.Pearson(first[Batch.Lanes..], first[..^Batch.Lanes]), -bound, bound);
    }

    [Fact]
    public void The_scalar_stream_has_its_distributions()
    {
        var random = new RandomStream(Seed.From(3));
        IEnumerable<double> Many(Func<double> draw) => Enumerable.Range(0, 20_000).Select(_ => draw());
        Goodness.AssertContinuous(Many(() => random.Gamma(0.3)), value => Gamma.CDF(0.3, 1, value));
        Goodness.AssertContinuous(Many(() => random.Beta(2, 0.7)), value => Beta.CDF(2, 0.7, value));
        foreach (int n in (int[])[0, 1, 30, 1000])
            Goodness.AssertCounts(
                [.. Many(() => random.Binomial(n, 0.3)).Select(count => (float)count)], k => Binomial.PMF(0.3, n, k));
        foreach (double mean in (double[])[0.2, 7, 900])
            Goodness.AssertCounts([.. Many(() => random.Poisson(mean)).Select(count => (float)count)], k => Poisson.PMF(mean, k));
    }
}
