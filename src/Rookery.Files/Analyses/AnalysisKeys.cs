using Rookery.Population;

namespace Rookery.Files;

/// <summary>The keys of an analysis file, and the words for their choices.</summary>
internal static class AnalysisKeys
{
    public static readonly string[] Top =
        ["extends", "unset", "name", "data", "groups", "model", "observations", "covariates", "priors", "report", "liu_west"];

    public static readonly string[] DataTables =
    [
        .. StreamFormat.All.Where(format => format.IsTable).Select(format => format.Key),
        "removals", "maturity", "pup_multiplier", "distances", "colonies",
    ];

    public static readonly string[] Data =
    [
        .. DataTables.Union(StreamFormat.All.Select(format => format.Key)),
        "regions", "first_year", "last_year", "last_survey_year", "same_year", "fill_se", "distance_trim", "source",
    ];

    public static readonly string[] Model =
    [
        "age_classes", "density_dependence", "allow_decline", "movement", "movement_age", "breeding", "first_breeding_age",
        "count_pups", "by_region", "multiplier_acts", "year_effects", "year_effects_by_region", "struck_and_lost",
    ];

    public static readonly string[] Observations =
        ["errors", "width", "se_multiplier", "scale_from_year", "allow_negative", "pregnancy_errors"];

    public static readonly string[] Report = ["periods"];

    public static readonly string[] LiuWest =
    [
        "particles", "runs", "resampling_power", "discount", "initial_rejection_control", "final_rejection_control",
        "saved_particles", "thinning_percentile",
    ];

    /// <summary>The keys that any table may have.</summary>
    public static readonly string[] Table =
    [
        "file", "sheet", "missing", "not_missing", "decimal", "separator", "encoding", "header", "hidden", "region", "columns",
        "ignore", "rows", "skip_rows", "fill_down", "footnotes", "units", "dates", "years_from", "season_starts", "season_year",
    ];

    public static readonly string[] Total =
        ["year", "regions", "estimate", "lower", "upper", "se", "cv", "shift", "shape", "scale"];

    public static readonly (string, DensityDependence)[] DensityDependences =
    [
        ("pup_survival", DensityDependence.PupSurvival), ("fecundity", DensityDependence.Fecundity),
        ("none", DensityDependence.None),
    ];

    public static readonly (string, Movement)[] Movements =
        [("none", Movement.None), ("fitness", Movement.Juveniles), ("fitness_distance", Movement.Recruits)];

    public static readonly (string, Breeding)[] Breedings =
        [("last_class", Breeding.Adults), ("logistic", Breeding.Logistic), ("table", Breeding.Table)];

    public static readonly (string, VitalRate)[] Rates =
        [.. Enum.GetValues<VitalRate>().Select(rate => (ParameterNames.Of(rate), rate))];

    public static readonly (string, bool)[] MultiplierTimes = [("after_survey", false), ("before_survey", true)];

    public static readonly (string, ErrorFamily)[] Families =
    [
        ("normal", ErrorFamily.Normal), ("lognormal", ErrorFamily.LogNormal), ("student_t", ErrorFamily.StudentT),
        ("poisson", ErrorFamily.Poisson), ("negative_binomial", ErrorFamily.NegativeBinomial),
    ];

    public static readonly (string, ErrorWidth)[] Widths =
    [
        ("survey_se", ErrorWidth.SurveySe), ("survey_cv", ErrorWidth.SurveyCv), ("cv", ErrorWidth.Cv),
        ("precision", ErrorWidth.Precision),
    ];

    public static readonly (string, bool)[] PregnancyErrors = [("binomial", false), ("beta_binomial", true)];

    public static string WordFor<T>(this (string Name, T Value)[] choices, T value) where T : struct =>
        choices.First(choice => choice.Value.Equals(value)).Name;

    /// <summary>The full key of a name that was written under the wrong heading, or null.</summary>
    public static string? HomeOf(string name) =>
        Top.Contains(name) ? $"{name}, above the first heading"
        : Data.Contains(name) ? $"data.{name}"
        : Model.Contains(name) ? $"model.{name}"
        : Observations.Contains(name) ? $"observations.{name}"
        : Report.Contains(name) ? $"report.{name}"
        : LiuWest.Contains(name) ? $"liu_west.{name}"
        : PriorNames.Plain.Contains(name) ? $"priors.{name}"
        : null;
}
