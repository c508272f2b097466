using System.Text.Json;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>
/// The papers' filter is kept to show what they did, and is frozen at the models of release 1.0. These lists are what it takes.
/// Nothing is added to them, so that a later option or kind of data is refused by name without anyone remembering to.
/// </summary>
internal static class PapersModels
{
    private static readonly string[] Streams = ["pups", "totals", "pregnancies", "fecundity_estimates"];

    private static readonly string[] Options =
    [
        nameof(Biology.AgeClasses), nameof(Biology.DensityDependence), nameof(Biology.AllowDecline), nameof(Biology.Movement),
        nameof(Biology.MovementAge), nameof(Biology.Distances), nameof(Biology.Breeding), nameof(Biology.FirstBreedingAge),
        nameof(Biology.Maturity), nameof(Biology.SurvivalAges), nameof(Biology.CountPups), nameof(Biology.MultiplierBeforeSurvey),
        nameof(Biology.YearEffects), nameof(Biology.YearEffectsByRegion), nameof(Biology.PupsStruckAndLost),
        nameof(Biology.OlderStruckAndLost), nameof(SurveyModel.Family), nameof(SurveyModel.Width),
        nameof(SurveyModel.SeMultiplier),
        nameof(SurveyModel.ScaleFromYear), nameof(SurveyModel.AllowNegative), nameof(SurveyModel.OverdispersedPregnancies),
    ];

    public static void Require(Analysis analysis)
    {
        string later = Prose.List(
        [
            .. analysis.Data.Streams.Select(stream => stream.Key).Except(Streams).Select(key => $"data.{key}"),
            .. LaterOptions(analysis.Biology, "model"),
            .. LaterOptions(analysis.SurveyModel, "observations"),
        ]);
        if (later == "") return;
        throw new InputException(
            ErrorCode.UnsupportedByMethod, null, null,
            $"The method liu-west fits only the papers' models, which do not have {later}.",
            "Use --method exact, or leave that out.");
    }

    /// <summary>The settings that are not on the list and not at their defaults, by the keys that their names give.</summary>
    public static IEnumerable<string> LaterOptions<T>(T settings, string section) where T : new()
    {
        var defaults = new T();
        return
            from option in typeof(T).GetProperties()
            where option.CanWrite && !Options.Contains(option.Name)
            let value = option.GetValue(settings)
            where value is not System.Collections.ICollection { Count: 0 } && !Equals(value, option.GetValue(defaults))
            select $"{section}.{JsonNamingPolicy.SnakeCaseLower.ConvertName(option.Name)}";
    }
}
