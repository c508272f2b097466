using Rookery.Assessment.Advice;
using Rookery.Population;

namespace Rookery.Cli.Tests.Advice;

public sealed class ProjectionTests : IDisposable
{
    private const string EveryOption = """
        removals = { file = "removals.csv", sexes = "both" }
        pup_multiplier = { file = "ice.csv", region = "South" }
        [model]
        movement = "fitness"
        count_pups = true
        year_effects = ["pup_survival", "fecundity"]
        struck_and_lost = { pups = 0.2, older = 0.4 }
        [covariates.food]
        rate = "adult_survival"
        values = "food.csv"
        [priors]
        adult_survival = "beta(95, 5)"
        pup_survival = "beta(14, 6)"
        fecundity = 0.9
        capacity = "gamma(mean = 4000, cv = 0.3)"
        movement = 3
        sex_ratio = "1 + gamma(mean = 0.7, cv = 0.1)"
        food_effect = 0.5
        pup_survival_year_sd = 0.8
        fecundity_year_sd = 0.3
        cv = 0.15
        """;

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void With_no_removals_Canada_matches_a_fit_run_on() =>
        AssertMatches(Made.Canada, Made.Fit(Made.Example("canada-grey/canada-2007", "data.last_year=2015"), seed: 2));

    [Theory]
    [InlineData("model.multiplier_acts=before_survey", "model.year_effects_by_region=false")]
    [InlineData("model.density_dependence=fecundity", "model.year_effects_by_region=true")]
    public void A_model_with_every_option_matches_a_fit_run_on(string one, string other)
    {
        temp.Write("removals.csv", "year,region,pups,1+\n2006,North,300,200\n2008,South,100,150\n");
        temp.Write("ice.csv", "year,value\n2004,0.8\n2006,0.6\n2008,0.5\n2011,0.9\n");
        temp.Write(
            "food.csv", "year,value\n" + string.Concat(Enumerable.Range(2000, 12).Select(year => $"{year},{year % 3 - 1}\n")));
        AssertMatches(
            Made.Fit(Made.Analysis(temp, EveryOption, one, other)),
            Made.Fit(Made.Analysis(temp, EveryOption, one, other, "data.last_year=2011"), seed: 2));
    }

    [Fact]
    public void Without_density_the_mean_follows_the_Leslie_matrix_less_the_deaths()
    {
        var fit = Made.Fit(Made.Analysis(temp, Made.Linear, "model.struck_and_lost={ pups = 0.2, older = 0.5 }"));
        var paths = Made.Paths(fit, fit.Draws.Count);
        Removal[] plan =
            [.. Enumerable.Range(2006, 10)
                .SelectMany(year => new Removal[] { new(year, 0, new(0, 0), 80), new(year, 0, new(3, null), 30, true) })];
        var results =
            Project(paths, 2016, new(), Scenario.Recorded(paths.Fits), Scenario.Planned("plan", paths.Fits, plan, 2016)).Results;

        foreach (var (result, pups, females) in new[] { (results[0], 0, 0), (results[1], 100, 30) })
        {
            double[] n = [.. Enumerable.Range(0, 4)
                .Select(age => fit.Draws.States[fit.Draws.Layout.OfLastAge(0, age)].Average(x => (double)x))];
            for (int year = 2007; year <= 2016; year++)
            {
                double adults = 0.9 * (n[2] + n[3] - females);
                n = [0.8 * adults, 0.25 * (n[0] - pups), 0.9 * n[1], adults];
                var (born, all) =
                    (result.Estimates.Find("pups", "North", year), result.Estimates.Find("population", "North", year));

                // Every draw is used once, so only the futures' noise is left, which is less than the whole SD.
                Assert.Equal(n[0], born.Mean, 4 * born.Sd / Math.Sqrt(paths.Count));
                Assert.Equal(n[0] + 2 * n[1..].Sum(), all.Mean, 4 * all.Sd / Math.Sqrt(paths.Count));
            }
        }

        // Common random numbers: the region that the plan leaves alone has the very same futures.
        Assert.All(results[1].Differences.Where(row => row.Region == "South"), row =>
            Assert.Equal((0, 0), (row.Value.Mean, row.Value.Sd)));
    }

    [Fact]
    public void Shortfalls_and_risks_count_the_paths()
    {
        var fit = Made.Fit(Made.Analysis(temp, Made.Linear));
        var paths = Made.Paths(fit, fit.Draws.Count);
        float[] pups = fit.Draws.Of(Quantity.Pups, 0, 2006);
        double wanted = Math.Round(pups.Average());
        var plan = Scenario.Planned("plan", paths.Fits, [new(2006, 0, new(0, 0), wanted)], 2012);
        double level = Project(paths, 2012, new(), plan).Results[0].Estimates.Find("population", "North", 2007).Lower;
        var projection = new Projection(paths, 2012, [plan], [new(paths.Fits.Areas[0], level)], new());

        var north = projection.Results[0].Shortfalls.Where(row => row.Area.Name == "North").ToList();
        Assert.Equal(pups.Average(born => born < wanted ? 1 : 0), north[0].InYear.Value, 1e-9);
        Assert.Equal(pups.Average(born => Math.Max(wanted - born, 0)), north[0].MeanMissing, 1e-6);
        Assert.Equal((0, north[0].InYear.Value), (north[^1].InYear.Value, north[^1].ByThen.Value));
        Assert.Equal(["plan-often-unfilled"], projection.Warnings.Codes());
        var risks = projection.Results[0].Risks;
        Assert.Equal(0.025, risks[0].InYear.Value, 0.002);
        Assert.True(risks[^1].ByThen.Value >= risks.Max(risk => risk.InYear.Value));
    }

    [Fact]
    public void Recorded_removals_apply_once_and_until_a_plan_starts()
    {
        Removal Pups(int year, double animals) => new(year, 0, new(0, 0), animals);
        Removal[] records = [Pups(2006, 1), Pups(2007, 2), Pups(2008, 3), Pups(2009, 4)];
        var fit = Made.Canada with { Analysis = Made.Canada.Analysis with { Removals = records } };
        Scenario Plan(params Removal[] rows) => Scenario.Planned("plan", new(fit), rows, 2020);

        Assert.Equal([Pups(2007, 2), Pups(2008, 3), Pups(2009, 4)], Scenario.Recorded(new(fit)).Removals);
        Assert.Equal([Pups(2007, 2)], Plan().Removals);
        Assert.Equal([Pups(2007, 2), Pups(2008, 3), Pups(2009, 9)], Plan(Pups(2006, 1), Pups(2007, 2), Pups(2009, 9)).Removals);
        Assert.Equal([Pups(2007, 2), Pups(2007, 5)], Plan(Pups(2007, 5)).Removals);
        Assert.Equal(["plan-adds-to-records"], Plan(Pups(2007, 5)).Warnings.Codes());
        Assert.Equal(["plan-removes-nothing"], Plan(Pups(2001, 5)).Warnings.Codes());
    }

    [Fact]
    public void Future_conditions_are_given_or_resampled_from_whole_past_years()
    {
        temp.Write("ice.csv", "year,value\n2000,1\n2001,0.2\n2005,0.6\n2006,1\n");
        temp.Write("food.csv", "year,value\n2000,0\n2001,1\n2002,0\n2003,0\n2004,0\n2005,-1\n2006,0\n");
        var fit = Made.Fit(Made.Analysis(
            temp, $"pup_multiplier = \"ice.csv\"\n{Made.Linear}\nfood_effect = 1\n[covariates.food]\nrate = "
                + "\"pup_survival\"\nvalues = \"food.csv\""));
        var paths = Made.Paths(fit);
        Summary Survival(FutureValues futureValues, int year) =>
            Project(paths, 2009, futureValues, Scenario.Recorded(paths.Fits))
                .Results[0].Estimates.Find("pup_survival", "South", year);
        double high = 1 / (1 + Math.Exp(-1)), in2001 = 0.2 * high, in2005 = 0.6 * (1 - high);

        // Drawn apart, the multiplier and the covariate would give a mean of 0.414 and not 0.401.
        var all = Survival(new(), 2008);
        Assert.Equal((5 * 0.5 + in2001 + in2005) / 7, all.Mean, 4 * all.Sd / 100);
        var recent = Survival(new() { ResampleFrom = 2005 }, 2008);
        Assert.Equal((0.5 + in2005) / 2, recent.Mean, 4 * recent.Sd / 100);
        var given = new FutureValues
        {
            Covariates = new Dictionary<string, IReadOnlyList<YearlyValue>> { ["food"] = [new(2006, 1, 1), new(2008, 1, 1)] },
            PupMultipliers = [new(2008, 1, 0.5)],
        };
        Assert.Equal(0.5 * high, Survival(given, 2008).Mean, 1e-6);
        Assert.Equal(high, Survival(given, 2006).Mean, 1e-6);
        Assert.Throws<InputException>(() => Survival(new() { ResampleFrom = 2007 }, 2008));
    }

    [Fact]
    public void An_average_weighs_models_whose_regions_and_last_years_differ()
    {
        var one = Made.Fit(Made.Analysis(temp, Made.Linear));
        var other = Made.Fit(Made.Analysis(
            temp, Made.Linear, "priors.pup_survival=0.6", "data.regions=[South, North]", "data.last_year=2008"));
        Summary North(FittedModels fits, int region)
        {
            var plan = Scenario.Planned("plan", fits, [new(2009, region, new(0, 0), 900)], 2014);
            return Project(new(fits, new()), 2014, new(), plan).Results[0].Estimates.Find("population", "North", 2014);
        }
        var (first, second) = (North(new(one), 0), North(new(other), 1));
        var average = North(new([(one, 0.7), (other, 0.3)]), 0);
        Assert.Equal(0.7 * first.Mean + 0.3 * second.Mean, average.Mean, 6 * Math.Max(first.Sd, second.Sd) / 100);
        Assert.True(average.Mcse < 3 * Math.Max(first.Mcse, second.Mcse), "The gap between the models is no Monte Carlo error.");
    }

    private static Projection Project(Paths paths, int to, FutureValues futureValues, params Scenario[] scenarios) =>
        new(paths, to, scenarios, [], futureValues);

    private static void AssertMatches(Posterior fit, Posterior runOn)
    {
        var paths = Made.Paths(fit);
        var rows = Project(paths, runOn.Analysis.LastYear, new(), Scenario.Recorded(paths.Fits)).Results[0].Estimates;
        Assert.Equal(runOn.Estimates.Count(row => row.Year >= fit.Analysis.LastYear), rows.Count);
        foreach (var row in rows)
        {
            var (expected, actual) = (runOn.Estimates.Find(row.Quantity, row.Region, row.Year), row.Value);
            double error = Made.Hypot(expected.Mcse, actual.Mcse);
            string message = $"{row.Quantity} of {row.Region} in {row.Year}: {actual} against {expected}";
            Assert.True(Math.Abs(actual.Mean - expected.Mean) <= 4.5 * error, message);

            // The error of an SD is that of its mean times sqrt(kurtosis - 1) / 2; this allows a kurtosis of 10.
            Assert.True(Math.Abs(actual.Sd - expected.Sd) <= 4.5 * 1.5 * error, message);
        }
    }
}
