using Rookery.Numerics;
using static Rookery.Numerics.Term;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>Survival and fecundity by region, age and year. A null year is a typical one, without covariates.</summary>
internal sealed class VitalRates(Analysis analysis, ParameterValues parameters, Conditions conditions)
{
    private readonly Biology biology = analysis.Biology;
    private readonly Term?[] netReproduction = new Term?[analysis.Regions.Count];

    public Analysis Analysis => analysis;

    public ParameterValues Parameters => parameters;

    public Conditions Conditions => conditions;

    /// <summary>The chance that a female of an age class lives from a year to the next.</summary>
    public Rate Survival(int region, int age, int? year)
    {
        string name = AdultSurvival;
        foreach (var ages in biology.SurvivalAges)
        {
            if (age >= ages.First && age <= (ages.Last ?? age)) name = SurvivalAt(ages);
        }
        return parameters.RateOf(name, region).Shifted(Effects(VitalRate.AdultSurvival, region, year, luck: 0));
    }

    /// <summary>The first-year survival of a year's pups, before any known multiplier.</summary>
    public Rate PupSurvival(int region, int? year, Term born, Term luck)
    {
        var best =
            parameters.RateOf(ParameterNames.PupSurvival, region).Shifted(Effects(VitalRate.PupSurvival, region, year, luck));
        return biology.DensityDependence == DensityDependence.PupSurvival ? best * Room(region, born) : best;
    }

    /// <summary>The fecundity of mature females, among so many of the last class.</summary>
    public Rate Fecundity(int region, int year, Term adults, Term luck)
    {
        var best = BestFecundity(region, year, luck);
        return biology.DensityDependence == DensityDependence.Fecundity ? best * Room(region, adults) : best;
    }

    public Rate BestFecundity(int region, int year, Term luck) =>
        parameters.RateOf(ParameterNames.Fecundity, region).Shifted(Effects(VitalRate.Fecundity, region, year, luck));

    /// <summary>The share of an age class that is mature.</summary>
    public Rate Maturity(int region, int age, int year) => biology.Breeding switch
    {
        Breeding.Table => Rate.Of(biology.TabledMaturity(age, year)),
        _ when age == biology.LastClass => Rate.Of(1),
        Breeding.Logistic when age >= biology.FirstBreedingAge =>
            Rate.FromLogOdds(parameters[MaturationRate, region] * (age - parameters[MaturationAge, region])),
        _ => Rate.Of(0),
    };

    /// <summary>
    /// R0: the daughters of a newborn female at low density in typical years, under the latest maturity schedule.
    /// </summary>
    public Term NetReproduction(int region)
    {
        if (netReproduction[region] is { } known) return known;
        Term alive = 0.5 * parameters[ParameterNames.PupSurvival, region], seasons = 0;
        for (int age = 1; age <= biology.LastClass; age++)
        {
            var survival = Survival(region, age, year: null);
            if (age == biology.LastClass) alive /= Max(survival.Complement, 1e-12);
            seasons += alive * Maturity(region, age, int.MaxValue).Value;
            alive *= survival.Value;
        }
        return (netReproduction[region] = seasons * parameters[ParameterNames.Fecundity, region]).Value;
    }

    /// <summary>The logarithm of <c>(beta n)^shape</c>, with beta set by the region's capacity.</summary>
    public Term LogCrowding(int region, Term animals) =>
        Log(Excess(region)) + parameters[DensityShape, region] * Log(Max(animals, 1e-20) * PerAnimal(region));

    /// <summary>Roughly the log of beta times capacity, kept moderate where there is no growth or hardly any shape.</summary>
    public Term LogCapacityFactor(int region) =>
        Log(Max(Excess(region), 0.02)) / Max(parameters[DensityShape, region], 0.25);

    /// <summary>The share of a rate that density leaves: <c>1 / (1 + (beta n)^shape)</c>.</summary>
    private Rate Room(int region, Term animals) => Rate.FromOdds(parameters[DensityShape, region].Is(1)
        ? animals * (Excess(region) * PerAnimal(region))
        : Exp(Min(LogCrowding(region, animals), 30))).Opposite;

    // Without growth there is no equilibrium. Such a draw is either ruled out or, if decline is allowed, free of density.
    private Term Excess(int region) => Max(NetReproduction(region) - 1, 1e-30);

    /// <summary>One over the animals that crowd the region at equilibrium: pups, or the females that bear them.</summary>
    private Term PerAnimal(int region) => biology.DensityDependence == DensityDependence.PupSurvival
        ? 1 / parameters[Capacity, region]
        : parameters[ParameterNames.Fecundity, region] * Maturity(region, biology.LastClass, int.MaxValue).Value
            / (parameters[Capacity, region] * Max(NetReproduction(region), 1));

    /// <summary>What covariates and the year's luck add to a rate's log-odds.</summary>
    private Term Effects(VitalRate rate, int region, int? year, Term luck)
    {
        var sum = luck.IsZero ? 0 : parameters[YearSd(rate), region] * luck;
        for (int index = 0; year is not null && index < analysis.Covariates.Count; index++)
        {
            var covariate = analysis.Covariates[index];
            if (covariate.Rate == rate)
            {
                sum += parameters[EffectOf(covariate), region] * conditions.Covariate(index, region, year.Value);
            }
        }
        return sum;
    }
}
