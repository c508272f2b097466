using Rookery.Numerics;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>
/// Each class survives binomially and grows a year older. Half of the pups are female, and only they are followed.
/// </summary>
internal sealed class SurvivalProcess : IProcess
{
    /// <summary>Living pups of both sexes, then females by age; the last class holds all older ones.</summary>
    public static readonly StateVariable Ages = new("age") { ByAge = true };

    private static readonly Rate Female = Rate.Of(0.5);

    public void Declare(ModelStructure model)
    {
        model.AddState(Ages);
        model.AddParameter(Topic.Survival, new(AdultSurvival, "yearly survival of females aged 1 and older", Domain.Probability));
        foreach (var ages in model.Biology.SurvivalAges)
            model.AddParameter(
                Topic.Survival, new(SurvivalAt(ages), "yearly survival of females of these ages", Domain.Probability));
        model.AddParameter(Topic.Survival, new(PupSurvival, "first-year survival at low density", Domain.Probability));
        model.AddOutput(Quantity.PupSurvival, (herd, rates, year) =>
            OfPups(herd, rates, year).Value * rates.Conditions.PupMultiplier(herd.Region, year));
    }

    public void Step(Year year, IReadOnlyList<Herd> herds)
    {
        foreach (var herd in herds) SurviveAndAge(year, herd);
    }

    /// <summary>The survival of the pups that a herd bore in a year, before any known multiplier.</summary>
    public static Rate OfPups(Herd herd, VitalRates rates, int born)
    {
        var best = rates.Analysis.Biology.YearEffects.Contains(VitalRate.PupSurvival)
            ? Rate.Of(herd[YearEffects.BestPupSurvival][0])
            : rates.Baseline(VitalRate.PupSurvival, herd.Region, born);
        return rates.PupSurvival(herd.Region, best, herd.Born);
    }

    /// <summary>The female pups that live to their first birthday.</summary>
    public static Term Yearlings(Year year, Term pups, Rate survival) => year.Chance.Binomial(pups, Female * survival);

    /// <summary>The females that reach the age of moving are left in <see cref="Herd.Movers"/> until they settle.</summary>
    private static void SurviveAndAge(Year year, Herd herd)
    {
        var (rates, biology, chance, ages) = (year.Rates, year.Biology, year.Chance, herd.Ages);
        int last = biology.LastClass, moving = MovementProcess.MovingAge(biology);
        var pupSurvival = OfPups(herd, rates, year.Number - 1);
        Rate Survival(int age) => rates.Survival(herd.Region, age, year.Number - 1);

        // Recruits that neither move nor differ from the adults survive with them, in one draw.
        bool together = moving != last && Survival(last - 1).Value.IsSame(Survival(last).Value);
        var adults = chance.Binomial(together ? ages[last] + ages[last - 1] : ages[last], Survival(last));
        ages[last] = together ? 0 : chance.Binomial(ages[last - 1], Survival(last - 1));
        for (int age = last - 1; age > 1; age--) ages[age] = chance.Binomial(ages[age - 1], Survival(age - 1));
        var spared = biology.MultiplierBeforeSurvey ? 1 : rates.Conditions.PupMultiplier(herd.Region, year.Number - 1);
        ages[1] = Yearlings(year, ages[0], pupSurvival * Rate.Of(spared));

        if (moving > 0) (herd.Movers, ages[moving]) = (ages[moving], 0);
        ages[last] += biology.DensityDependence == DensityDependence.None ? Term.Min(adults, Year.MostAnimals) : adults;
    }
}
