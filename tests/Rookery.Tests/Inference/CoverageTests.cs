using MathNet.Numerics.Distributions;
using Rookery.Assessment;
using Rookery.Numerics;

namespace Rookery.Tests.Inference;

/// <summary>The power of <see cref="Coverage"/>, on 40 series of six normal quantities whose posterior is known.</summary>
public class CoverageTests
{
    private const int Studies = 100;

    [Fact]
    public void Right_posteriors_pass() => Assert.Empty(Faults((mean, sd) => (mean, sd)).SelectMany(faults => faults));

    [Theory, InlineData(0.7), InlineData(1.4)]
    public void Posteriors_of_the_wrong_width_fail(double factor) => AssertFound("width", (mean, sd) => (mean, factor * sd));

    [Fact]
    public void Posteriors_that_are_off_centre_fail() => AssertFound("bias", (mean, sd) => (mean + 0.75 * sd, sd));

    [Fact]
    public void The_prior_in_place_of_the_posterior_fails() => AssertFound("learning", (_, _) => (0, 1));

    [Fact]
    public void An_interval_that_holds_30_of_40_truths_fails()
    {
        int[] ranks = [.. Enumerable.Repeat(0, 5), .. Enumerable.Repeat(100, 30), .. Enumerable.Repeat(199, 5)];
        Assert.Contains(
            Coverage.Faults([.. ranks.Select(rank => (RankedTruth[])[new(rank, rank, rank, 1)])]),
            fault => fault.EndsWith("holds 30 of 40 truths", StringComparison.Ordinal));
    }

    private static void AssertFound(string kind, Func<double, double, (double, double)> claim) => Assert.InRange(
        Faults(claim).Count(faults => faults.Any(fault => fault.StartsWith(kind, StringComparison.Ordinal))), 95, Studies);

    /// <summary>A standard normal truth is seen once with an SD of 0.5. The claim distorts the right mean and SD.</summary>
    private static IEnumerable<string[]> Faults(Func<double, double, (double, double)> claim)
    {
        var random = new RandomStream(Seed.From(1));
        RankedTruth Ranked()
        {
            double truth = random.Normal();
            var (mean, sd) = claim(0.8 * (truth + 0.5 * random.Normal()), Math.Sqrt(0.2));
            return new(truth, (int)random.Binomial(Calibrator.RankedDraws, Normal.CDF(mean, sd, truth)), mean, sd);
        }
        RankedTruth[] Series() => [.. Enumerable.Range(0, 6).Select(_ => Ranked())];
        return Enumerable.Range(0, Studies)
            .Select(_ => Coverage.Faults([.. Enumerable.Range(0, 40).Select(_ => Series())]).ToArray());
    }
}
