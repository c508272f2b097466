using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Rookery.Assessment.Comparison;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Comparison;

public sealed class FitComparisonTests
{
    private static readonly Analysis North = MadeFits.Analysis("North"), South = MadeFits.Analysis("South");

    [Fact]
    public void The_average_is_the_mixture_by_evidence()
    {
        var comparison = new FitComparison([North.Fit("high", 2000, 100), North.Fit("low", 1000, 50, logEvidence: Math.Log(3))]);

        Assert.Equal(["low", "high"], comparison.Scores.Select(score => score.Fit.Name));
        Assert.Equal(0.75, comparison.Scores[0].Probability!.Value, 1e-12);
        var total = comparison.Combined!.LastTotal;
        Assert.Equal(1250, total.Mean, 1e-9);
        Assert.Equal(Math.Sqrt(0.75 * 2500 + 0.25 * 10_000 + 0.75 * 0.25 * 1e6), total.Sd, 1e-9);
        // Neighbouring draws lie less than 0.2 apart at both limits.
        Assert.Equal(Normal.InvCDF(1000, 50, 0.025 / 0.75), total.Lower, 0.2);
        Assert.Equal(Normal.InvCDF(2000, 100, 0.9), total.Upper, 0.2);
        double weightError = 0.75 * 0.25 * 0.1 * Math.Sqrt(2);
        Assert.Equal(Math.Sqrt(0.625 + Math.Pow(1000 * weightError, 2)), total.Mcse, 1e-9);
        Assert.Equal([1000.0, 2000], comparison.Combined.Modes, (a, b) => Math.Abs(a - b) < 10);
        Assert.Equal(0.998, comparison.Combined.Histogram.Sum(bin => bin.Probability), 0.0005);
        Assert.Empty(comparison.Warnings);
    }

    [Theory]
    [InlineData(1080, 0.5, 1), InlineData(1200, 0.5, 2), InlineData(2000, 0.03, 2), InlineData(2000, 0.005, 1)]
    public void A_mode_needs_a_valley_and_some_weight(double mean, double weight, int modes) => Assert.Equal(
        modes,
        new FitComparison([North.Fit("a"), North.Fit("b", mean, logEvidence: Math.Log(weight / (1 - weight)))])
            .Combined!.Modes.Count);

    [Fact]
    public void The_errors_of_weights_match_their_scatter()
    {
        const int Trials = 20_000;
        (double Log, double Mcse)[] scores = [(-700, 0.05), (-701, 0.02), (-703, 0.08)];
        var random = new Random(1);
        var trials = Enumerable.Range(0, Trials)
            .Select(_ => ModelWeight.From([.. scores.Select(score => (Normal.Sample(random, score.Log, score.Mcse), 0.0))])!)
            .ToList();

        foreach (var (index, weight) in ModelWeight.From(scores)!.Index())
            Assert.Equal(
                1, trials.Select(trial => trial[index].Value).StandardDeviation() / weight.Mcse, 4 / Math.Sqrt(2 * Trials));
    }

    [Fact]
    public void Weights_sum_to_one_at_any_scale() => Gen.Double[-1e6, 1e6].Array[1, 8].ForAll(
        logs => Assert.Equal(1, ModelWeight.From([.. logs.Select(log => (log, 0.1))])!.Sum(weight => weight.Value), 1e-12));

    [Fact]
    public void Pooled_quantiles_are_those_of_the_sorted_draws()
    {
        var draws = Gen.Int[-50, 50].Select(value => Math.Pow(value, 5)).Array[1, 60];
        Gen.Select(draws, draws, Gen.Double[0, 1]).ForAll((first, second, weight) =>
        {
            double Below(double value) => weight * first.Count(draw => draw <= value) / first.Length
                + (1 - weight) * second.Count(draw => draw <= value) / second.Length;
            double Quantile(double probability) => first.Concat(second).Where(value => Below(value) >= probability - 1e-12).Min();
            Assert.Equal(
                (Quantile(0.025), Quantile(0.975)),
                new MixedDraws([(first, weight), (second, 1 - weight)]).Quantiles(0.025, 0.975));
        });
    }

    [Fact]
    public void AICc_counts_fitted_surveys_and_estimated_parameters()
    {
        var shaped = North.With(ParameterNames.DensityShape, new GammaPrior(4, 2.5));
        var comparison = new FitComparison(
            [shaped.Fit("shaped", 2000, logEvidence: 9, logLikelihood: -38), North.Fit("plain", 1000)], Weighting.Aicc);

        // The first of 11 surveys is a prior. Neither the fixed CV nor the first pups count as parameters.
        Assert.Equal(
            [("plain", 4, 10, 88, 96), ("shaped", 5, 10, 86.0, 101.0)],
            comparison.Scores.Select(row => (row.Fit.Name, row.ParameterCount, row.ObservationCount, row.Aic, row.Aicc!.Value)));
        Assert.Equal(1000 + 1000 / (1 + Math.Exp(2.5)), comparison.Combined!.LastTotal.Mean, 1e-9);
    }

    [Fact]
    public void The_sex_ratio_counts_only_where_the_data_see_it()
    {
        var free = North.With(ParameterNames.SexRatio, new ScaledPrior(1, 1, new GammaPrior(2, 0.1)));

        Assert.Equal(4, ModelScore.CountParameters(free));
        Assert.Equal(5, ModelScore.CountParameters(free with { Totals = [new(2008, [0], 0, 10, 100)] }));
    }

    [Fact]
    public void Too_few_observations_leave_the_evidence_alone()
    {
        var few = North with { Surveys = [.. North.Surveys.Take(4)] };
        NamedFit[] fits = [few.Fit("a"), few.Fit("b")];

        Assert.All(
            new FitComparison(fits).Scores,
            row => Assert.Equal((null, null, 0.5), (row.Aicc, row.AiccWeight, row.Probability!.Value)));
        Assert.Throws<InputException>(() => new FitComparison(fits, Weighting.Aicc));
    }

    [Fact]
    public void Different_observations_get_a_reason_and_no_weights()
    {
        (Analysis Other, string Reason)[] cases =
        [
            (North with { Totals = [new(2008, [0], 0, 10, 100)] }, "b fits the 2008 independent total and a does not."),
            (North with { Surveys = [.. North.Surveys.SkipLast(2)] },
                "a fits the 2009 survey of North and b does not; they differ in 1 more."),
            (North with { Surveys = [.. North.Surveys.SkipLast(1), new(2010, [0], 5)] },
                "a has 790 for the 2010 survey of North and b has 5."),
            (North.With(ParameterNames.FirstPups, new GammaPrior(4, 200)), "b fits the 2000 survey of North and a does not."),
            (North.With(new PregnancySamples([new(2004, null, 6, 10, 8)])), "b fits the 2004 pregnancy sample at age 6"),
            (North.With(new FecundityEstimates([new(2004, 0, 0.8, 0.1)])), "b fits the 2004 fecundity estimate of North"),
            (North with { Regions = ["Renamed"] }, "a fits the 2001 survey of North and b does not"),
        ];
        foreach (var (other, reason) in cases)
        {
            var comparison = new FitComparison([North.Fit("a"), other.Fit("b")]);

            Assert.Contains(reason, Assert.Single(comparison.Warnings.Texts()), StringComparison.Ordinal);
            Assert.All(comparison.Scores, score => Assert.Null(score.Probability ?? score.AiccWeight));
            Assert.Null(comparison.Combined);
        }
    }

    [Fact]
    public void Covariates_distances_and_the_order_of_regions_are_no_obstacle()
    {
        var other = MadeFits.Analysis("South", "North").With("ice_effect", new NormalPrior(0, 1)) with
        {
            Covariates = [new("ice", VitalRate.PupSurvival, [new(2003, 0, 1)])],
            Biology = new() { Distances = [[0, 1], [1, 0]] },
        };
        var comparison = new FitComparison([MadeFits.Analysis("North", "South").Fit("a"), other.Fit("b")]);

        Assert.Equal(Combination.Average, comparison.Combination);
        Assert.Empty(comparison.Warnings);
    }

    [Fact]
    public void A_different_observation_error_is_weighed_with_a_warning()
    {
        var withSes = North with { SurveyModel = new(), Surveys = [.. North.Surveys.Select(survey => survey with { Se = 30 })] };
        (Analysis, Analysis)[] pairs =
        [
            (North, North.With(ParameterNames.Cv, new FixedPrior(0.25))),
            (North, North with { SurveyModel = North.SurveyModel with { Family = ErrorFamily.LogNormal } }),
            (North, withSes),
            (withSes, withSes with { SurveyModel = new() { SeMultiplier = 3 } }),
        ];
        foreach (var (first, second) in pairs)
        {
            var comparison = new FitComparison([first.Fit("a"), second.Fit("b")]);

            Assert.StartsWith(
                "b: The observation error differs", Assert.Single(comparison.Warnings.Texts()), StringComparison.Ordinal);
            Assert.Equal(Combination.Average, comparison.Combination);
        }
    }

    [Fact]
    public void Separate_regions_are_added_as_independent_though_their_draws_are_in_step()
    {
        var comparison = new FitComparison([North.Fit("north", 1000, 30), South.Fit("south", 2000, 40)]);

        Assert.Equal(Combination.Sum, comparison.Combination);
        Assert.Equal(["North", "South", "Total"], comparison.Combined!.Estimates.Select(row => row.Region));
        var total = comparison.Combined.LastTotal;
        Assert.Equal((3000, 50), (total.Mean, total.Sd));
        double error = 4 * 50 * Math.Sqrt(0.025 * 0.975 / 20_000) / Normal.PDF(0, 1, 1.96);
        Assert.Equal(3000 - 1.96 * 50, total.Lower, error);
        Assert.Equal(3000 + 1.96 * 50, total.Upper, error);
        Assert.Null(comparison.Scores[0].Probability);
    }

    [Fact]
    public void A_sum_on_request_tells_namesakes_apart_and_never_counts_twice()
    {
        var comparison = new FitComparison([North.Fit("a"), (South with { Regions = ["North"] }).Fit("b")], sum: true);

        Assert.Equal(["North (a)", "North (b)", "Total"], comparison.Combined!.Estimates.Select(row => row.Region));
        Assert.Throws<InputException>(
            () => new FitComparison([North.Fit("a"), MadeFits.Analysis("South", "North").Fit("b")], sum: true));
    }

    [Fact]
    public void Populations_with_and_without_pups_are_never_pooled()
    {
        foreach (var other in new[] { North, South })
        {
            var comparison = new FitComparison([North.Fit("a"), (other with { Biology = new() { CountPups = true } }).Fit("b")]);

            Assert.Null(comparison.Combined);
            Assert.Contains(
                "includes pups in b but not in a.", Assert.Single(comparison.Warnings.Texts()), StringComparison.Ordinal);
        }
    }
}
