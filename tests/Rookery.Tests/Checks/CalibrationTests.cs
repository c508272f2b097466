using MathNet.Numerics;
using Rookery.Assessment;
using Rookery.Numerics;
using Rookery.Tests.Derived;

namespace Rookery.Tests.Checks;

public sealed class CalibrationTests
{
    private static readonly Analysis Model = Colony.Until(2011);
    private static readonly FitOptions Quick = new() { Replicates = 8 };

    [Fact, Trait("Category", "Slow")]
    public void The_right_model_passes()
    {
        var study = Calibrator.Study(Model, Model, 100, Quick);
        Assert.True(study.Passed, study.ToString());
        Assert.Equal(
            ["adult_survival", "pup_survival", "capacity", "first_pups", "population"], study.Checks.Select(check => check.Name));
        Assert.All(study.Checks, check => Assert.Equal(0.5, check.Coverage(0.5), 3.5 * Math.Sqrt(0.25 / 100)));
        Assert.Empty(Inference.Coverage.Faults(study));
    }

    [Fact, Trait("Category", "Slow")]
    public void A_model_with_too_small_a_CV_fails()
    {
        var study = Calibrator.Study(Model, Model.With("cv", new FixedPrior(0.03)), 40, Quick);
        Assert.False(study.Passed);
        Assert.Equal(0, study.Failures);
        Assert.Contains(study.Checks, check => !study.Passes(check) && check.Coverage(0.95) < 0.7);
    }

    [Fact]
    public void One_failed_fit_fails_a_study_of_even_ranks()
    {
        RankedSeries[] even =
            [.. Enumerable.Range(0, 200).Select(rank => new RankedSeries([new(0, rank, 0, 1)], 500, 32, true, ""))];
        var study = new CalibrationStudy([("x", "")], even);
        Assert.True(study.Passed);
        Assert.Equal((0.5, 0.95), (study.Checks[0].Coverage(0.5), study.Checks[0].Coverage(0.95)));

        study = new([("x", "")], [.. even, new([], double.NaN, 0, false, "No number.")]);
        Assert.False(study.Passed);
        Assert.Contains("1 could not be fitted", study.ToString());
    }

    [Fact]
    public void A_fitted_model_of_other_years_is_refused() =>
        Assert.Throws<InputException>(() => new Calibrator(Model, Colony.Until(2010), Quick));

    [Fact]
    public void A_truth_that_ties_with_every_draw_takes_any_rank()
    {
        var random = new RandomStream(new(1));
        int[] ranks =
            [.. Enumerable.Range(0, 2000).Select(_ => Calibrator.Rank(0, new double[500], new(0, 0, 0, 0, 0), random).Rank)];
        Assert.True(RankUniformity.PValue(ranks) > 0.001);
        Assert.Equal((0, Calibrator.RankedDraws), (ranks.Min(), ranks.Max()));
    }

    /// <summary>An exact p-value is the summed chance of the outcomes whose p-values are no larger.</summary>
    [Fact]
    public void The_p_value_is_exact_over_every_way_to_fill_four_cells()
    {
        const int Total = 11;
        var outcomes = (
            from first in Enumerable.Range(0, Total + 1)
            from second in Enumerable.Range(0, Total + 1 - first)
            from third in Enumerable.Range(0, Total + 1 - first - second)
            let counts = new[] { first, second, third, Total - first - second - third }
            let chance = SpecialFunctions.Multinomial(Total, counts) / Math.Pow(4, Total)
            select (P: RankUniformity.PValueOfCounts(counts), Chance: chance)).ToList();
        Assert.All(outcomes,
            one => Assert.Equal(outcomes.Where(other => other.P <= one.P + 1e-12).Sum(other => other.Chance), one.P, 1e-10));
        Assert.True(outcomes.Min(one => one.P) < 1e-5);
    }

    [Fact]
    public void Ranks_leave_the_band_when_they_fail_the_test()
    {
        var band = RankUniformity.Band(100, 0.2);
        var random = new RandomStream(new(2));
        for (int study = 0; study < 100; study++)
        {
            int[] ranks = [.. Enumerable.Range(0, 100).Select(_ => random.Below(Calibrator.RankedDraws + 1))];
            int[] counts = RankUniformity.Counts(ranks);
            bool inside = band.Index().All(
                edge => counts[..(edge.Index + 1)].Sum() is var below && below >= edge.Item.Least && below <= edge.Item.Most);
            Assert.Equal(RankUniformity.PValue(ranks) >= 0.2, inside);
        }
    }
}
