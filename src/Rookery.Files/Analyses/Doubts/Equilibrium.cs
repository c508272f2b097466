using Rookery.Population;

namespace Rookery.Files;

/// <summary>
/// Finds models that settle at another number of pups than their parameter <c>capacity</c>, at the priors' means.
/// </summary>
internal static class Equilibrium
{
    /// <summary>
    /// Capacity is meant for good years, so a lower level under the multipliers is told only when it is far lower.
    /// </summary>
    private const double NotableExcess = 1.02, NotableShortfall = 0.7;

    public static IEnumerable<Warning> Doubts(Analysis analysis)
    {
        var biology = analysis.Biology;
        bool youngBreed = biology.DensityDependence == DensityDependence.Fecundity && biology.Breeding != Breeding.Adults;
        if (biology.DensityDependence == DensityDependence.None || !(youngBreed || analysis.PupMultipliers.Count > 0))
            yield break;

        var rates = new VitalRates(analysis, ParameterValues.AtPriorMeans(new(analysis)), new(analysis));
        double excess = youngBreed
            ? Enumerable.Range(0, analysis.Regions.Count).Max(region => PupsOverCapacity(rates, region)) : 1;
        if (excess > NotableExcess)
        {
            yield return Warning.Caution(
                "capacity-not-equilibrium", "priors.capacity",
                "With density on fecundity, capacity counts only the pups of the last age class. Younger females also breed in "
                + $"this model, so it settles at about {Prose.Percent(excess - 1)} more pups than capacity.",
                "Lower the prior to allow for that, and do not quote capacity as the carrying capacity. "
                + "Or set model.density_dependence = \"pup_survival\".");
        }

        foreach (var region in analysis.PupMultipliers.GroupBy(value => value.Region, value => value.Value))
        {
            double share = ShareLeft(rates, region.Key, region.Average());
            if (region.Count() < analysis.Years / 2 || !(share < NotableShortfall)) continue;
            yield return Warning.Check(
                "capacity-not-equilibrium", $"priors.capacity for {analysis.Regions[region.Key]}",
                $"Capacity is the level if every multiplier were 1. They average {Prose.Number(region.Average())}, "
                + $"at which the population settles at about {Prose.Percent(share)} of that.",
                "Quote the level from a long run of 'rookery project', not capacity.");
        }
    }

    /// <summary>At equilibrium the ages are stationary, so this is all mature females over those of the last class.</summary>
    public static double PupsOverCapacity(VitalRates rates, int region)
    {
        int last = rates.Analysis.Biology.LastClass;
        double alive = 1, young = 0;
        double Mature(int age) => rates.Maturity(region, age, int.MaxValue).Value.Value;
        for (int age = 1; age < last; age++)
        {
            young += alive * Mature(age);
            alive *= rates.Survival(region, age, year: null).Value.Value;
        }

        return 1 + young * rates.Survival(region, last, year: null).Complement.Value / (alive * Mature(last));
    }

    /// <summary>
    /// Solves <c>multiplier * R0 = 1 + (R0 - 1) x^shape</c> for x, the crowding animals over those at capacity.
    /// </summary>
    private static double ShareLeft(VitalRates rates, int region, double multiplier)
    {
        double r0 = rates.NetReproduction(region).Value;
        if (r0 <= 1) return 1;
        double crowd = Math.Pow(
            Math.Max(multiplier * r0 - 1, 0) / (r0 - 1), 1 / rates.Parameters[ParameterNames.DensityShape, region].Value);
        return rates.Analysis.Biology.DensityDependence == DensityDependence.Fecundity
            ? crowd / Math.Max(multiplier, 1e-9) : crowd;
    }
}
