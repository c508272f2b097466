using Rookery.Assessment.Advice;

namespace Rookery.Cli.Tests.Advice;

public sealed class QuotaWarningTests : IDisposable
{
    /// <summary>South's adults die young, but its pups do well, so North's young females move there.</summary>
    private const string SourceAndSink = """
        [model]
        density_dependence = "pup_survival"
        age_classes = 5
        count_pups = true
        movement = "fitness"
        allow_decline = true
        by_region = ["adult_survival", "pup_survival"]
        [priors]
        fecundity = 0.9
        capacity = 100000
        movement = 0.5
        cv = 0.2
        adult_survival = { North = 0.97, South = 0.74 }
        pup_survival = { North = 0.7, South = 0.9 }
        """;

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_pbr_that_the_herd_cannot_bear_warns_of_a_deep_fall_and_a_small_one_does_not()
    {
        var paths = Made.Paths(Made.Canada, 2000);
        Assert.DoesNotContain("deep-fall-risk", new QuotaAdvice(paths, new(RuleKind.Pbr), new()).Warnings.Codes());

        var large = new QuotaAdvice(paths, new(RuleKind.Pbr) { RecoveryFactor = 1, Rmax = 0.2, PupShare = 0 }, new());
        Assert.Equal(
            ["Sable Island", "Gulf", "Eastern Shore", "the whole population"],
            large.Warnings.Where(warning => warning.Code == "deep-fall-risk").Select(warning => warning.Place));
        Assert.All(large.Quotas, quota => Assert.Equal(quota.Point.Risk, quota.Point.Below70));
    }

    [Fact]
    public void A_stable_catch_from_a_poorly_known_herd_warns_of_a_deep_fall()
    {
        var fit = Made.Fit(Made.Analysis(temp, Made.Linear, "priors.pup_survival=beta(7, 3)", "priors.cv=0.4"));
        var advice = new QuotaAdvice(Made.Paths(fit, 2000), new(RuleKind.Stable), new());
        Assert.InRange(advice.Quotas[0].Point.Risk.Value, 0.48, 0.5);
        Assert.Contains(advice.Warnings, warning => (warning.Code, warning.Place) == ("deep-fall-risk", "North"));

        // The warning's chance is the one that a projection gives.
        var plan = Scenario.Planned("plan", advice.Fits, [.. advice.Removals(ofTotal: false)], 2021);
        var level = new Level(advice.Fits.Areas[0], 0.3 * advice.Largest.Of(advice.Fits.Areas[0]).Size);
        var fresh = new Projection(advice.Paths, 2021, [plan], [level], new()).Results[0].Risks[^1].ByThen;
        var stated = advice.Quotas[0].Point.Below30;
        Assert.True(stated.Value > 0.05);
        Assert.Equal(stated.Value, fresh.Value, 4 * Made.Hypot(stated.Mcse, fresh.Mcse));
    }

    [Fact]
    public void A_region_that_lives_on_immigrants_limits_its_neighbour_s_quota()
    {
        var paths = Made.Paths(Made.Fit(Made.Analysis(temp, SourceAndSink)), 2000);
        var advice = new QuotaAdvice(paths, new(RuleKind.N70), new());
        var (north, south) = (advice.Quotas[0], advice.Quotas[1]);

        Assert.Equal((QuotaLimit.OtherRegion, QuotaLimit.Rule, 0), (north.Limit, south.Limit, south.Animals));
        Assert.True(north.Animals > 0);
        Assert.InRange(south.Point.Risk.Value, 0.18, 0.2);
        Assert.Equal("North", advice.Warnings.Single(warning => warning.Code == "quota-limited-by-neighbour").Place);
    }

    [Fact]
    public void One_region_s_fall_can_make_the_others_quotas_break_the_rule_for_the_whole()
    {
        var fit = Made.Fit(Made.Analysis(
            temp, Made.Linear, "model.by_region=[adult_survival]", "priors.adult_survival={ North = 0.93, South = 0.8 }",
            "priors.cv=0.4"));
        var advice = new QuotaAdvice(Made.Paths(fit, 2000), new(RuleKind.N70), new());
        Assert.Equal(["rule-missed-with-no-catch", "sum-breaks-rule"], advice.Warnings.Codes());
        Assert.True(advice.Quotas[^1].Animals < advice.Sum.Catch);
    }

    [Fact]
    public void A_quota_that_rounding_makes_look_harmless_says_so()
    {
        string file = Made.File(temp, Made.Linear);
        temp.Write("pups.csv", "year,estimate\n2000,7\n2003,7\n2006,7\n");
        var paths = Made.Paths(Made.Fit(Files.AnalysisFile.Load(file), ess: 300), 1000);

        // Under one death of both sexes is under half a female, which the model takes as none.
        var advice = new QuotaAdvice(paths, new(RuleKind.Pbr) { PupShare = 0, RecoveryFactor = 0.2 }, new());
        Assert.InRange(advice.Quotas[0].Animals, 0.1, 0.99);
        Assert.Equal(advice.Quotas[0].Curve[0].Risk, advice.Quotas[0].Point.Risk);
        Assert.Contains("quota-of-few-animals", advice.Warnings.Codes());
        Assert.DoesNotContain(
            "quota-of-few-animals", new QuotaAdvice(Made.Paths(Made.Canada, 1000), new(RuleKind.Pbr), new()).Warnings.Codes());
    }

    [Fact]
    public void A_quota_of_more_pups_than_are_born_says_so()
    {
        var advice = new QuotaAdvice(Made.Paths(Made.Canada, 1000), new(RuleKind.N70) { PupShare = 0.97 }, new());
        Assert.Contains("quota-often-unfilled", advice.Warnings.Codes());
    }
}
