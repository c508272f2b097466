using System.Globalization;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Files;

/// <summary>The keys that <c>[priors]</c> may hold, whether or not a given model uses them.</summary>
internal static class PriorNames
{
    private const string RegionSdEnding = "_region_sd";

    public static readonly string[] Plain =
    [
        AdultSurvival, PupSurvival, Fecundity, MaturationRate, MaturationAge, DensityShape, Capacity, ParameterNames.Movement,
        MovementDensity, MovementDistance, MovementFidelity, SexRatio, Cv, Precision, DegreesOfFreedom, Dispersion, SurveyScale,
        PregnancyConcentration, FirstPups, YearSd(VitalRate.PupSurvival), YearSd(VitalRate.Fecundity),
    ];

    /// <summary>Whether some model has a parameter of this name. The effects of covariates depend on the analysis.</summary>
    public static bool IsKnown(string name)
    {
        if (name.EndsWith(RegionSdEnding, StringComparison.Ordinal)) name = name[..^RegionSdEnding.Length];
        return Plain.Contains(name) || AgesOf(name) is not null;
    }

    /// <summary>The ages that are given a survival of their own by keys such as <c>survival_1_to_3</c>.</summary>
    public static List<AgeRange> SurvivalAges(Setting? priors, Biology biology, Findings findings)
    {
        List<AgeRange> ranges = [];
        int last = biology.LastClass;
        foreach (var (name, setting) in priors?.Pairs() ?? [])
        {
            if (AgesOf(name) is not { } ages) continue;
            if (ages.First < 1 || ages.First > last || ages.Last < ages.First || ages.Last >= last)
            {
                findings.Refuse(
                    ErrorCode.BadPrior,
                    setting,
                    $"{name} does not fit the age classes, which run from 1 to \"{last} and older\".",
                    $"Use ages below {last}, or a key such as survival_{last}_and_older; pups have pup_survival.");
            }
            else if (ranges.Any(other => other.First <= (ages.Last ?? last) && ages.First <= (other.Last ?? last)))
                findings.Refuse(ErrorCode.RepeatedSetting, setting,
                    $"{name} covers an age that already has a survival.", "Give each age one.");
            else ranges.Add(ages);
        }
        return [.. ranges.OrderBy(ages => ages.First)];
    }

    private static AgeRange? AgesOf(string name)
    {
        static int Age(string text) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int age) ? age : -1;
        AgeRange? ages = name.Split('_') switch
        {
            ["survival", var age] => new(Age(age), Age(age)),
            ["survival", var first, "to", var last] => new(Age(first), Age(last)),
            ["survival", var first, "and", "older"] => new(Age(first), null),
            _ => null,
        };
        return ages is { } found && SurvivalAt(found) == name ? ages : null;
    }
}
