using Rookery.Population;

namespace Rookery.Files.Tests;

public sealed class AnalysisDoubtTests : IDisposable
{
    private readonly Study study = new();

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("priors.sex_ratio = 1", "priors.sex_ratio")]
    [InlineData("priors.sex_ratio = 50", "priors.sex_ratio")]
    [InlineData("priors.cv = 50", "priors.cv")]
    [InlineData("priors.cv = 'gamma(mean = 10, cv = 0.3)'", "priors.cv")]
    [InlineData("priors.precision = 0.1", "priors.precision")]
    [InlineData("priors.adult_survival = 0.05\nmodel.allow_decline = true", "priors.adult_survival")]
    [InlineData("priors.capacity.West = 'gamma(mean = 2, cv = 0.5)'", "priors.capacity for West")]
    [InlineData("priors.first_pups.West = 50000", "priors.first_pups for West")]
    [InlineData("observations.se_multiplier = 20", "observations.se_multiplier")]
    [InlineData("data.removals = 'kills.csv'\nmodel.struck_and_lost = 0.95", "model.struck_and_lost")]
    [InlineData("data.pup_multiplier = 'deaths.csv'\nmodel.density_dependence = 'none'", "data.pup_multiplier")]
    [InlineData(
        "covariates.heat = { rate = 'fecundity', values = 'heat.csv' }\npriors.heat_effect = 'normal(0, 1)'", "covariates.heat")]
    public void A_likely_slip_is_named(string lines, string place)
    {
        study.Write("kills.csv", "year,region,pups\n2004,West,5").Write("deaths.csv", Yearly(2005, _ => 0.02))
            .Write("heat.csv", Yearly(2005, year => 11 + year % 2));
        var warning = Assert.Single(study.Load(lines).Warnings);
        Assert.Equal(("likely-slip", place), (warning.Code, warning.Place));
    }

    [Theory]
    [InlineData("priors.sex_ratio = '1 + gamma(shape = 2, scale = 0.1)'")]
    [InlineData("priors.cv = 'half_normal(2)'")]
    [InlineData("priors.adult_survival = 'uniform(0, 1)'")]
    [InlineData("priors.capacity.West = 'lognormal(meanlog = 3, sdlog = 2)'")]
    public void A_vague_or_published_prior_is_no_slip(string lines) => Assert.Empty(study.Load(lines).Warnings);

    [Fact]
    public void Errors_that_cannot_be_those_of_surveys_are_a_slip()
    {
        var analysis = study.Load();
        var tiny = analysis with { Surveys = [.. analysis.Surveys.Select(survey => survey with { Se = 0.1 })] };
        Assert.Equal("data.pups", Assert.Single(LikelySlips.Of(tiny)).Place);
    }

    [Theory]
    [InlineData("2001,West,9\n2002,West,9", "data.removals for West")]
    [InlineData("2000,West,9\n2001,West,9\n2002,West,9\n2004,East,9", "data.removals for West")]
    [InlineData("2001,West,9\n2004,West,0", null)]
    [InlineData("2001,West,9\n2004,East,9", null)]
    public void Removals_that_end_before_the_model_are_named(string rows, string? place)
    {
        var analysis = study.Write("kills.csv", $"year,region,pups\n{rows}").Load("data.removals = 'kills.csv'");

        Assert.Equal(
            place is null ? [] : [("removals-end-early", place)],
            analysis.Warnings.Select(warning => (warning.Code, warning.Place)));
        Assert.Empty(AnalysisFile.Load(AnalysisWriter.Write(analysis, study.Folder["written"])).Warnings);
    }

    [Theory]
    [InlineData(2003, "after_survey", true), InlineData(2004, "after_survey", false)]
    [InlineData(2004, "before_survey", true), InlineData(2005, "before_survey", false)]
    public void Multipliers_must_reach_the_last_year_in_which_they_act(int end, string acts, bool early) => Assert.Equal(
        early ? ["multipliers-end-early"] : [],
        study.Write("ice.csv", Yearly(end, _ => 0.95))
            .Load($"data.pup_multiplier = 'ice.csv'\nmodel.multiplier_acts = '{acts}'").Warnings.Codes());

    [Fact]
    public void A_covariate_that_ends_before_the_model_is_named()
    {
        var warning = Assert.Single(study.Write("food.csv", Yearly(2002, year => year - 2001))
            .Load("covariates.food = { rate = 'fecundity', values = 'food.csv' }\npriors.food_effect = 'normal(0, 1)'").Warnings);
        Assert.Equal("covariate-gaps", warning.Code);
        Assert.Matches("ends before the model.*2003 to 2005", warning.Cause);
    }

    [Fact]
    public void Surveys_after_the_last_year_are_named_unless_they_are_left_out_on_purpose()
    {
        var warning = Assert.Single(study.Load("data.last_year = 2003").Warnings);
        Assert.Equal("surveys-left-out", warning.Code);
        Assert.Contains("2005", warning.Cause);
        Assert.Empty(study.Load("data.last_year = 2003\ndata.last_survey_year = 2003").Warnings);
    }

    [Fact]
    public void Years_after_the_last_survey_are_called_a_forecast()
    {
        var warnings = study.Load("data.last_year = 2008").Warnings;
        Assert.Equal(["forecast-years", "forecast-years"], warnings.Codes());
        Assert.Contains("2006 to 2008", warnings[0].Cause);
        Assert.Equal("East (last surveyed in 2003)", warnings[1].Place);
    }

    [Fact]
    public void A_first_year_before_the_surveys_and_an_idle_option_are_named() => Assert.Equal(
        ["late-start", "unused-option"], study.Load("data.first_year = 1990\nmodel.struck_and_lost = 0.1").Warnings.Codes());

    [Fact]
    public void With_density_on_fecundity_and_young_breeders_the_true_equilibrium_is_given()
    {
        var analysis = study.Load("model.density_dependence = 'fecundity'\npriors.maturation_rate = 2");
        var list = new ParameterList(analysis);
        var rates = new VitalRates(analysis, ParameterValues.Of(list, index => list.Estimated[index].Prior.Mean), new(analysis));
        double excess = SettledPups(rates) / 2000 - 1;

        var warning = Assert.Single(analysis.Warnings);

        Assert.Equal(1 + excess, Equilibrium.PupsOverCapacity(rates, 0), 1e-6);
        Assert.Equal("capacity-not-equilibrium", warning.Code);
        Assert.Contains($"about {100 * excess:0}% more", warning.Cause);
        Assert.Empty(study.Load("model.density_dependence = 'fecundity'").Warnings);
    }

    [Theory]
    [InlineData("pup_survival"), InlineData("fecundity")]
    public void Multipliers_that_hold_a_population_far_below_capacity_are_named(string density)
    {
        var analysis = study.Write("ice.csv", Yearly(2005, _ => 0.4))
            .Load($"data.pup_multiplier = 'ice.csv'\nmodel.density_dependence = '{density}'");
        var forever =
            analysis with { PupMultipliers = [.. Enumerable.Range(2000, 1000).Select(year => new YearlyValue(year, 0, 0.4))] };
        var list = new ParameterList(analysis);
        var rates = new VitalRates(forever, ParameterValues.Of(list, index => list.Estimated[index].Prior.Mean), new(forever));

        Assert.Contains($"about {100 * SettledPups(rates) / 2000:0}% of that", analysis.Warnings[0].Cause);
    }

    private static double SettledPups(VitalRates rates)
    {
        var herd = FirstYear.Start(new(rates, 2000, ExpectedChance.Instance), 0).Herd;
        for (int year = 2001; year < 2900; year++) new Year(rates, year, ExpectedChance.Instance).Advance([herd]);
        return herd.Born.Value;
    }

    private static string Yearly(int last, Func<int, double> value) =>
        "year,value\n" + string.Concat(Enumerable.Range(2000, last - 1999).Select(year => $"{year},{value(year)}\n"));
}
