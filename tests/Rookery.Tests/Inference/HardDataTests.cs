using MathNet.Numerics.Distributions;
using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Inference.TuningSettings;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Inference;

public class HardDataTests
{
    [Fact, Trait("Category", "Slow")]
    public void Intervals_cover_the_truth_for_small_colonies_with_half_their_surveys_missing()
    {
        const int Series = 40;
        int covered = 0;
        RankedTruth[][] ranks = [.. Enumerable.Range(0, Series).Select(series =>
        {
            var random = new RandomStream(Seed.From(series));
            var design = Colonies.Growing(20, 20 + random.Below(40), 60 + random.Below(100));
            var truth = Simulator.Draw(
                design with
                {
                    Surveys = [.. design.Surveys.Where(survey => survey.Year == design.FirstYear || random.Uniform() < 0.5)],
                }, series);
            var fit = Fitter.Fit(truth.Analysis, new() { Seed = series, Ess = 1000 });
            Assert.True(fit.Converged, $"series {series}: {string.Join(' ', fit.Warnings)}");
            double total = Enumerable.Range(0, 2)
                .Sum(region => truth.States[fit.Draws.Layout.Of(Quantity.Population, region, design.LastYear)]);
            if (fit.LastTotal.Lower <= total && total <= fit.LastTotal.Upper) covered++;

            // For each first pup, since the first counts alone would tell large colonies from small ones.
            double[] totals = fit.Draws.Sum(Quantity.Population, [0, 1], design.LastYear);
            double size = design.Surveys[0].Estimate + design.Surveys[1].Estimate;
            var ranked = Calibrator.Rank(total, totals, fit.LastTotal, random);
            return (RankedTruth[])[new(total / size, ranked.Rank, ranked.Mean / size, ranked.Sd / size)];
        })];
        Assert.Empty(Coverage.Faults(ranks));
        Assert.True(Binomial.CDF(0.95, Series, covered) > 0.01, $"{covered} of {Series}");
    }

    [Theory]
    [InlineData(0, false), InlineData(6, false), InlineData(11, false)]
    [InlineData(0, true), InlineData(6, true), InlineData(11, true)]
    [Trait("Category", "Slow")]
    public void A_count_ten_times_too_large_is_named_and_no_estimate_is_vouched_for(int year, bool withSe)
    {
        var analysis = Simulator.Draw(Colonies.Growing(12, 400, 2000), 4).Analysis;
        analysis = analysis.ObservedBy(model => model with { Width = withSe ? ErrorWidth.SurveySe : ErrorWidth.Cv }) with
        {
            Surveys = [.. analysis.Surveys.Select(survey => survey with
            {
                Estimate = survey.Estimate * (survey.Year == Colonies.FirstYear + year && survey.Regions[0] == 0 ? 10 : 1),
                Se = 0.1 * survey.Estimate,
            })],
        };
        var fit = Fitter.Fit(analysis);
        Assert.False(fit.Converged);
        Assert.Contains(fit.Warnings, warning => warning.StartsWith("Do not use", StringComparison.Ordinal)
            && warning.Contains($"In conflict: the {Colonies.FirstYear + year} survey of Colony 1 ", StringComparison.Ordinal));
        Assert.All(
            fit.Estimates,
            row =>
                Assert.True(double.IsFinite(row.Value.Mean + row.Value.Sd + row.Value.Lower + row.Value.Upper + row.Value.Mcse)));
    }

    [Fact]
    public void Pups_in_a_region_that_starts_empty_and_gets_no_migrants_are_an_error_that_names_them()
    {
        var design = Colonies.Growing(3, 400);
        var error =
            Assert.Throws<FitException>(() => Fitter.Fit(design with { Surveys = [new(2000, [0], 0), new(2002, [0], 77)] }));
        Assert.Contains("the 2002 survey of Colony 1", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_region_may_start_empty_without_a_cv()
    {
        var design = Colonies.Growing(3, 400, 50).ObservedBy(model => model with { Width = ErrorWidth.SurveyCv });
        Survey[] surveys = [new(2000, [0], 400, Cv: 0.1), new(2000, [1], 0), new(2002, [0], 450, Cv: 0.1)];
        var fit = Fitter.Fit(design with { Surveys = surveys });
        Assert.Empty(fit.Warnings);
        Assert.Equal(0, fit.Estimates.Last(row => row is { Quantity: "population", Region: "Colony 2" }).Value.Upper);
    }

    [Fact]
    public void Two_replicates_of_which_one_holds_the_weight_have_not_converged()
    {
        var (analysis, options) = (Simulator.Draw(Colonies.Growing(5, 400), 1).Analysis, new FitOptions { Replicates = 2 });
        var workers = new WorkerPool(1, CancellationToken.None);
        var sampler = new Tuner(new(new(analysis)), exact: true, Seed.From(1), new(workers)).Tune();
        Replicate[] replicates = [sampler.Run(0, workers), sampler.Run(1, workers)];
        Posterior Pooled() => Fitter.Pool(analysis, options, sampler.Plan, 2, index => replicates[index]);
        Assert.DoesNotContain(Pooled().Warnings, warning => warning.Contains("all the weight", StringComparison.Ordinal));
        replicates[0] = replicates[0] with { LogEvidence = replicates[0].LogEvidence + 4 };
        Assert.Contains(Pooled().Warnings, warning => warning.Contains("all the weight", StringComparison.Ordinal));
        Assert.False(Pooled().Converged);
    }

    [Fact]
    public void The_warm_up_is_a_valid_fit() => Assert.Equal(
        110, Fitter.WarmUp().Estimates.First(row => row is { Quantity: "pups", Year: 2 }).Value.Mean, 10.0);

    [Fact]
    public void Priors_that_allow_no_growth_are_an_error_that_says_so() => Assert.Contains(
        "growth", Assert.Throws<FitException>(() => Fitter.Fit(Colonies.Growing(5, 400).With(AdultSurvival, 0.5))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void No_number_is_an_error_that_names_the_year_the_region_and_the_parameters()
    {
        var design = Colonies.Growing(5, 400, 500);
        var broken = design with
        {
            Surveys =
            [
                .. design.Surveys.Select(survey =>
                    survey is { Year: 2003, Regions: [1] } ? survey with { Estimate = double.NaN } : survey),
            ],
        };
        Assert.Matches(
            "in 2003 for Colony 2, at adult_survival = 0.*capacity\\[Colony 2\\]",
            Assert.Throws<FitException>(() => Fitter.Fit(broken)).Message);
    }

    /// <summary>Heavy-tailed proposals do go this far, and there regions die out, explode and swing from year to year.</summary>
    [Theory, MemberData(nameof(Options.Names), MemberType = typeof(Options))]
    public void The_kalman_likelihood_is_a_number_however_far_out_the_parameters(string option)
    {
        var analysis = Simulator.Draw(Options.Designs[option], 1).Analysis;
        int[] passes = analysis.Biology.YearEffects.Count > 0 ? [Kalman.FewestPasses, Kalman.MostPasses] : [1];
        foreach (int count in passes)
            AssertNumbersFarOut(new(new(new(analysis)), count, exact: true, new(1, CancellationToken.None)));
    }

    private static void AssertNumbersFarOut(KalmanPosterior target)
    {
        var (worker, random) = (new Worker(Machine.Create()), new RandomStream(Seed.From(1)));
        float[] points = new float[target.Space.Dimension * Batch.Lanes], factors = new float[target.Space.Factors * Batch.Lanes];
        for (int batch = 0; batch < 300; batch++)
        {
            foreach (ref float point in points.AsSpan())
            {
                point = (float)(random.Normal() * Math.Pow(300, random.Uniform() * batch / 300));
            }
            target.Evaluate(worker, points, factors);
            Assert.DoesNotContain(factors, factor => !(factor < 1000));
        }
    }
}
