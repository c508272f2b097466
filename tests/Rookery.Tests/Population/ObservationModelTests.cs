using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Streams;

/// <summary>Holds each model's CDF, moments and draws to its density, which is tested against the textbook.</summary>
public class ObservationModelTests
{
    [Theory, InlineData(null), InlineData(12.0)]
    public void A_pregnancy_samples_cdf_and_moments_are_sums_of_its_density(double? concentration)
    {
        const double Fecundity = 0.875;
        PregnancyError Of(int pregnant) => new(new(2000, 0, 5, 40, pregnant), 0.8, concentration is double c ? c : (Term?)null);
        double[] chances = [.. Enumerable.Range(0, 41).Select(count => Math.Exp(Of(count).LogDensity(Fecundity).Value))];
        double mean = chances.Select((chance, count) => chance * count).Sum();

        for (int count = 0; count <= 40; count++)
            Assert.Equal(chances[..count].Sum() + chances[count] / 2, Of(count).CdfAt(Fecundity), 1e-5);
        Assert.Equal(mean, Of(0).MeanAt(Fecundity), 1e-3);
        Assert.Equal(
            Math.Sqrt(chances.Select((chance, count) => chance * Math.Pow(count - mean, 2)).Sum()), Of(0).SdAt(Fecundity), 1e-3);
    }

    [Fact]
    public void A_totals_cdf_is_the_share_of_its_draws_below_the_estimate()
    {
        const int Draws = 40_000;
        const double Truth = 95_000;
        var (error, random) = (new TotalError(new(2008, [0], 62914.7, 10.6112, 2392.3)), new RandomStream(Seed.From(1)));
        double[] drawn = [.. Enumerable.Range(0, Draws).Select(_ => error.DrawAt(Truth, random))];

        Assert.Equal(88_300, error.Observed, 1.0);
        Assert.Equal(
            error.CdfAt(Truth), drawn.Count(value => value < error.Observed) / (double)Draws, 4 * Math.Sqrt(0.25 / Draws));
        Assert.Equal(error.MeanAt(Truth), drawn.Average(), 4 * error.SdAt(Truth) / Math.Sqrt(Draws));
    }
}
