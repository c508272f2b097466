using Rookery.Inference;
using Rookery.Numerics;

namespace Rookery.Tests.Samplers;

public class WeightTailTests
{
    private const int Replicates = 40, Draws = 8 * Batch.Lanes;

    private static readonly SamplerPlan Plan = new([], 1, [], new([], [], 0, [], []), new([], [], []), Restarts: 1, []);

    private readonly RandomStream random = new(Seed.From(1));

    [Theory, InlineData(-0.3), InlineData(0.2), InlineData(0.7), InlineData(1.2)]
    public void The_fit_gives_back_the_shape_and_scale_of_exact_quantiles(double shape)
    {
        const int Count = 2000;
        var fit = GeneralisedPareto.Fit(
            [.. Enumerable.Range(0, Count).Select(rank => 3 * (Math.Pow(1 - (rank + 0.5) / Count, -shape) - 1) / shape)]);
        Assert.Equal(shape, fit.Shape, 0.01);
        Assert.Equal(3, fit.Scale, 0.03);
        Assert.Equal(3 * (Math.Pow(0.1, -shape) - 1) / shape, fit.Quantile(0.9), 0.02 * fit.Quantile(0.9));
    }

    /// <summary>Each replicate keeps only its largest weights, scaled to its own sum.</summary>
    [Theory, InlineData(0.2, false), InlineData(1, true)]
    public void The_tail_of_the_replicates_is_that_of_all_their_weights_together(double shape, bool heavy)
    {
        double[] weights = Many(() => Math.Pow(random.Uniform(), -shape)), rising = [.. weights.Order()];
        var tail = TailOf(weights);

        int length = GeneralisedPareto.TailLength(weights.Length);
        var whole = GeneralisedPareto.Fit([.. rising[^length..].Select(weight => weight - rising[^(length + 1)])]);
        Assert.Equal(whole.Shape, tail.ParetoK, 1e-6);
        Assert.Equal(shape, tail.ParetoK, Kernel.MonteCarlo.Errors * (1 + shape) / Math.Sqrt(length));
        Assert.Equal(rising[^1] * rising[^1] / weights.Sum(weight => weight * weight), tail.LargestShare, 1e-9);
        Assert.Equal(heavy, tail.IsHeavy);
        Assert.Equal([Array.IndexOf(weights, rising[^1])], tail.HeavyPoints[0]);
    }

    [Fact]
    public void One_lone_weight_is_heavy_though_it_moves_k_but_little()
    {
        double[] weights = Many(() => 0.5 + random.Uniform());
        Assert.False(TailOf(weights).IsHeavy);
        weights[5000] = 0.01 * weights.Sum();
        var tail = TailOf(weights);
        Assert.InRange(tail.ParetoK, -1, TuningSettings.Replicates.HeavyK);
        Assert.True(tail.IsHeavy);
        Assert.Equal([5000], Assert.Single(tail.HeavyPoints));
    }

    [Fact]
    public void Equal_weights_and_replicates_without_draws_are_no_tail()
    {
        var tail =
            WeightTail.Of([.. Outlines(Many(() => 1)), new(double.NegativeInfinity, 0, 0, RawWeights.None(Plan, Draws).Pack())]);
        Assert.Equal(double.NegativeInfinity, tail.ParetoK);
        Assert.False(tail.IsHeavy);
    }

    [Fact]
    public void Copies_of_one_draw_count_as_that_draw()
    {
        double[] even = [.. Enumerable.Repeat(1.0 / Draws, Draws)];
        int[] ancestors = [.. Enumerable.Range(0, Draws).Select(member => Math.Min(member, Draws / 2))];
        var raw = RawWeights.Unpack(RawWeights.Of(Plan, Draws, Numbered(first: 0), even, ancestors).Pack());
        Assert.Equal((1, Draws, 0.25 + 0.5 / Draws), (raw.Restarts, raw.Draws, raw.Squares));
        Assert.Equal([0.5, 1.0 / Draws], raw.Largest[..2]);
        Assert.InRange(Assert.Single(raw.Heaviest), Draws / 2, Draws);
    }

    private static double[] Many(Func<double> draw) => [.. Enumerable.Range(0, Replicates * Draws).Select(_ => draw())];

    private static WeightTail TailOf(double[] weights) => WeightTail.Of([.. Outlines(weights)]);

    private static IEnumerable<ReplicateOutline> Outlines(double[] weights) => weights.Chunk(Draws).Select((own, replicate) =>
    {
        double sum = own.Sum();
        var raw = RawWeights.Of(
            Plan, Draws, Numbered(replicate * Draws), [.. own.Select(weight => weight / sum)], [.. Enumerable.Range(0, Draws)]);
        return new ReplicateOutline(Math.Log(sum / Draws), Draws, raw.Squares, raw.Pack());
    });

    /// <summary>Each one's coordinate is its number.</summary>
    private static ParameterParticles Numbered(int first) => ParameterParticles.At(
        PlainTarget.SpaceOf(1, 0), Draws / Batch.Lanes, [.. Enumerable.Range(first, Draws).Select(number => (double[])[number])]);
}
