using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Filters;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Dynamics;

/// <summary>Seven herds, of which one has no movers and two are equally fit, against the multinomials of the manual.</summary>
public class DispersalTests
{
    private static readonly double[] Movers = [40, 0, 7, 120, 1, 15, 60], Fitness = [0.3, 0.7, 0.45, 0.1, 0.45, 0.6, 0.2];
    private static readonly double[] Home = [1, 2, 0.5, 1.5, 1, 0.2, 3], Pull = [2, 1, 6, 0.8, 3, 4, 5];
    private static readonly double[] Even = [1, 1, 1, 1, 1, 1, 1], Favours = [0.5, 2, 1, 0.7, 1.6, 0.9, 1.2];
    private static readonly int[] Herds = [.. Enumerable.Range(0, 7)];

    private static Dispersal Seven =>
        new(Terms(Movers), Terms(Fitness), Terms(Home), Terms(Pull), (from, to) => Nearness(from, to));

    [Theory, InlineData(false), InlineData(true)]
    public void Draws_keep_every_mover_and_have_the_means_and_covariances_of_the_multinomials(bool favoured)
    {
        var (graph, favours) = (new Graph(), favoured ? Favours : Even);
        double[][] drawn =
            Formulas.Draws(graph, Seven.Draw(new RandomChance(graph), favoured ? Terms(favours) : null), batches: 500);
        Assert.All(drawn[0].Select((_, draw) => drawn.Sum(herd => herd[draw])), all => Assert.Equal(Movers.Sum(), all));
        foreach (int herd in Herds)
        {
            AssertMean(Mean(herd, favours), drawn[herd], largestError: 0.05);
            foreach (int other in Herds[..(herd + 1)])
            {
                var (mean, otherMean) = (Mean(herd, favours), Mean(other, favours));
                double covariance = Herds.Sum(from =>
                    Movers[from] * Chance(from, herd, favours) * ((herd == other ? 1 : 0) - Chance(from, other, favours)));
                AssertMean(covariance, drawn[herd].Zip(drawn[other], (a, b) => (a - mean) * (b - otherMean)), largestError: 0.5);
            }
        }
    }

    [Fact]
    public void The_expected_settlers_are_binomial_stayers_and_poisson_arrivals()
    {
        foreach (var (herd, settlers) in Seven.Expected().Index())
        {
            var stayers = new Binomial(Chance(herd, herd, Even), (int)Movers[herd]);
            Assert.Equal(Mean(herd, Even), settlers.Mean.Value, 1e-9);
            Assert.Equal(stayers.Variance + Mean(herd, Even) - stayers.Mean, settlers.Variance.Value, 1e-9);
            Assert.Equal(stayers.P, settlers.ByMovers.Value, 1e-9);
            Assert.Equal(Herds.Sum(to => Chance(herd, to, Even) * Favours[to]), Seven.Mean(herd, Terms(Favours)).Value, 1e-9);
        }
    }

    private static Term[] Terms(double[] values) => Array.ConvertAll(values, value => (Term)value);

    // The way back differs from the way there.
    private static double Nearness(int from, int to) => Math.Exp(-0.2 * Math.Abs(from - to) - 0.1 * to);

    private static double Chance(int from, int to, double[] favours)
    {
        double Weight(int herd) => favours[herd]
            * (herd == from ? Home[from] : Pull[from] * Nearness(from, herd) * Math.Max(Fitness[herd] - Fitness[from], 0));
        return Weight(to) / Herds.Sum(Weight);
    }

    private static double Mean(int herd, double[] favours) => Herds.Sum(from => Movers[from] * Chance(from, herd, favours));
}
