using Rookery.Numerics;
using Rookery.Tests.Kernel;

namespace Rookery.Tests.Priors;

public class PriorTests
{
    private static readonly Prior[] Priors =
    [
        new BetaPrior(22.05, 1.15), new BetaPrior(0.8, 3), new BetaPrior(2e5, 1e5), new GammaPrior(1, 2.5),
        new GammaPrior(1e6, 1e-3),
        new LogNormalPrior(3, 0.4), new NormalPrior(-2, 3), new NormalPrior(3900, 1950, Lower: 0),
        new NormalPrior(-50, 20, Lower: 0),
        new NormalPrior(1, 2, Upper: 0.5), new NormalPrior(0.9, 0.1, 0, 1), new ScaledPrior(0.8, 0.2, new BetaPrior(1.6, 1.2)),
    ];

    public static TheoryData<int> Each => [.. Enumerable.Range(0, Priors.Length)];

    [Theory, MemberData(nameof(Each))]
    public void On_the_unbounded_line_a_prior_keeps_its_mass_mean_and_sd(int index)
    {
        const double Step = 0.002;
        var prior = Priors[index];
        var scale = UnboundedScale.Of(prior);
        var grid = Enumerable.Range(-15_000, 30_000)
            .Select(at =>
                (Value: scale.ValueAt(at * Step).Value.Value,
                    Mass: Step * Math.Exp(scale.LogDensityAt(at * Step).Value))).ToList();
        Assert.Equal(1, grid.Sum(point => point.Mass), 1e-6);
        Assert.Equal(0, grid.Sum(point => point.Mass * (point.Value - prior.Mean)) / prior.Sd, 1e-5);
        Assert.Equal(1, grid.Sum(point => point.Mass * Math.Pow((point.Value - prior.Mean) / prior.Sd, 2)), 1e-5);
        double quantile = prior.Quantile(0.1);
        Assert.Equal(0.1, grid.Where(point => point.Value < quantile).Sum(point => point.Mass), 1e-3);
    }

    [Theory, MemberData(nameof(Each))]
    public void Single_precision_keeps_even_a_sharp_priors_density(int index)
    {
        var scale = UnboundedScale.Of(Priors[index]);
        float[] points = [-4, -1, 0, 0.5f, 3];
        foreach (var (point, density) in points.Zip(Widths.Evaluate(Machine.WidestBits, (_, z) => scale.LogDensityAt(z), points)))
            Assert.Equal(scale.LogDensityAt(point).Value, density, 2e-3);
    }

    [Fact]
    public void A_survival_near_one_keeps_its_complement()
    {
        var scale = UnboundedScale.Of(new ScaledPrior(0.8, 0.2, new BetaPrior(1.6, 1.2)));
        float complement = Widths.Evaluate(Machine.WidestBits, (_, z) => scale.ValueAt(z).Complement, [10])[0];
        Assert.Equal(1, complement / (1 - scale.ValueAt(10).Value.Value), 1e-5);
        Assert.InRange(complement, 0, 1e-6);
    }
}
