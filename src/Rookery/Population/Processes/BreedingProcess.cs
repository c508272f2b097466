using Rookery.Numerics;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>Each mature female has a pup with the chance of the year's fecundity. Some pups may die before the survey.</summary>
internal sealed class BreedingProcess : IProcess
{
    /// <summary>This year's pups, including any that died before the survey.</summary>
    public static readonly StateVariable Born = new("born") { SavedAs = Quantity.Pups };

    /// <summary>The fecundity of mature females in the breeding season just ended.</summary>
    public static readonly StateVariable LastFecundity =
        new("fecundity") { IsCount = false, IsCarried = false, SavedAs = Quantity.Fecundity };

    public void Declare(ModelStructure model)
    {
        model.AddState(Born);
        model.AddState(LastFecundity);
        model.AddParameter(
            Topic.Breeding, new(Fecundity, "chance that a mature female has a pup, at low density", Domain.Probability));
        if (model.Biology.Breeding == Breeding.Logistic)
        {
            model.AddParameter(Topic.Breeding, new(MaturationRate, "steepness of the maturation curve", Domain.NonNegative));
            model.AddParameter(
                Topic.Breeding, new(MaturationAge, "age at which half of the females are mature", Domain.Positive, Default: 4.5));
        }

        model.AddOutput(Quantity.Pups, (herd, _, _) => herd.Born);
        model.AddOutput(Quantity.Fecundity, (herd, _, _) => herd[LastFecundity][0]);
        if (model.Biology.MultiplierBeforeSurvey) model.AddOutput(Quantity.SurveyedPups, (herd, _, _) => herd.Ages[0]);
    }

    public void Step(Year year, IReadOnlyList<Herd> herds)
    {
        int last = year.Biology.LastClass;
        foreach (var herd in herds)
        {
            var fecundity = year.Rates.Fecundity(herd.Region, year.Best(VitalRate.Fecundity, herd.Region), herd.Ages[last]);
            EndSeason(year, herd, Births(year, herd, fecundity, oldest: last), fecundity);
        }
    }

    /// <summary>The pups born to the classes up to <paramref name="oldest"/>.</summary>
    public static Term Births(Year year, Herd herd, Rate fecundity, int oldest)
    {
        Term pups = 0, mature = 0;
        for (int age = 1; age <= oldest; age++)
        {
            var maturity = year.Rates.Maturity(herd.Region, age, year.Number);
            if (maturity.Value.Is(1)) mature += herd.Ages[age];
            else if (!maturity.Value.IsZero) pups += year.Chance.Binomial(herd.Ages[age], fecundity * maturity);
        }

        return pups + year.Chance.Binomial(mature, fecundity);
    }

    /// <summary>Records a season's births, takes off the pups that die before the survey, and draws their year effect.</summary>
    public static void EndSeason(Year year, Herd herd, Term born, Rate fecundity)
    {
        (herd.Born, herd[LastFecundity][0]) = (born, fecundity.Value);
        var spared = year.Biology.MultiplierBeforeSurvey ? year.Rates.Conditions.PupMultiplier(herd.Region, year.Number) : 1;
        herd.Ages[0] = spared.Is(1) ? born : year.Chance.Binomial(born, Rate.Of(spared));
        if (year.Biology.YearEffects.Contains(VitalRate.PupSurvival))
            herd[YearEffects.BestPupSurvival][0] = year.Best(VitalRate.PupSurvival, herd.Region).Value;
    }
}
