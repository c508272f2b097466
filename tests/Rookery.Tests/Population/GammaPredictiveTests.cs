using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Filters;

namespace Rookery.Tests.Dynamics;

/// <summary>The chance of a small count whose truth is gamma, against numerical integration.</summary>
public class GammaPredictiveTests
{
    [Theory]
    [InlineData(0, 3, 4, 1), InlineData(12, 0.5, 0.25, 1), InlineData(7, 9, 20, 0.6), InlineData(900, 850, 2000, 1.1)]
    public void For_a_poisson_count_it_is_exact(int count, double mean, double variance, double scale)
    {
        double exact = LogMixture(mean, variance, scale, expected => Poisson.PMF(expected, count));
        var error = new PoissonError(count) { Scale = scale };
        Assert.Equal(exact, error.Predictive(mean, variance).Value.Value, 1e-4);

        // The filters compute it in single precision.
        var graph = new Graph();
        var recorded = error.Predictive(graph.Variable(mean), graph.Variable(variance)).Value;
        Assert.Equal(exact, Formulas.Values(graph, recorded)[0], 1e-3);
    }

    [Theory, InlineData(3, 4, 5, 1), InlineData(20, 30, 2, 0.5)]
    public void For_a_negative_binomial_count_it_has_the_exact_mean_and_variance(
        double mean, double variance, double size, double scale)
    {
        double[] chances = [.. Enumerable.Range(0, 1000).Select(count =>
            Math.Exp(new NegativeBinomialError(count, size) { Scale = scale }.Predictive(mean, variance).Value.Value))];
        double Moment(int power) => chances.Select((chance, count) => chance * Math.Pow(count, power)).Sum();
        double Exact(Func<double, double> of) => Math.Exp(LogMixture(mean, variance, scale, of));
        Assert.Equal(1, Moment(0), 1e-4);
        Assert.Equal(1, Moment(1) / Exact(expected => expected), 1e-4);
        Assert.Equal(1, Moment(2) / Exact(expected => expected + expected * expected * (1 + 1 / size)), 1e-4);
    }

    [Fact]
    public void Large_counts_and_estimates_have_none()
    {
        Assert.Null(new PoissonError(5000).Predictive(5000, 100));
        Assert.Null(new NormalError(5, new(1, 0)).Predictive(5, 1));
    }

    /// <summary>The log of a function's mean over the expected count, by the trapezium rule on its logarithm.</summary>
    private static double LogMixture(double mean, double variance, double scale, Func<double, double> of)
    {
        const double Step = 0.002;
        var (centre, spread) = (scale * mean + PoissonError.Stray, scale * scale * variance);
        var gamma = new Gamma(centre * centre / spread, centre / spread);
        return Math.Log(Enumerable.Range(-10_000, 14_000).Select(step => Math.Exp(step * Step))
            .Sum(expected => Step * expected * Math.Exp(gamma.DensityLn(expected)) * of(expected)));
    }
}
