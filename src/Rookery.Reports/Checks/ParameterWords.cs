using Rookery.Population;

namespace Rookery.Reports;

/// <summary>Parameters as a sentence names them. Tables and figures keep the names of the analysis file.</summary>
internal static class ParameterWords
{
    /// <summary>Such as "the carrying capacity of Sable Island".</summary>
    public static string Of(Parameter parameter) => parameter.Label == "" ? Of(parameter.Name)
        : $"{Of(parameter.Name)} {(parameter.Name == ParameterNames.Capacity ? "of" : "in")} {parameter.Label}";

    private static string Of(string name) => name switch
    {
        ParameterNames.AdultSurvival => "adult survival",
        ParameterNames.PupSurvival => "pup survival",
        ParameterNames.Fecundity => "fecundity",
        ParameterNames.MaturationRate => "the rate of maturation",
        ParameterNames.MaturationAge => "the age at maturity",
        ParameterNames.DensityShape => "the shape of density dependence",
        ParameterNames.Capacity => "the carrying capacity",
        ParameterNames.Movement => "the strength of movement",
        ParameterNames.MovementDensity => "the effect of density on movement",
        ParameterNames.MovementDistance => "the effect of distance on movement",
        ParameterNames.MovementFidelity => "site fidelity",
        ParameterNames.SexRatio => "the sex ratio",
        ParameterNames.Cv => "the CV of surveys",
        ParameterNames.Precision => "the precision of surveys",
        ParameterNames.DegreesOfFreedom => "the degrees of freedom of survey errors",
        ParameterNames.Dispersion => "the dispersion of counts",
        ParameterNames.SurveyScale => "the scale of the new survey method",
        ParameterNames.PregnancyConcentration => "the scatter of pregnancy samples",
        ParameterNames.FirstPups => "the first year's pups",
        _ when Before("_effect", name) is { } covariate => $"the effect of {covariate}",
        _ when Before("_region_sd", name) is { } varying => $"the SD between regions of {Of(varying)}",
        _ when Before("_year_sd", name) is { } rate => $"the SD between years of {Of(rate)}",
        _ when name.Split('_') is ["survival", .. var ages] => $"survival at age {string.Join(' ', ages)}",
        _ => name,
    };

    private static string? Before(string ending, string name) =>
        name.EndsWith(ending, StringComparison.Ordinal) ? name[..^ending.Length] : null;
}
