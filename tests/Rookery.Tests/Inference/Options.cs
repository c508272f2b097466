using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Inference;

/// <summary>A small design for each option of the model.</summary>
internal static class Options
{
    public const int First = Colonies.FirstYear, Years = 12;

    public static Analysis One => Colonies.Growing(Years, 400);

    public static Analysis Two => Colonies.Growing(Years, 400, 900);

    public static Dictionary<string, Analysis> Designs { get; } = new()
    {
        ["density on fecundity, with movement"] = Two.With(DensityShape, new GammaPrior(4, 0.7))
            .With(MovementDensity, new GammaPrior(2.25, 1.33)).With(MovementDistance, new GammaPrior(2.25, 0.49))
            .With(MovementFidelity, new GammaPrior(2.25, 0.22))
            .With(biology =>
                biology with
                {
                    DensityDependence = DensityDependence.Fecundity,
                    Movement = Population.Movement.Recruits,
                    Distances = [[0, 1], [1, 0]],
                }),
        ["rates by region"] =
            Two.With(PupSurvival, ParameterPrior.ByRegion(Two.Regions, region => new BetaPrior(14 - 4 * region, 6))),
        ["rates from a common distribution"] =
            Two.With(AdultSurvival, Two.Priors[AdultSurvival] with { RegionalSd = new GammaPrior(4, 0.08) }),
        ["survival by age"] =
            One.With(biology => biology with { SurvivalAges = [new(1, 3)] }).With("survival_1_to_3", new BetaPrior(45, 5)),
        ["a maturity table"] = One.With(biology => biology with
        {
            Breeding = Breeding.Table,
            Maturity = [new(First, [0, 0, 0, 0.2, 0.6, 0.9, 1]), new(First + 9, [0, 0, 0, 0, 0.2, 0.5, 0.95])],
        }),
        ["a multiplier after the survey"] = One with { PupMultipliers = One.Yearly(year => year % 3 == 0 ? 0.3 : 1) },
        ["a multiplier before the survey"] = One.With(biology => biology with { MultiplierBeforeSurvey = true }) with
        {
            PupMultipliers = One.Yearly(year => year % 3 == 0 ? 0.3 : 1),
        },
        ["a covariate"] = WithCovariate(One, new NormalPrior(0, 0.7)),
        ["yearly effects on pup survival"] = WithYearEffects(One, VitalRate.PupSurvival, new GammaPrior(4, 0.15)),
        ["shared yearly effects on fecundity"] = WithYearEffects(Two, VitalRate.Fecundity, new GammaPrior(4, 0.15)),
        ["pregnancies"] = WithPregnancies(One),
        ["beta-binomial pregnancies"] = WithPregnancies(One).ObservedBy(model => model with { OverdispersedPregnancies = true })
            .With(PregnancyConcentration, new GammaPrior(4, 5)),
        ["fecundity estimates"] = WithYearEffects(One, VitalRate.Fecundity, new FixedPrior(0.5))
            .With(new FecundityEstimates([new(First + 3, null, 0.9, 0.03), new(First + 8, 0, 0.9, 0.03)])),
        ["several totals"] = Two.With(SexRatio, new ScaledPrior(1, 1, new GammaPrior(8, 0.1))) with
        {
            Totals = [new(First + 4, [0, 1], 3000, 10, 300), new(First + 9, [1], 2500, 30, 50)],
        },
        ["a survey of two regions together"] = Two with
        {
            Surveys =
            [
                .. Two.Surveys.Take(4), .. Enumerable.Range(First + 2, Years - 2).Select(year => new Survey(year, [0, 1], 1300)),
            ],
        },
        ["two surveys a year, each with its CV"] = One.ObservedBy(model => model with { Width = ErrorWidth.SurveyCv }) with
        {
            Surveys = [.. One.Surveys.SelectMany(survey => (Survey[])[survey with { Cv = 0.1 }, survey with { Cv = 0.25 }])],
        },
        ["lognormal errors"] =
            One.ObservedBy(model => model with { Family = ErrorFamily.LogNormal }).With(Cv, new GammaPrior(10, 0.02)),
        ["Student errors"] = One.ObservedBy(model => model with { Family = ErrorFamily.StudentT }),
        ["Poisson errors"] = Colonies.Growing(Years, 6).ObservedBy(model => model with { Family = ErrorFamily.Poisson }),
        ["negative binomial errors"] =
            Colonies.Growing(Years, 15).ObservedBy(model => model with { Family = ErrorFamily.NegativeBinomial })
            .With(Dispersion, new GammaPrior(4, 3)),
        ["a change of survey method"] =
            One.ObservedBy(model => model with { ScaleFromYear = First + 7 }).With(SurveyScale, new LogNormalPrior(0, 0.3)),
        ["removals as recorded"] = One.With(biology => biology with { PupsStruckAndLost = 0.05, OlderStruckAndLost = 0.5 }) with
        {
            Removals =
            [
                .. Enumerable.Range(First, Years)
                    .SelectMany(year =>
                        (Removal[])[new(year, 0, new(0, 0), 60), new(year, 0, new(1, null), 25, BothSexes: true)]),
            ],
        },
        ["no first survey"] = One.With(FirstPups, new LogNormalPrior(6, 0.4)) with { Surveys = [.. One.Surveys.Skip(4)] },
        ["a late start"] =
            Two with { Surveys = [.. Two.Surveys.Where(survey => survey.Regions[0] == 0 || survey.Year >= First + 5)] },
        ["no density dependence"] = One.With(biology => biology with { DensityDependence = DensityDependence.None }),
        ["decline"] = One.With(biology => biology with { AllowDecline = true }).With(AdultSurvival, new BetaPrior(50, 10)),
    };

    public static TheoryData<string> Names => [.. Designs.Keys];

    public static Analysis WithCovariate(Analysis analysis, Prior effect) =>
        analysis.With("ice_effect", effect) with
        {
            Covariates = [new("ice", VitalRate.PupSurvival, analysis.Yearly(year => Math.Sin(year)))],
        };

    public static Analysis WithYearEffects(Analysis analysis, VitalRate rate, Prior sd) =>
        analysis.With(biology => biology with { YearEffects = [rate] }).With(YearSd(rate), sd);

    public static Analysis WithPregnancies(Analysis analysis) =>
        analysis.With(biology => biology with { Breeding = Breeding.Logistic }).With(MaturationRate, new GammaPrior(9, 0.25))
            .With(new PregnancySamples(
            [
                .. from year in (int[])[2, 6, 9] from age in (int[])[4, 5, 8] select new PregnancySample(
                    First + year, 0, age, 20, 10),
            ]));
}
