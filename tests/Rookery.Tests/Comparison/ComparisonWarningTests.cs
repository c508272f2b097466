using Rookery.Assessment.Comparison;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Comparison;

public class ComparisonWarningTests
{
    private static readonly Analysis North = MadeFits.Analysis("North");

    [Fact]
    public void Each_obstacle_to_a_fair_comparison_has_its_code()
    {
        var plain = North.Fit("b").Posterior;
        var kalman = new Posterior(North, FitMethod.Kalman, 1, plain.Draws) { Estimates = plain.Estimates };
        var later = North with { LastYear = 2011 };
        var lasting = later.Fit("b").Posterior;
        (string Code, Posterior Other)[] cases =
        [
            ("no-weights", plain with { Analysis = North with { Surveys = [.. North.Surveys.SkipLast(1)] } }),
            ("not-combined", plain with { Analysis = North with { Biology = new() { CountPups = true } } }),
            ("unlike-errors", plain with { Analysis = North.With(ParameterNames.Cv, new FixedPrior(0.25)) }),
            ("unlike-methods", kalman),
            ("unlike-years", lasting with { Estimates = [.. plain.Estimates, .. lasting.Estimates] }),
            ("noisy-weights", plain with { LogEvidenceMcse = 1 }),
        ];
        Assert.All(
            cases, each => Assert.Equal([each.Code], new FitComparison([North.Fit("a"), new("b", each.Other)]).Warnings.Codes()));
    }

    [Fact]
    public void A_sum_of_regions_with_one_name_says_so() => Assert.Equal(
        ["same-region-summed"],
        new FitComparison([North.Fit("a"), (MadeFits.Analysis("South") with { Regions = ["North"] }).Fit("b")], sum: true)
            .Warnings.Codes());

    [Fact]
    public void A_fit_that_must_not_be_used_condemns_its_average()
    {
        var bad = North.Fit("b")
            .Posterior with
        { WarningDetails = [Warning.DoNotUse("far-count", "North, 2003", "Wrong.", "Mend it.")] };
        var warning = Assert.Single(new FitComparison([North.Fit("a"), new("b", bad)]).Warnings);
        Assert.Equal((Severity.DoNotUse, "b, North, 2003"), (warning.Severity, warning.Place));
    }
}
