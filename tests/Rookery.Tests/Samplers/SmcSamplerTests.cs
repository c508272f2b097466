using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Samplers;

/// <summary>From a standard normal to its posterior after one normal observation, which is normal at every power.</summary>
public class SmcSamplerTests
{
    private const double Seen = 1.5, Se = 0.6, PosteriorMean = Seen / (1 + Se * Se);

    private static readonly double Evidence = Normal.PDF(0, Math.Sqrt(1 + Se * Se), Seen);

    private static readonly Dictionary<string, SmcStep[]> Schedules = new()
    {
        ["no resampling"] = [new(0.4, 0), new(1, 0)],
        ["resampling to other sizes"] = [new(0.2, 5), new(0.5, 0), new(0.7, 12), new(1, 3)],
        ["defensive resampling"] = [new(0.5, 8, DefensiveShare: 0.3), new(1, 6, DefensiveShare: 0.5)],
    };

    public static MatrixTheoryData<string, bool> SchedulesAndMoves => new(Schedules.Keys, [false, true]);

    /// <summary>With eight particles, a bias of order one over their number would be plain.</summary>
    [Theory, MemberData(nameof(SchedulesAndMoves))]
    public void A_fixed_schedule_gives_unbiased_evidence_and_integrals(string schedule, bool moves)
    {
        var random = new RandomStream(Seed.From(1));
        var runs = Enumerable.Range(0, 20_000).Select(run => SmcSampler.Run(
            Points.Draw(8, power: 0, random), SmcSampler.Fixed(Schedules[schedule]),
            (points, _, power, _) => moves ? Points.Draw(points.Values.Length, power, random) : points, Seed.From(run)));
        AssertUnbiased([.. runs]);
    }

    [Fact]
    public void Draws_that_come_with_weights_keep_them()
    {
        var random = new RandomStream(Seed.From(1));
        AssertUnbiased([.. Enumerable.Range(0, 20_000).Select(run =>
        {
            double[] values = [.. Enumerable.Range(0, 8).Select(_ => 1 + random.Normal())];
            double[] weights = Array.ConvertAll(values, value => 0.5 - value);
            double logMean = Weights.Normalise(weights).LogMean;
            var result = SmcSampler.Run(
                new Points(values), SmcSampler.Fixed([new(0.5, 8), new(1, 0)]), Stay, Seed.From(run), weights);
            return result with { LogEvidence = logMean + result.LogEvidence };
        })]);
    }

    [Theory, InlineData(0), InlineData(0.1)]
    public void The_defensive_share_goes_to_draws_of_slight_weight_and_each_knows_its_ancestor(double share)
    {
        // The last half have about e^-12 of the weight of the first.
        var start = new Points([.. Enumerable.Range(0, 1000).Select(member => (member < 500 ? Seen : -1.5) + 1e-6 * member)]);
        var result = SmcSampler.Run(start, SmcSampler.Fixed([new(1, 200, share)]), Stay, Seed.From(1));
        Assert.Equal(200 * share, result.Ancestors.Count(ancestor => ancestor >= 500), 1.0);
        Assert.InRange(result.Weights.Where((_, member) => result.Ancestors[member] >= 500).Sum(), 0, 1e-5);
        Assert.Equal(result.Ancestors.Select(ancestor => start.Values[ancestor]), result.Particles.Values);
    }

    [Fact]
    public void Ancestors_are_followed_through_every_resampling()
    {
        var start = Points.Draw(50, power: 0, new(Seed.From(1)));
        var result = SmcSampler.Run(start, SmcSampler.Fixed([new(0.3, 80), new(0.6, 20), new(1, 40)]), Stay, Seed.From(1));
        Assert.Equal(result.Ancestors.Select(ancestor => start.Values[ancestor]), result.Particles.Values);
    }

    [Theory, InlineData(1), InlineData(1.8)]
    public void An_adaptive_schedule_keeps_its_share_of_the_ESS_and_stops_at_its_end(double end)
    {
        var steps = Adapted(SmcSampler.Adaptive(kept: 0.8, longestRise: 10, mostSteps: 100, end));
        Assert.InRange(steps.Count, 3, 10);
        Assert.Equal(end, steps[^1].Power);
        Assert.All(steps[..^1], step => Assert.InRange(step.Kept, 0.8, 0.83));
        Assert.InRange(steps[^1].Kept, 0.8, 1);
    }

    [Fact]
    public void An_adaptive_schedule_keeps_to_its_longest_rise_and_jumps_after_its_most_steps() => Assert.Equal(
        [0.125, 0.25, 0.375, 1],
        Adapted(SmcSampler.Adaptive(kept: 0.1, longestRise: 0.125, mostSteps: 3)).Select(step => step.Power));

    [Fact]
    public void Impossible_draws_have_no_weight_and_if_all_are_the_evidence_is_zero()
    {
        SmcResult<Points> From(params double[] values) =>
            SmcSampler.Run(new Points(values), SmcSampler.Fixed([new(0.5, 4, 0.5), new(1, 4)]), Stay, Seed.From(1));
        var half = From(double.PositiveInfinity, Seen);
        Assert.Equal(Normal.PDFLn(Seen, Se, Seen) - Math.Log(2), half.LogEvidence, 1e-12);
        Assert.Equal([1, 1, 1, 1], half.Ancestors);
        Assert.True(From(double.PositiveInfinity, double.PositiveInfinity).IsImpossible);
    }

    private static Points Stay(Points points, int step, double power, double ess) => points;

    private static List<(double Power, double Kept)> Adapted(Schedule schedule)
    {
        var (random, steps) = (new RandomStream(Seed.From(1)), new List<(double, double)>());
        SmcSampler.Run(Points.Draw(2000, power: 0, random), schedule, (_, _, power, ess) =>
        {
            steps.Add((power, ess / 2000));
            return Points.Draw(2000, power, random);
        }, Seed.From(2));
        return steps;
    }

    private static void AssertUnbiased(List<SmcResult<Points>> runs)
    {
        static double Ratio(SmcResult<Points> run) => Math.Exp(run.LogEvidence) / Evidence;
        AssertMean(1, runs.Select(Ratio), largestError: 0.007);
        AssertMean(
            PosteriorMean,
            runs.Select(run => Ratio(run) * run.Weights.Zip(run.Particles.Values, (one, other) => one * other).Sum()),
            largestError: 0.01);
    }

    private sealed record Points(double[] Values) : ISmcParticles<Points>
    {
        public static Points Draw(int count, double power, RandomStream random) => new([.. Enumerable.Range(0, count).Select(_ =>
            power * Seen / (power + Se * Se) + random.Normal() * Se / Math.Sqrt(power + Se * Se))]);

        public double[] LogRatios() => Array.ConvertAll(Values, value => Normal.PDFLn(Seen, Se, value));

        public Points Select(int[] members) => new(Array.ConvertAll(members, member => Values[member]));
    }
}
