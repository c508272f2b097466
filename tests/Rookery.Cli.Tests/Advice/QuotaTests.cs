using CsCheck;
using Rookery.Assessment.Advice;
using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Cli.Tests.Advice;

public sealed class QuotaTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    /// <summary>The projection has its own fit and its own random numbers, so the errors of both count.</summary>
    [Theory]
    [InlineData("N70", 0.2)]
    [InlineData("Stable", 0.5)]
    public void A_fresh_projection_meets_the_rule_and_one_with_a_tenth_more_does_not(string kind, double allowed)
    {
        var advice = new QuotaAdvice(Made.Paths(Made.Canada), new(Enum.Parse<RuleKind>(kind)), new());
        var fresh = new Paths(new(Made.Fit(Made.Canada.Analysis, seed: 7)), new() { Seed = 7 });
        Assert.Equal(new(2008, 2021), advice.CatchYears);
        foreach (var quota in advice.Quotas)
        {
            var plan = advice.Removals(ofTotal: quota.Area.Name == Estimate.Total).ToList();
            double planned = plan.Where(each => quota.Area.Regions.Contains(each.Region)).Sum(each => each.Animals);
            Assert.Equal(14 * quota.Animals, planned, 1e-3);
            Scenario Times(double factor) => Scenario.Planned(
                "plan", fresh.Fits,
                [.. plan.Select(each =>
                    quota.Area.Regions.Contains(each.Region) ? each with { Animals = factor * each.Animals } : each)], 2022);

            double[] now = Made.Canada.Draws.Sum(Quantity.Population, quota.Area.Regions, 2007);
            double level = kind == "Stable"
                ? Inference.Statistics.Quantile(now, 0.5)
                : 0.7 * Made.Canada.Estimates.Where(row => row.Quantity == "population" && row.Region == quota.Area.Name)
                    .Max(row => row.Value.Mean);
            Chance[] risks = [.. new Projection(fresh, 2022, [Times(1), Times(1.1)], [new(quota.Area, level)], new()).Results
                .Select(result => kind == "Stable" ? result.Risks[^1].InYear : result.Risks[^1].ByThen)];
            double error = Made.Hypot(risks[0].Mcse, quota.Point.Risk.Mcse);
            TestContext.Current.TestOutputHelper.WriteLine($"{kind} {quota.Area.Name} {quota.Animals}: {risks[0]}, {risks[1]}");

            Assert.Equal(QuotaLimit.Rule, quota.Limit);
            Assert.InRange(quota.Point.Risk.Value, allowed - 0.01, allowed);
            Assert.Equal(allowed, risks[0].Value, 4 * error);
            Assert.True(risks[1].Value > allowed + 2 * error, $"{quota.Area.Name}: {risks[1]}");
        }
    }

    [Fact]
    public void Pbr_is_the_formula_and_counts_deaths()
    {
        var fit = Made.Fit(Made.Analysis(temp, Made.Linear, "model.struck_and_lost={ pups = 0.2, older = 0.5 }"));
        double Percentile(int[] regions, int percent) =>
            fit.Draws.Sum(Quantity.Population, regions, 2006).Order().ElementAt(fit.Draws.Count * percent / 100);

        var usual = new QuotaAdvice(Made.Paths(fit, 1000), new(RuleKind.Pbr) { PupShare = 0.4 }, new());
        Assert.Equal(0.03 * Percentile([0], 20), usual.Quotas[0].Animals, 0.2);
        Assert.Equal(0.03 * Percentile([0, 1], 20), usual.Quotas[2].Animals, 0.2);

        // Of ten recorded, four are pups that stand for five deaths, and six are older and stand for twelve.
        Assert.Equal(usual.Quotas[2].Animals / 1.7, usual.Quotas[2].Sum(_ => 1), 1e-6);
        var rule = new QuotaRule(RuleKind.Pbr) { Rmax = 0.1, RecoveryFactor = 1, NminQuantile = 0.4 };
        Assert.Equal(0.05 * Percentile([1], 40), new QuotaAdvice(Made.Paths(fit, 1000), rule, new()).Quotas[1].Animals, 0.2);
    }

    [Theory]
    [InlineData("N70")]
    [InlineData("Stable")]
    public void A_population_that_fails_with_no_catch_gets_none(string kind)
    {
        var fit = Made.Fit(Made.Analysis(temp, Made.Linear, "priors.adult_survival=0.8", "priors.cv=0.5"));
        var advice = new QuotaAdvice(Made.Paths(fit, 1000), new(Enum.Parse<RuleKind>(kind)), new());
        Assert.All(advice.Quotas, quota => Assert.Equal((0, QuotaLimit.FailsWithNoCatch), (quota.Animals, quota.Limit)));
        Assert.All(advice.Quotas, quota => Assert.True(quota.Curve[^1].Catch > 0));
        var warning = Assert.Single(advice.Warnings);
        Assert.Equal(("rule-missed-with-no-catch", "North, South and the whole population"), (warning.Code, warning.Place));
    }

    [Fact]
    public void A_catch_that_cannot_break_the_rule_is_limited_to_the_animals_there()
    {
        var fit = Made.Fit(Made.Analysis(temp, Made.Linear));
        var advice = new QuotaAdvice(Made.Paths(fit), new(RuleKind.N70) { PupShare = 1, Years = 1, Level = 0.3 }, new());
        Assert.All(advice.Quotas, quota => Assert.Equal(QuotaLimit.Supply, quota.Limit));
        Assert.Equal(Inference.Statistics.Quantile(fit.Draws.Sum(Quantity.Pups, [0], 2006), 0.2), advice.Quotas[0].Animals, 10.0);
        Assert.Equal(["quota-limited-by-supply"], advice.Warnings.Codes());
    }

    [Fact]
    public void The_search_ends_just_below_where_any_falling_margin_crosses_zero() =>
        Gen.Select(Gen.Double[0, 1e6], Gen.Double[0, 1e6], Gen.Double[0.3, 3], Gen.Bool).ForAll((root, start, power, flat) =>
        {
            var search = new CatchSearch(start, start / 2, 1e9);
            for (int trials = 0; !search.Done; trials++)
            {
                Assert.True(trials < 100);
                double margin = Math.Sign(root - search.Trial) * Math.Pow(Math.Abs(root - search.Trial), power);
                search.Tell(flat ? Math.Clamp(margin, -1, 0) : margin);
            }
            Assert.InRange(search.Trial, root * (1 - CatchSearch.Tolerance) - 1, root);
        }, cases: 300);
}
