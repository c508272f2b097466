using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Inference;
using static Rookery.Population.ParameterNames;
using static Rookery.Tests.Inference.Options;

namespace Rookery.Tests.Dynamics;

/// <summary>The design of each option, and designs in which options meet, for tests that need no fit.</summary>
internal static class Combinations
{
    private static Analysis Three => Colonies.Growing(Years, 400, 900, 150).With(DensityShape, 1.7)
        .With(Capacity, ParameterPrior.ByRegion(["A", "B", "C"], region => new FixedPrior(2500 - 500 * region)));

    public static Dictionary<string, Analysis> Designs { get; } = new(Options.Designs)
    {
        ["recruits that move by pup survival"] = RecruitsMove(Hunted(Three)),
        ["recruits that move by fecundity"] = RecruitsMove(OnFecundity(Changing(Three))),
        ["juveniles that move by pup survival"] = JuvenilesMove(Changing(Hunted(Three))),
        ["juveniles that move by fecundity, with young breeders"] = JuvenilesMove(OnFecundity(WithPregnancies(Three))),
        ["recruits with a survival of their own"] =
            Changing(One).With(biology => biology with { SurvivalAges = [new(5, 5)] }).With("survival_5", 0.8),
        ["density on fecundity, with a maturity table"] = OnFecundity(Options.Designs["a maturity table"]),
        ["pups that die before the survey, are hunted and are counted"] =
            Hunted(Two).With(biology => biology with { MultiplierBeforeSurvey = true, CountPups = true }) with
            {
                Totals = [new(First + 4, [0, 1], 3000, 10, 300)],
            },
        ["fecundity data of regions that differ"] = WithPregnancies(Changing(Two))
            .With(Fecundity, ParameterPrior.ByRegion(Two.Regions, region => new BetaPrior(36 - 14 * region, 4)))
            .With(new PregnancySamples([new(First + 2, 1, 5, 60, 10), new(First + 5, 0, 9, 60, 10)]))
            .With(new FecundityEstimates([new(First + 3, 1, 0.9, 0.03), new(First + 8, 0, 0.9, 0.06)])),
        ["a precision"] = One.ObservedBy(model => model with { Width = ErrorWidth.Precision }).With(Precision, 30),
        ["normal errors with SEs"] = WithSes(ErrorFamily.Normal),
        ["lognormal errors with SEs"] = WithSes(ErrorFamily.LogNormal),
        ["Student errors with SEs"] = WithSes(ErrorFamily.StudentT),
        ["a new method from the start"] = One.ObservedBy(model => model with { ScaleFromYear = First }).With(SurveyScale, 1.3),
    };

    private static Analysis OnFecundity(Analysis analysis) =>
        analysis.With(biology => biology with { DensityDependence = DensityDependence.Fecundity });

    private static Analysis RecruitsMove(Analysis analysis) =>
        analysis.With(MovementDensity, 3).With(MovementDistance, 1.1).With(MovementFidelity, 0.5).With(biology =>
            biology with { Movement = Population.Movement.Recruits, Distances = [[0, 0.4, 1], [0.5, 0, 0.7], [0.9, 0.2, 0]] });

    private static Analysis JuvenilesMove(Analysis analysis) =>
        analysis.With(ParameterNames.Movement, 2).With(biology => biology with { Movement = Population.Movement.Juveniles });

    /// <summary>A covariate on each rate, and yearly effects.</summary>
    private static Analysis Changing(Analysis analysis) => analysis
        .With("ice_effect", 0.4).With("food_effect", 0.3).With("storms_effect", -0.5)
        .With(YearSd(VitalRate.PupSurvival), 0.5).With(YearSd(VitalRate.Fecundity), 0.3)
        .With(biology => biology with { YearEffects = [VitalRate.PupSurvival, VitalRate.Fecundity] }) with
    {
        Covariates =
        [
            new("ice", VitalRate.PupSurvival, analysis.Yearly(year => Math.Sin(year))),
            new("food", VitalRate.Fecundity, analysis.Yearly(year => Math.Sin(2 * year))),
            new("storms", VitalRate.AdultSurvival, analysis.Yearly(year => Math.Sin(3 * year))),
        ],
    };

    /// <summary>Removals of each kind, and multipliers.</summary>
    private static Analysis Hunted(Analysis analysis) => analysis.With(SexRatio, 1.6)
        .With(biology => biology with { PupsStruckAndLost = 0.2, OlderStruckAndLost = 0.4 }) with
    {
        PupMultipliers = analysis.Yearly(year => 0.9 - 0.1 * (year % 3)),
        Removals =
        [
            new(First + 1, 0, new(0, 0), 120), new(First + 1, 0, new(1, 3), 33), new(First + 3, 1, new(2, null), 96, true),
            new(First + 6, 1, new(0, 0), 1e5),
        ],
    };

    private static Analysis WithSes(ErrorFamily family) =>
        One.ObservedBy(_ => new() { Family = family, Width = ErrorWidth.SurveySe, SeMultiplier = 1.5 }) with
        {
            Surveys = [.. One.Surveys.Select(survey => survey with { Se = 20 + 10 * (survey.Year % 3) })],
        };
}
