using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>The values that a parameter can take; its prior must lie within them.</summary>
internal enum Domain { Probability, Positive, NonNegative, AtLeastOne, Real }

/// <summary>Whether regions may differ in a parameter.</summary>
internal enum Scope { Shared, SharedOrRegional, Regional }

/// <summary>A parameter that a model uses. Without a prior it is fixed at its default, if it has one.</summary>
internal sealed record ParameterKind(
    string Name, string Meaning, Domain Domain, Scope Scope = Scope.SharedOrRegional, double? Default = null);

/// <summary>Says which parameters a choice of options brings in.</summary>
internal static class ParameterCatalogue
{
    /// <summary>In the order of every table. <c>first_pups</c> needs no prior where a survey starts the region.</summary>
    public static IEnumerable<ParameterKind> Of(Analysis analysis) =>
    [
        .. Rates(analysis),
        .. Movements(analysis.Biology.Movement),
        .. Observations(analysis),
        new(FirstPups, "pups born in the region's first year", Domain.NonNegative, Scope.Regional),
    ];

    private static IEnumerable<ParameterKind> Rates(Analysis analysis)
    {
        var biology = analysis.Biology;
        yield return new(AdultSurvival, "yearly survival of females aged 1 and older", Domain.Probability);
        foreach (var ages in biology.SurvivalAges)
            yield return new(SurvivalAt(ages), "yearly survival of females of these ages", Domain.Probability);
        yield return new(PupSurvival, "first-year survival at low density", Domain.Probability);
        yield return new(Fecundity, "chance that a mature female has a pup, at low density", Domain.Probability);
        if (biology.Breeding == Breeding.Logistic)
        {
            yield return new(MaturationRate, "steepness of the maturation curve", Domain.NonNegative);
            yield return new(MaturationAge, "age at which half of the females are mature", Domain.Positive, Default: 4.5);
        }
        if (biology.DensityDependence != DensityDependence.None)
        {
            yield return new(DensityShape, "how suddenly density takes effect", Domain.Positive, Default: 1);
            yield return new(Capacity, "pups born at carrying capacity", Domain.Positive, Scope.Regional);
        }
        foreach (var covariate in analysis.Covariates)
            yield return new(EffectOf(covariate), $"change in log-odds for one unit of {covariate.Name}", Domain.Real);
        foreach (var rate in biology.YearEffects)
            yield return new(YearSd(rate), "SD of the yearly effects on the log-odds", Domain.NonNegative);
    }

    private static IEnumerable<ParameterKind> Movements(Movement movement)
    {
        if (movement == Population.Movement.Juveniles)
            yield return new(ParameterNames.Movement, "pull of a better region", Domain.NonNegative, Scope.Shared);
        if (movement != Population.Movement.Recruits) yield break;
        yield return new(MovementDensity, "pull of a better region", Domain.NonNegative, Scope.Shared);
        yield return new(MovementDistance, "how fast that pull fades with distance", Domain.NonNegative, Scope.Shared);
        yield return new(MovementFidelity, "pull of the home region", Domain.Positive, Scope.Shared);
    }

    private static IEnumerable<ParameterKind> Observations(Analysis analysis)
    {
        var model = analysis.SurveyModel;
        if (!model.IsCount && model.Width == ErrorWidth.Cv) yield return new(Cv, "CV of a survey", Domain.Positive);
        if (!model.IsCount && model.Width == ErrorWidth.Precision)
            yield return new(Precision, "one over the squared CV of a survey", Domain.Positive);
        if (model.Family == ErrorFamily.StudentT)
            yield return new(DegreesOfFreedom, "degrees of freedom of survey errors", Domain.Positive, Scope.Shared, 4);
        if (model.Family == ErrorFamily.NegativeBinomial)
            yield return new(Dispersion, "size of the negative binomial: larger is nearer Poisson", Domain.Positive);
        if (model.ScaleFromYear is not null)
            yield return new(SurveyScale, "what the new survey method counts for each pup", Domain.Positive);
        if (model.OverdispersedPregnancies && analysis.Pregnancies.Count > 0)
            yield return new(PregnancyConcentration, "larger is nearer binomial", Domain.Positive, Scope.Shared);
        yield return new(SexRatio, "animals aged 1 and older for each female", Domain.AtLeastOne, Default: 2);
    }
}
