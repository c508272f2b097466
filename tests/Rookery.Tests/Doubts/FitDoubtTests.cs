using Rookery.Assessment;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Doubts;

/// <summary>Each fault is put into a series that raises no warning without it.</summary>
public class FitDoubtTests
{
    private const int Years = 16;

    private static readonly Analysis Sound = Simulator.Draw(Colonies.Growing(Years, 1000).With(Cv, 0.07), 1).Analysis
        .With(Cv, new GammaPrior(4, 0.025));

    [Fact]
    public void The_sound_series_raises_nothing() => Assert.Empty(Fit(Sound).WarningDetails);

    [Theory]
    [InlineData(0, 10), InlineData(7, 10), InlineData(15, 10)]
    [InlineData(0, 0.1), InlineData(7, 0.1), InlineData(15, 0.1)]
    [InlineData(7, 2.5), InlineData(7, 0)]
    public void One_count_far_from_the_rest_is_named_though_the_cv_is_estimated(int year, double factor)
    {
        var warning = Only("far-count", Fit(Scaled(Sound, at => at == year ? factor : 1)));
        Assert.Equal($"Colony 1, {Colonies.FirstYear + year}", warning.Place);
        if (factor == 10) Assert.Equal(Severity.DoNotUse, warning.Severity);
    }

    [Fact]
    public void Two_slips_do_not_hide_each_other() => Assert.Equal(
        ["Colony 1, 2004", "Colony 1, 2011"],
        Fit(Scaled(Sound, at => at is 4 or 11 ? 10 : 1)).WarningDetails.Where(warning => warning.Code == "far-count")
            .Select(warning => warning.Place).Order());

    [Fact]
    public void A_low_count_that_a_year_of_bad_ice_explains_is_not_a_slip()
    {
        var icy = Sound.With(biology => biology with { MultiplierBeforeSurvey = true }) with
        {
            PupMultipliers = Sound.Yearly(year => year == 2012 ? 0.15 : 1),
        };
        Assert.Empty(Fit(Scaled(icy, at => at == 12 ? 0.15 : 1)).WarningDetails);
    }

    [Fact]
    public void A_slip_in_a_tiny_colony_does_not_condemn_the_whole_fit()
    {
        var two = Simulator.Draw(Colonies.Growing(Years, 100, 20_000).With(Cv, 0.07), 1).Analysis
            .With(Cv, ParameterPrior.ByRegion(["Colony 1", "Colony 2"], _ => new GammaPrior(4, 0.025)));
        Assert.Equal(Severity.Caution, Only("far-count", Fit(Scaled(two, at => at == 7 ? 10 : 1))).Severity);
    }

    [Fact]
    public void A_fall_that_the_model_cannot_follow_must_not_be_used()
    {
        var fit = Fit(Scaled(Sound, at => Math.Pow(0.75, Math.Max(at - 9, 0))));

        Assert.True(fit.DoNotUse);
        Assert.Equal(("Colony 1, 2015", Severity.DoNotUse), (Only("far-last-count", fit).Place, fit.WarningDetails[0].Severity));
        Assert.Contains("allow_decline", Only("far-last-count", fit).Remedy);
    }

    [Fact]
    public void A_cv_far_above_its_prior_is_named() => Assert.Matches(
        @"^priors.cv: .* cv is 0\.\d+, where 95% of its prior lies from 0.0272 to 0.219",
        $"{Only("survey-error-outside-prior", Fit(Scaled(Sound, at => at % 3 == 1 ? 4 : 1)))}");

    [Fact]
    public void A_last_count_a_third_low_is_a_caution_where_errors_are_known()
    {
        var fit = Fit(Scaled(Sound.With(Cv, 0.07), at => at == Years - 1 ? 0.67 : 1));

        Assert.Contains(
            fit.WarningDetails, warning => warning is { Code: "far-last-count" or "far-count", Place: "Colony 1, 2015" });
        Assert.False(fit.DoNotUse);
    }

    [Fact]
    public void A_dispersion_far_below_its_prior_is_named()
    {
        var counts = Colonies.Growing(30, 500).ObservedBy(model => model with { Family = ErrorFamily.NegativeBinomial });
        var rough = Simulator.Draw(counts.With(Dispersion, 2), 1).Analysis;
        Assert.Equal(
            "priors.dispersion", Only("survey-error-outside-prior", Fit(rough.With(Dispersion, new GammaPrior(5, 20)))).Place);
    }

    [Fact]
    public void Growth_that_births_cannot_give_is_named_with_the_rates_that_strain_for_it()
    {
        var roomy = Sound.With(Capacity, ParameterPrior.ByRegion(["Colony 1"], _ => new GammaPrior(4, 1e5)));
        var fit = Fit(Scaled(roomy, at => Math.Pow(1.2, at)));

        Assert.Contains("grows faster than a closed population can", Only("excess-growth", fit).Cause);
        Assert.Contains("adult_survival", Only("rates-at-prior-ends", fit).Place);
        Assert.True(fit.DoNotUse);
    }

    [Fact]
    public void The_ceiling_on_growth_is_that_of_the_model_run_without_density()
    {
        var free = Colonies.Growing(1, 1000).With(AdultSurvival, 0.95).With(PupSurvival, 0.7).With(Fecundity, 0.9)
            .With(MaturationRate, 2)
            .With(biology => biology with { DensityDependence = DensityDependence.None, Breeding = Breeding.Logistic });
        var rates = new VitalRates(free, ParameterValues.Of(new(free), _ => 10), new(free));
        var herd = FirstYear.Start(new(rates, 2000, ExpectedChance.Instance), 0).Herd;
        double before = 0;
        for (int year = 2001; year < 2100; year++)
        {
            before = herd.Born.Value;
            new Year(rates, year, ExpectedChance.Instance).Advance([herd]);
        }

        Assert.Equal(Math.Log(herd.Born.Value / before), ExcessGrowth.LogGrowth(rates, 0), 1e-8);
    }

    [Theory]
    [InlineData(0, 0, 2015, 20_000, true), InlineData(0, 0, 2015, 500, false)]
    [InlineData(1, 1, 2014, 3000, true), InlineData(1, 1, 2014, 100, false)]
    [InlineData(6, null, 2015, 20_000, true), InlineData(6, null, 2015, 500, false)]
    public void Removals_above_the_animals_of_their_ages_are_named(int first, int? last, int year, double animals, bool excess)
    {
        var fit = Fit(Sound with { Removals = [new(year, 0, new(first, last), animals)] });
        Assert.Equal(
            excess ? [$"Colony 1, {year}"] : [],
            fit.WarningDetails.Where(warning => warning.Code == "excess-removals").Select(warning => warning.Place));
    }

    [Fact]
    public void A_simulation_records_no_catch_of_animals_that_were_not_there()
    {
        var greedy =
            Sound with { Removals = [new(2003, 0, new(0, 0), 50), new(2004, 0, new(0, 0), 1e5), new(2005, 0, new(1, 1), 70)] };
        var simulation = Simulator.Draw(greedy, 1).WithCatchesTaken();

        Assert.Equal(
            [50, simulation.States[new StateLayout(greedy).Of(Quantity.Pups, 0, 2004)]],
            simulation.Analysis.Removals.Select(removal => removal.Animals));
        Assert.Equal(simulation.States, Simulator.Draw(greedy with { Removals = simulation.Analysis.Removals }, 1).States);
    }

    [Fact]
    public void A_parameter_far_outside_its_prior_is_named() => Assert.Equal(
        "priors.capacity for Colony 1",
        Only("outside-prior", Fit(Sound.With(Capacity, ParameterPrior.ByRegion(["Colony 1"], _ => new GammaPrior(12, 50)))))
            .Place);

    [Fact]
    public void A_population_that_cannot_grow_has_no_capacity()
    {
        var falling = Colonies.Growing(Years, 1000).With(AdultSurvival, new BetaPrior(75, 25))
            .With(biology => biology with { AllowDecline = true });
        Assert.Equal("Colony 1", Only("no-equilibrium", Fit(Simulator.Draw(falling, 1).Analysis)).Place);
    }

    private static Posterior Fit(Analysis analysis) => Fitter.Fit(analysis, new() { Ess = 300 });

    private static Warning Only(string code, Posterior fit)
    {
        var found = fit.WarningDetails.Where(warning => warning.Code == code).ToList();
        Assert.True(found.Count == 1, $"Not one {code}:\n{string.Join('\n', fit.Warnings)}");
        return found[0];
    }

    /// <summary>The first region's counts, each times a factor that depends on the years since the start.</summary>
    private static Analysis Scaled(Analysis analysis, Func<int, double> factor) => analysis with
    {
        Surveys = [.. analysis.Surveys.Select(survey => survey.Regions is [0]
            ? survey with { Estimate = survey.Estimate * factor(survey.Year - Colonies.FirstYear) }
            : survey)],
    };
}
