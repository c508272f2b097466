using Rookery.Numerics;
using static Rookery.Numerics.Term;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>
/// Density dependence of the generalised Beverton-Holt form: a rate is multiplied by <c>1 / (1 + (beta n)^shape)</c>, with
/// beta set so that the region settles at its capacity (Thomas and Harwood 2006).
/// </summary>
internal sealed class DensityTerm : IModelPart
{
    public void Declare(ModelStructure model)
    {
        if (model.Biology.DensityDependence == DensityDependence.None) return;
        model.AddParameter(Topic.Density, new(DensityShape, "how suddenly density takes effect", Domain.Positive, Default: 1));
        model.AddParameter(Topic.Density, new(Capacity, "pups born at carrying capacity", Domain.Positive, Scope.Regional));
    }

    /// <summary>The share of a rate that is left among so many animals.</summary>
    public static Rate Multiplier(VitalRates rates, int region, Term animals) =>
        Rate.FromOdds(rates.Parameters[DensityShape, region].Is(1)
            ? animals * (Excess(rates, region) * PerAnimal(rates, region))
            : Exp(Min(LogCrowding(rates, region, animals), 30))).Opposite;

    /// <summary>The logarithm of <c>(beta n)^shape</c>.</summary>
    public static Term LogCrowding(VitalRates rates, int region, Term animals) =>
        Log(Excess(rates, region)) + rates.Parameters[DensityShape, region] * Log(Max(animals, 1e-20) * PerAnimal(rates, region));

    /// <summary>Roughly the log of beta times capacity, kept moderate where there is no growth or hardly any shape.</summary>
    public static Term LogCapacityFactor(VitalRates rates, int region) =>
        Log(Max(Excess(rates, region), 0.02)) / Max(rates.Parameters[DensityShape, region], 0.25);

    // Without growth there is no equilibrium. Such a draw is either ruled out or, if decline is allowed, free of density.
    private static Term Excess(VitalRates rates, int region) => Max(rates.NetReproduction(region) - 1, 1e-30);

    /// <summary>One over the animals that crowd the region at equilibrium: pups, or the females that bear them.</summary>
    private static Term PerAnimal(VitalRates rates, int region)
    {
        var (biology, parameters) = (rates.Analysis.Biology, rates.Parameters);
        return biology.DensityDependence == DensityDependence.PupSurvival
            ? 1 / parameters[Capacity, region]
            : parameters[Fecundity, region] * rates.Maturity(region, biology.LastClass, int.MaxValue).Value
                / (parameters[Capacity, region] * Max(rates.NetReproduction(region), 1));
    }
}
