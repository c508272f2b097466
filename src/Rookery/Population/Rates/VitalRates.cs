using Rookery.Numerics;
using static Rookery.Numerics.Term;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>
/// Survival and fecundity by region, age and year: each a baseline, moved by the terms in <c>Rates</c>. A null year is a typical
/// one, without covariates.
/// </summary>
internal sealed class VitalRates(Analysis analysis, ParameterValues parameters, Conditions conditions)
{
    private readonly Biology biology = analysis.Biology;
    private readonly Term?[] netReproduction = new Term?[analysis.Regions.Count];

    public Analysis Analysis => analysis;

    public ParameterValues Parameters => parameters;

    public Conditions Conditions => conditions;

    public ModelStructure Structure => field ??= new(analysis);

    public int[] StartYears => field ??= [.. Enumerable.Range(0, analysis.Regions.Count).Select(analysis.StartYear)];

    /// <summary>The chance that a female of an age class lives from a year to the next.</summary>
    public Rate Survival(int region, int age, int? year)
    {
        string name = AdultSurvival;
        foreach (var ages in biology.SurvivalAges)
        {
            if (age >= ages.First && age <= (ages.Last ?? age)) name = SurvivalAt(ages);
        }
        return WithCovariates(name, VitalRate.AdultSurvival, region, year);
    }

    /// <summary>Pup survival or fecundity at low density, before any year effect.</summary>
    public Rate Baseline(VitalRate rate, int region, int? year) => WithCovariates(
        rate == VitalRate.PupSurvival ? ParameterNames.PupSurvival : ParameterNames.Fecundity, rate, region, year);

    /// <summary>The first-year survival among so many pups, from that at low density, before any known multiplier.</summary>
    public Rate PupSurvival(int region, Rate best, Term born) =>
        biology.DensityDependence == DensityDependence.PupSurvival ? best * DensityTerm.Multiplier(this, region, born) : best;

    /// <summary>The fecundity of mature females among so many of the last class, from that at low density.</summary>
    public Rate Fecundity(int region, Rate best, Term adults) =>
        biology.DensityDependence == DensityDependence.Fecundity ? best * DensityTerm.Multiplier(this, region, adults) : best;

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

    private Rate WithCovariates(string name, VitalRate rate, int region, int? year) =>
        parameters.RateOf(name, region).Shifted(CovariateTerms.Shift(this, rate, region, year));
}
