using Rookery.Assessment.Advice;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Cli.Tests.Advice;

public sealed class SurveyValueTests : IDisposable
{
    private const int Refits = 40;

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    /// <summary>A normal total seen through several normal errors, whose posterior SD is known.</summary>
    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(1, 0.05)]
    [InlineData(1, 1000.0)]
    [InlineData(20, 0.5)]
    public void Narrowing_matches_the_normal_model(int observations, double error)
    {
        var random = new RandomStream(Seed.From(3));
        double[] totals = [.. Enumerable.Range(0, 20_000).Select(_ => 1e6 + 1000 * random.Normal())];
        var narrowing = IntervalReduction.Of(
            totals, [.. Enumerable.Range(0, observations)
                .Select(_ => Array.ConvertAll(totals, total => total + 1000 * error * random.Normal()))]);

        // A 95% interval's width from 20,000 draws has a CV of 0.7%.
        double left = 1 / Math.Sqrt(1 + observations / (error * error));
        Assert.Equal(3920, narrowing.Before, 4 * 0.007 * 3920);
        Assert.Equal(3920 * left, narrowing.After, 4 * 0.007 * 3920 * left);
        Assert.Equal(1 - left, narrowing.Share, 5 * narrowing.Mcse);
        Assert.InRange(narrowing.Mcse, 0, 0.02 * left);
    }

    [Theory]
    [InlineData("Pups")]
    [InlineData("Total")]
    [InlineData("Pregnancy")]
    [Trait("Category", "Slow")]
    public void The_expected_gain_matches_simulating_and_refitting(string kind)
    {
        const double Cv = 0.1;
        const int Year = 2009, Sampled = 100;
        var analysis = Made.Analysis(temp, Made.Linear, "priors.fecundity=beta(12, 4)", "priors.pup_survival=beta(6, 6)");
        var plans = new SurveyPlans(Year) { TotalCvs = [Cv], PregnancySamples = [Sampled] };
        var claimed = new SurveyValue(Made.Paths(Made.Fit(analysis, ess: 8000)), plans, new()).Worths
            .First(worth => worth.Kind == Enum.Parse<SurveyKind>(kind)).IntervalReduction;

        analysis = analysis with { LastYear = Year };
        var (truths, random) = (Made.Fit(analysis, seed: 2).Draws, new RandomStream(Seed.From(4)));
        double[] totals = truths.Sum(Quantity.Population, [0, 1], Year);
        Analysis Surveyed(int draw) => kind switch
        {
            "Pups" => analysis with
            {
                Surveys =
                [
                    .. analysis.Surveys,
                    .. Enumerable.Range(0, 2).Select(region =>
                        new Survey(Year, [region], truths.Of(Quantity.Pups, region, Year)[draw] * (1 + Cv * random.Normal()))),
                ],
            },

            // An estimate of truth * 101 / gamma(102) is unbiased with a CV of 0.1, and its likelihood is this gamma.
            "Total" => analysis with { Totals = [new(Year, [0, 1], 0, 103, totals[draw] / random.Gamma(102))] },
            _ => analysis.With(new PregnancySamples(
                [new(Year, null, 3, Sampled, (int)random.Binomial(Sampled, truths.Of(Quantity.Fecundity, 0, Year)[draw]))])),
        };

        // One truth from each slice of the totals.
        int[] order = [.. Enumerable.Range(0, truths.Count).OrderBy(draw => totals[draw])];
        double[] widths = [.. Enumerable.Range(0, Refits)
            .Select(slice => Made.Fit(
                Surveyed(order[(int)((slice + random.Uniform()) * order.Length / Refits)]), ess: 500, seed: slice).LastTotal)
            .Select(total => total.Upper - total.Lower)];
        var refitted = Inference.Statistics.Summarise(widths, [.. Enumerable.Range(0, Refits)]);
        double error = Made.Hypot(refitted.Mcse, 0.01 * claimed.After);
        TestContext.Current.TestOutputHelper.WriteLine($"{kind}: {claimed} against {refitted}");

        Assert.Equal(refitted.Mean, claimed.After, 3 * error);
        Assert.True(claimed.Before - refitted.Mean > 3 * error, "The gain is too small for this test to tell it from none.");
    }
}
