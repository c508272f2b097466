using MathNet.Numerics.Statistics;
using Rookery.Inference;
using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Tests.Samplers;

public class LikelihoodAdjustmentTests
{
    private const int Batches = 64;

    private readonly Machine machine = Machine.Create();
    private readonly RandomStream random = new(Seed.From(1));
    private readonly ParameterParticles particles;
    private readonly double[][] points;

    public LikelihoodAdjustmentTests()
    {
        double Even() => 2 * random.Uniform() - 1;
        points = [.. Enumerable.Range(0, Batches * Lanes).Select(_ => (double[])[Even(), 3 + 0.1 * Even()])];
        particles = ParameterParticles.At(PlainTarget.SpaceOf(1, 1), Batches, points);
    }

    /// <summary>
    /// The noise has a mean of 1. It is zero for some draws, and wider on one side, so a regression of the logs would be wrong
    /// in its level and its slope.
    /// </summary>
    [Fact]
    public void It_finds_the_log_of_the_mean_ratio_and_not_the_mean_of_its_log()
    {
        double LogNoise(double sd) =>
            random.Uniform() < 0.2 ? double.NegativeInfinity : sd * (random.Normal() - sd / 2) - Math.Log(0.8);
        double[] logRatios = [.. points.Select(point => Truth(point) + LogNoise(0.5 + 0.4 * point[0]))];
        var (adjustment, explained) = LikelihoodAdjustment.Of(particles, 1, logRatios, earlier: null, machine);

        Assert.InRange(Gap(adjustment!), 0, 0.08);
        Assert.Equal(1, explained / points.Select(Truth).Variance(), 0.15);
    }

    [Fact]
    public void A_second_round_adds_to_the_first()
    {
        var half = LikelihoodAdjustment.Of(particles, 1, [.. points.Select(point => Truth(point) / 2)], earlier: null, machine);
        double[] left = [.. points.Zip(Values(half.Adjustment!, particles), (point, value) => Truth(point) - value)];
        Assert.InRange(Gap(LikelihoodAdjustment.Of(particles, 1, left, half.Adjustment, machine).Adjustment!), 0, 0.05);
    }

    [Fact]
    public void Noise_alone_explains_nothing()
    {
        double[] noise = [.. points.Select(_ => 0.7 * random.Normal())];
        var (adjustment, explained) = LikelihoodAdjustment.Of(particles, 1, noise, earlier: null, machine);
        Assert.InRange(explained, 0, 0.003);
        Assert.InRange(Values(adjustment!, particles).StandardDeviation(), 0, 0.04);
    }

    [Fact]
    public void Far_from_its_draws_it_keeps_within_what_it_was_among_them()
    {
        var adjustment = LikelihoodAdjustment.Of(particles, 1, [.. points.Select(Truth)], earlier: null, machine).Adjustment!;
        double[] near = Values(adjustment, particles);
        var far = ParameterParticles.At(particles.Space, 1, [[50, 50], [-50, 50], [50, -50], [-1e20, -1e20]]);
        Assert.All(Values(adjustment, far), value => Assert.InRange(value, near.Min() - 1e-4, near.Max() + 1e-4));
    }

    [Fact]
    public void With_most_estimates_zero_there_is_no_adjustment()
    {
        double[] logRatios = [.. points.Select((point, member) => member % 3 == 0 ? Truth(point) : double.NegativeInfinity)];
        Assert.Equal((null, 0), LikelihoodAdjustment.Of(particles, 1, logRatios, earlier: null, machine));
    }

    private static double Truth(double[] point) =>
        -4 + 0.9 * point[0] - 0.6 * point[0] * point[0] + 5 * (point[1] - 3) * (1 + point[0]);

    private double Gap(LikelihoodAdjustment adjustment) =>
        Values(adjustment, particles).Zip(points, (value, point) => value - Truth(point)).RootMeanSquare();

    private double[] Values(LikelihoodAdjustment adjustment, ParameterParticles at)
    {
        var values = new float[at.Count];
        for (int batch = 0; batch < at.Batches; batch++)
            adjustment.AddTo(values.AsSpan(batch * Lanes), machine, at.Points(batch));
        return [.. values];
    }
}
