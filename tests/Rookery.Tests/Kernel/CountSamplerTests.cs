using System.Numerics;
using MathNet.Numerics.Distributions;
using Rookery.Numerics;

namespace Rookery.Tests.Kernel;

/// <summary>
/// The samplers invert one uniform, so feeding them an even grid of uniforms gives their probabilities without any
/// sampling noise, to be set against the exact ones.
/// </summary>
[Trait("Category", "Kernel")]
public class CountSamplerTests
{
    private const double PromisedError = 1e-4;

    private static readonly double[] Probabilities = [0, 1e-6, 0.001, 0.0125, 0.05, 0.35, 0.5, 0.88, 0.999, 1 - 1e-6, 1];

    [Theory, ClassData(typeof(AllWidths))]
    public void Binomial_probabilities_are_within_the_promised_total_variation(int bits)
    {
        // 47 to 53 straddle the switch between the two methods, where the expansion is at its worst.
        int[] trials = bits == 32 ? [0, 1, 30, 53, 1000] : [0, 1, 30, 47, 48, 53, 260, 1000, 12_100, 1_000_000];
        foreach (int n in trials)
        {
            foreach (double p in Probabilities) Check(bits, n, p);
        }
    }

    [Theory, InlineData(4_000_000, 0.9), InlineData(16_777_216, 0.5)]
    public void The_largest_counts_keep_the_promise(int n, double p) => Check(Machine.WidestBits, n, p);

    [Theory, ClassData(typeof(AllWidths))]
    public void Poisson_probabilities_are_within_the_promised_total_variation(int bits)
    {
        foreach (double mean in (double[])[0, 1e-6, 0.5, 11.9, 12, 30, 1000, bits == 32 ? 2000 : 1_000_000])
        {
            double error = TotalVariation(
                bits, mean, null, Math.Sqrt(mean), k => mean == 0 ? (k == 0 ? 1 : 0) : Math.Exp(Poisson.PMFLn(mean, k)));
            Assert.True(error < PromisedError, $"mean {mean}: {error}");
        }
    }

    [Theory, ClassData(typeof(AllWidths))]
    public void Lanes_with_different_counts_do_not_disturb_each_other(int bits)
    {
        int[] trials = [0, 3, 40, 5000];
        float[] drawn = Widths.Evaluate(
            bits, (graph, n) => graph.Binomial(n, 0.7, 0.3),
            [.. Enumerable.Range(0, 200_000).Select(lane => (float)trials[lane % 4])]);
        for (int kind = 0; kind < 4; kind++)
            Goodness.AssertCounts([.. drawn.Where((_, lane) => lane % 4 == kind)], k => Binomial.PMF(0.7, trials[kind], k));
    }

    [Theory, ClassData(typeof(AllWidths))]
    public void Failures_before_successes_are_negative_binomial(int bits)
    {
        foreach (var (successes, rate) in ((int, double)[])[(1, 0.5), (30, 0.999), (30, 0.05), (1000, 0.9), (1_000_000, 0.9999)])
        {
            float[] drawn =
                Widths.Draw(bits, graph => new Population.RandomChance(graph).Failures(successes, Rate.Of(rate)), 100_000);
            Goodness.AssertCounts(drawn, k => Math.Exp(NegativeBinomial.PMFLn(successes, rate, k)));
        }
        Assert.All(Widths.Draw(bits, graph => graph.Poisson(graph.Gamma(0)), 64), drawn => Assert.Equal(0, drawn));
    }

    private static void Check(int bits, int n, double p)
    {
        // The sampler is given floats, and is right if it is right for those.
        double given = p <= 0.5 ? (float)p : 1 - (double)(float)(1 - p);
        double error =
            TotalVariation(bits, n, p, Math.Sqrt(n * p * (1 - p)), k => k > n ? 0 : Math.Exp(Binomial.PMFLn(given, n, k)));
        Assert.True(error < PromisedError, $"n {n}, p {p}: {error}");
    }

    private static double TotalVariation(int bits, double size, double? p, double sd, Func<int, double> exact) => bits switch
    {
        512 => TotalVariation<Lanes512>(size, p, sd, exact),
        256 => TotalVariation<Lanes256>(size, p, sd, exact),
        128 => TotalVariation<Lanes128>(size, p, sd, exact),
        _ => TotalVariation<ScalarLanes>(size, p, sd, exact),
    };

    private static unsafe double TotalVariation<T>(double size, double? p, double sd, Func<int, double> exact)
        where T : struct, ILanes<T>
    {
        const int Lanes = Batch.Lanes;

        // Enough points that the grid's own error, about one point a count, stays well below the promise.
        long points = (long)BitOperations.RoundUpToPowerOf2((uint)((sd > 2000 ? 100_000 : 40_000) * (sd + 2)));
        int least = (int)Math.Max(0, size * (p ?? 1) - 7 * sd - 30);
        var counts = new long[(int)(14 * sd + 70)];
        float* rows = stackalloc float[(5 + CountSampler<T>.ScratchRows) * Lanes];
        float* n = rows + Lanes, success = rows + 2 * Lanes, failure = rows + 3 * Lanes, signed = rows + 4 * Lanes,
            scratch = rows + 5 * Lanes;
        for (int lane = 0; lane < Lanes; lane++)
        {
            (n[lane], success[lane], failure[lane]) = ((float)size, (float)(p ?? 0), (float)(1 - (p ?? 0)));
        }
        double spacing = 2.0 / points;
        for (long start = 0; start < points; start += Lanes)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                signed[lane] = Math.Clamp((float)((start + lane + 0.37) * spacing - 1), -0.99999994f, 0.99999994f);
            }
            if (p is null) CountSampler<T>.Poisson(rows, n, signed, scratch);
            else CountSampler<T>.Binomial(rows, n, success, failure, signed, scratch);
            for (int lane = 0; lane < Lanes; lane++) counts[(int)rows[lane] - least]++;
        }
        return counts.Select((count, k) => Math.Abs((double)count / points - exact(least + k))).Sum() / 2;
    }
}
