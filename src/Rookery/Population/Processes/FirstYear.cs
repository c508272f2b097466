using Rookery.Numerics;
using static Rookery.Numerics.Term;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>
/// Builds a region's first herd from its first pups: the young as if earlier years were alike, and then their mothers.
/// </summary>
internal sealed class FirstYear : IModelPart
{
    // Newton's method at worst halves its error, where the two solutions nearly meet.
    private const int NewtonSteps = 14;

    public void Declare(ModelStructure model) => model.AddParameter(
        Topic.Start, new(FirstPups, "pups born in the region's first year", Domain.NonNegative, Scope.Regional));

    /// <summary>The herd, and a term that is above zero if the parameters allow it.</summary>
    public static (Herd Herd, Term Allowed) Start(Year year, int region)
    {
        var rates = year.Rates;
        var biology = rates.Analysis.Biology;
        int last = biology.LastClass;
        var herd = new Herd(region, biology.AgeClasses);
        var pups = Round(Min(rates.Parameters[FirstPups, region] / CountedShare(year, region), Year.MostAnimals));

        var pupSurvival = rates.PupSurvival(region, rates.Baseline(VitalRate.PupSurvival, region, year: null), pups);
        herd.Ages[1] = SurvivalProcess.Yearlings(year, pups, pupSurvival);
        for (int age = 2; age < last; age++)
            herd.Ages[age] = year.Chance.Binomial(herd.Ages[age - 1], rates.Survival(region, age - 1, year: null));

        var fecundity = year.Best(VitalRate.Fecundity, region);
        var maturity = rates.Maturity(region, last, year.Number);
        Term allowed = 1;
        if (biology.DensityDependence == DensityDependence.Fecundity)
        {
            // Whether the parameters are allowed must not be left to chance, so crowding is that of an average year.
            var average = rates.Baseline(VitalRate.Fecundity, region, year.Number);
            var logCrowding = DensityTerm.LogCrowding(rates, region, pups / (average * maturity).Value);
            (var logExcess, allowed) = SolveForMothers(logCrowding, rates.Parameters[DensityShape, region]);
            fecundity *= new Rate(Exp(-logExcess), -ExpM1(-logExcess));
        }
        if (biology.DensityDependence != DensityDependence.None && !biology.AllowDecline)
            allowed = Min(allowed, rates.NetReproduction(region) - 1);

        var mothers = Max(pups - BreedingProcess.Births(year, herd, fecundity, oldest: last - 1), 0);
        var rate = fecundity * maturity;
        var barren = year.Chance.Failures(mothers, rate with { Value = Max(rate.Value, 1e-4) });
        herd.Ages[last] = Min(mothers + barren, Year.MostAnimals);
        BreedingProcess.EndSeason(year, herd, pups, fecundity);
        return (herd, allowed);
    }

    /// <summary>What a starting survey counts for each pup born. A prior of the user's is on the pups born themselves.</summary>
    private static Term CountedShare(Year year, int region)
    {
        var (rates, analysis) = (year.Rates, year.Rates.Analysis);
        if (analysis.StartingSurvey(region) is null) return 1;
        var spared = analysis.Biology.MultiplierBeforeSurvey ? rates.Conditions.PupMultiplier(region, year.Number) : 1;
        if (spared.IsZero)
        {
            throw new InputException(ErrorCode.DataDoNotSuitModel, null, null,
                $"No pup lives to the survey that starts {analysis.Regions[region]}: its multiplier for {year.Number} is 0.",
                "Start in another year, or give the region a prior on first_pups.");
        }
        return spared * (year.Number >= analysis.SurveyModel.ScaleFromYear ? rates.Parameters[SurveyScale, region] : 1);
    }

    /// <summary>
    /// The smaller m that bears the pups, <c>m fecundity(m) = pups</c>, as u = log(m / m0), where m0 would bear them
    /// without crowding. That is the first root of the convex <c>log(1 + exp(logCrowding + shape u)) - u</c>, which
    /// Newton's method reaches from 0 without overshooting.
    /// </summary>
    private static (Term LogExcess, Term Exists) SolveForMothers(Term logCrowding, Term shape)
    {
        var above = Max(shape - 1, 1e-20);
        var exists = IfPositive(1 - shape, 1, above * Log(above) - shape * Log(shape) - logCrowding);
        Term u = 0;
        for (int step = 0; step < NewtonSteps; step++)
        {
            var crowding = Exp(Min(logCrowding + shape * u, 30));
            var descent = Max(1 - shape * crowding / (1 + crowding), 1e-4);
            u = Clamp(u + (LogP1(crowding) - u) / descent, 0, 13);
        }
        return (IfPositive(exists, u, 0), exists);
    }
}
