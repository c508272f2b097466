namespace Rookery.Population;

/// <summary>The names of parameters, in analysis files and in results.</summary>
internal static class ParameterNames
{
    public const string AdultSurvival = "adult_survival";
    public const string PupSurvival = "pup_survival";
    public const string Fecundity = "fecundity";
    public const string MaturationRate = "maturation_rate";
    public const string MaturationAge = "maturation_age";
    public const string DensityShape = "density_shape";
    public const string Capacity = "capacity";
    public const string Movement = "movement";
    public const string MovementDensity = "movement_density";
    public const string MovementDistance = "movement_distance";
    public const string MovementFidelity = "movement_fidelity";
    public const string SexRatio = "sex_ratio";
    public const string Cv = "cv";
    public const string Precision = "precision";
    public const string DegreesOfFreedom = "degrees_of_freedom";
    public const string Dispersion = "dispersion";
    public const string SurveyScale = "survey_scale";
    public const string PregnancyConcentration = "pregnancy_concentration";
    public const string FirstPups = "first_pups";

    public static string Of(VitalRate rate) => rate switch
    {
        VitalRate.PupSurvival => PupSurvival,
        VitalRate.AdultSurvival => AdultSurvival,
        _ => Fecundity,
    };

    public static string SurvivalAt(AgeRange ages) =>
        ages.Last == ages.First ? $"survival_{ages.First}"
        : ages.Last is null ? $"survival_{ages.First}_and_older"
        : $"survival_{ages.First}_to_{ages.Last}";

    public static string EffectOf(Covariate covariate) => $"{covariate.Name}_effect";

    public static string YearSd(VitalRate rate) => $"{Of(rate)}_year_sd";

    public static string RegionSd(string parameter) => $"{parameter}_region_sd";
}
