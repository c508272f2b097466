using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Rookery.Assessment;
using Rookery.Assessment.Comparison;
using Rookery.Inference;
using Rookery.Tests.Comparison;
using Statistics = Rookery.Inference.Statistics;

namespace Rookery.Tests.Derived;

/// <summary>The stated Monte Carlo error of a limit, against its true scatter over many seeds.</summary>
public sealed class LimitErrorTests
{
    private const int Seeds = 400, Replicates = 40, Each = 100, Count = Replicates * Each;

    /// <summary>Four standard errors of an SD from so many seeds.</summary>
    private static readonly double Allowed = 4 / Math.Sqrt(2 * Seeds);

    private static readonly int[] Replicate = [.. Enumerable.Range(0, Count).Select(draw => draw / Each)];

    [Fact]
    public void Independent_normal_draws_have_the_error_of_the_textbook()
    {
        var summaries = Many(random => Summarise(Normals(random, correlation: 0)));

        double exact = Math.Sqrt(0.025 * 0.975 / Count) / Normal.PDF(0, 1, Normal.InvCDF(0, 1, 0.025));
        Assert.Equal(1, summaries.Select(one => one.LowerMcse).RootMeanSquare() / exact, 0.06);
        Assert.Equal(1, summaries.Select(one => one.UpperMcse).RootMeanSquare() / exact, 0.06);
        AssertHonest(summaries);
    }

    [Theory]
    [InlineData(0.05), InlineData(0.3)]
    public void Draws_that_are_alike_within_a_replicate_have_the_larger_error_that_is_stated(double correlation) =>
        AssertHonest(Many(random => Summarise(Normals(random, correlation))));

    [Fact]
    public void Each_tail_of_a_skewed_posterior_has_its_own_error()
    {
        var summaries = Many(random => Summarise(Array.ConvertAll(Normals(random, 0.05), Math.Exp)));

        AssertHonest(summaries);
        Assert.All(summaries, one => Assert.True(one.UpperMcse > 5 * one.LowerMcse));
    }

    [Fact]
    public void Copies_of_a_draw_count_as_one() => AssertHonest(Many(random =>
    {
        double[] values = Normals(random, 0);
        return Summarise([.. values.Select((_, draw) => values[draw / 4 * 4])]);
    }));

    [Fact]
    public void Whole_numbers_have_honest_errors_wherever_their_steps_fall()
    {
        // A limit of whole numbers is either firm or jumps by one, so the errors are judged over many places of the steps.
        var places = Enumerable.Range(0, 10).Select(place => Many(
            random => Summarise(Array.ConvertAll(Normals(random, 0.05), value => Math.Round(3 * value + place / 10.0))),
            Seeds / 4)).ToList();

        double scatter = places.Select(place => place.Select(one => one.Lower).StandardDeviation()).RootMeanSquare();
        Assert.Equal(1, scatter / places.SelectMany(place => place).Select(one => one.LowerMcse).RootMeanSquare(), Allowed);
    }

    [Fact]
    public void A_limit_that_cannot_move_has_no_error()
    {
        var constant = Summarise([.. Enumerable.Repeat(7.0, Count)]);
        Assert.Equal((7, 7, 0, 0), (constant.Lower, constant.Upper, constant.LowerMcse, constant.UpperMcse));

        var coin = Summarise(Array.ConvertAll(Normals(new(1), 0.05), value => value > 0 ? 1.0 : 0));
        Assert.Equal((0, 1, 0, 0), (coin.Lower, coin.Upper, coin.LowerMcse, coin.UpperMcse));
    }

    [Theory]
    [InlineData(1), InlineData(2), InlineData(3), InlineData(41), InlineData(1000)]
    public void The_limits_are_those_of_the_sorted_draws(int count)
    {
        var random = new Random(count);
        Func<double>[] kinds = [random.NextDouble, () => random.Next(4), () => Math.Exp(Normal.Sample(random, 0, 3))];
        foreach (var kind in kinds)
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => kind())];
            var summary = Statistics.Summarise(values, Replicate[..count]);
            Assert.Equal(values.QuantileCustom(0.025, QuantileDefinition.R7), summary.Lower, 1e-9);
            Assert.Equal(values.QuantileCustom(0.975, QuantileDefinition.R7), summary.Upper, 1e-9);
            Assert.True(summary is { LowerMcse: >= 0, UpperMcse: >= 0 });
        }
    }

    [Fact]
    public void Reweighted_draws_have_honest_errors() => AssertHonest(Many(random =>
    {
        double[] values = Normals(random, 0.05);
        return new ParetoWeights(Array.ConvertAll(values, value => 0.3 * value)).Summarise(values, Replicate);
    }));

    [Fact]
    public void The_gap_between_two_models_with_fixed_shares_is_no_error() => AssertHonest(Many(random =>
        Statistics.Summarise(
            [.. Normals(random, 0.05), .. Normals(random, 0.05).Select(value => value + 10)],
            new ReplicateGroups([.. Replicate, .. Replicate], [Count, Count]))));

    [Fact]
    public void A_sum_of_fits_has_honest_errors() => AssertHonest(Many(random =>
        new RegionalSum([Fit("North", random, 0), Fit("South", random, 0)]).Estimates()[^1].Value));

    [Fact]
    public void An_average_of_models_has_the_error_of_its_weights_too() => AssertHonest(Many(random =>
    {
        var weights = ModelWeight.From([(Normal.Sample(random, 0, 0.2), 0.2), (Normal.Sample(random, -1.5, 0.2), 0.2)]);
        return ModelAverage.Estimates([(Fit("North", random, 0), weights[0]), (Fit("North", random, 3), weights[1])])[^1].Value;
    }));

    private static NamedFit Fit(string region, Random random, double mean)
    {
        var fit = MadeFits.Analysis(region).Fit(region).Posterior;
        float[] column = Array.ConvertAll(Normals(random, 0.05), value => (float)(mean + value));
        var draws = fit.Draws with { Replicate = Replicate, States = Array.ConvertAll(fit.Draws.States, _ => column) };
        return new(region, fit with { Draws = draws });
    }

    private static Summary Summarise(double[] values) => Statistics.Summarise(values, Replicate);

    private static Summary[] Many(Func<Random, Summary> summarise, int seeds = Seeds)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, seeds).Select(_ => summarise(random))];
    }

    private static double[] Normals(Random random, double correlation)
    {
        double[] shared = [.. Enumerable.Range(0, Replicates).Select(_ => Normal.Sample(random, 0, Math.Sqrt(correlation)))];
        return Array.ConvertAll(Replicate, own => Normal.Sample(random, shared[own], Math.Sqrt(1 - correlation)));
    }

    private static void AssertHonest(Summary[] summaries)
    {
        double Ratio(Func<Summary, double> limit, Func<Summary, double> error) =>
            summaries.Select(limit).StandardDeviation() / summaries.Select(error).RootMeanSquare();
        var (lower, upper) = (Ratio(one => one.Lower, one => one.LowerMcse), Ratio(one => one.Upper, one => one.UpperMcse));
        TestContext.Current.TestOutputHelper.WriteLine($"Scatter over stated error: {lower:F3} and {upper:F3}");
        Assert.Equal(1, lower, Allowed);
        Assert.Equal(1, upper, Allowed);
    }
}
