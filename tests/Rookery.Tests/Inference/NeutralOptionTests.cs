using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Inference;

/// <summary>Each option, at or next to its neutral value, must give the posterior that the model gives without it.</summary>
public class NeutralOptionTests
{
    private const double Errors = 5;

    private static readonly Analysis Plain = Simulator.Draw(Options.Two, 11).Analysis;
    private static readonly Lazy<Posterior> PlainFit = new(() => Fitter.Fit(Plain));

    private static readonly Dictionary<string, Analysis> Neutral = new()
    {
        ["one group of regions"] = Plain.With(PupSurvival, new ParameterPrior([new("Both", [0, 1], new BetaPrior(14, 6))])),
        ["a common distribution of no width"] =
            Plain.With(PupSurvival, Plain.Priors[PupSurvival] with { RegionalSd = new FixedPrior(1e-4) }),
        ["a maturity table"] =
            Plain.With(biology => biology with { Breeding = Breeding.Table, Maturity = [new(1990, [0, 0, 0, 0, 0, 0, 1])] }),
        ["a multiplier before the survey"] = Plain.With(biology =>
            biology with { MultiplierBeforeSurvey = true }) with
        {
            PupMultipliers = Plain.Yearly(_ => 0.99999),
        },
        ["a multiplier after the survey"] = Plain with { PupMultipliers = Plain.Yearly(_ => 0.99999) },
        ["a covariate"] = Options.WithCovariate(Plain, new NormalPrior(0, 1e-4)),
        ["yearly effects on pup survival"] = Options.WithYearEffects(Plain, VitalRate.PupSurvival, new FixedPrior(1e-4)),
        ["yearly effects on fecundity"] = Options.WithYearEffects(Plain, VitalRate.Fecundity, new FixedPrior(1e-4))
            .With(biology => biology with { YearEffectsByRegion = true }),
        ["an empty pregnancy sample"] = Plain.With(new PregnancySamples([new(2003, null, 7, 0, 0)])),
        ["a CV for each row"] = Plain.ObservedBy(model => model with { Width = ErrorWidth.SurveyCv }) with
        {
            Surveys = [.. Plain.Surveys.Select(survey => survey with { Cv = 0.1 })],
        },
        ["Student errors"] = Plain.ObservedBy(model => model with { Family = ErrorFamily.StudentT }).With(DegreesOfFreedom, 1e5),
        ["a change of survey method"] =
            Plain.ObservedBy(model => model with { ScaleFromYear = 2006 }).With(SurveyScale, new LogNormalPrior(0, 1e-4)),
        ["removals of none"] = Plain.With(biology => biology with { OlderStruckAndLost = 0.5 }) with
        {
            Removals = [new(2004, 1, new(1, null), 0, BothSexes: true)],
        },
        ["the first survey given as a prior"] =
            Plain.With(FirstPups, ParameterPrior.ByRegion(Plain.Regions, region => FirstPupsPrior.Of(Plain, region))) with
            {
                Surveys = Plain.FittedSurveys(),
            },
        ["decline allowed where growth is certain"] = Plain.With(biology => biology with { AllowDecline = true }),
        ["movement of no strength"] =
            Plain.With(biology => biology with { Movement = Population.Movement.Juveniles }).With(ParameterNames.Movement, 1e-6),
    };

    public static TheoryData<string> Names => [.. Neutral.Keys];

    [Theory, MemberData(nameof(Names))]
    public void A_neutral_option_gives_the_old_posterior(string name) =>
        AssertAlike(PlainFit.Value, Fitter.Fit(Neutral[name], new() { Seed = 2 }));

    [Fact]
    public void A_huge_capacity_is_no_density_dependence() => AssertAlike(
        Fitter.Fit(Plain.With(biology => biology with { DensityDependence = DensityDependence.None })),
        Fitter.Fit(Plain.With(Capacity, 1e12).With(biology => biology with { AllowDecline = true })));

    [Fact]
    public void Survival_by_age_at_the_adults_rate_changes_nothing() => AssertAlike(
        Fitter.Fit(Plain.With(AdultSurvival, 0.95)),
        Fitter.Fit(
            Plain.With(AdultSurvival, 0.95).With(biology => biology with { SurvivalAges = [new(2, 5)] })
                .With("survival_2_to_5", 0.950001)));

    [Fact]
    public void A_negative_binomial_of_huge_size_is_poisson()
    {
        var poisson = Simulator.Draw(Options.Designs["Poisson errors"], 3).Analysis;
        AssertAlike(
            Fitter.Fit(poisson),
            Fitter.Fit(poisson.ObservedBy(model => model with { Family = ErrorFamily.NegativeBinomial }).With(Dispersion, 1e6)));
    }

    [Fact]
    public void Beta_binomial_pregnancies_of_huge_concentration_are_binomial()
    {
        var binomial = Simulator.Draw(Options.Designs["pregnancies"], 3).Analysis;
        AssertAlike(
            Fitter.Fit(binomial),
            Fitter.Fit(
                binomial.ObservedBy(model => model with { OverdispersedPregnancies = true }).With(PregnancyConcentration, 1e6)));
    }

    private static void AssertAlike(Posterior expected, Posterior actual)
    {
        Assert.Equal(
            expected.LogEvidence, actual.LogEvidence, Errors * double.Hypot(expected.LogEvidenceMcse, actual.LogEvidenceMcse));
        foreach (var (first, second) in expected.Estimates.Zip(actual.Estimates)
            .Where(pair => pair.First.Year == expected.Analysis.LastYear))
        {
            Assert.Equal(first.Value.Mean, second.Value.Mean, Errors * double.Hypot(first.Value.Mcse, second.Value.Mcse));
            Assert.Equal(first.Value.Sd, second.Value.Sd, 0.1 * first.Value.Sd);
        }
    }
}
