using Rookery.Numerics;
using static Rookery.Numerics.Term;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>
/// One year of biology, from just after the last breeding season to just after this one. Fitting, simulation and
/// projection all run this code, and differ only in how chance falls.
/// </summary>
internal sealed class Year(VitalRates rates, int year, IChance chance)
{
    /// <summary>A ceiling on a class, far above any real herd, which keeps a far-fetched draw from overflowing.</summary>
    public const double MostAnimals = 1e9;

    private static readonly Rate Female = Rate.Of(0.5);

    private readonly Biology biology = rates.Analysis.Biology;
    private readonly Term?[] sharedLuck = new Term?[3];

    public VitalRates Rates => rates;

    public int Number => year;

    public IChance Chance => chance;

    private int Last => biology.LastClass;

    /// <summary>The class whose newest members may move, or 0.</summary>
    private int MovingAge => biology.Movement switch
    {
        Population.Movement.Recruits => Last,
        Population.Movement.Juveniles => Math.Min(biology.MovementAge, Last),
        _ => 0,
    };

    /// <summary>Carries herds through the year, in place.</summary>
    public void Advance(IReadOnlyList<Herd> herds)
    {
        var movers = new Term[herds.Count];
        var fitness = new Term[herds.Count];
        var luck = new Term[herds.Count];
        for (int index = 0; index < herds.Count; index++)
        {
            var herd = herds[index];
            var pupSurvival = rates.PupSurvival(herd.Region, year - 1, herd.Born, herd.PupLuck);
            Remove(herd);
            movers[index] = SurviveAndAge(herd, pupSurvival);
            luck[index] = Luck(VitalRate.Fecundity);
            fitness[index] = biology.DensityDependence == DensityDependence.Fecundity && MovingAge > 0
                ? rates.Fecundity(herd.Region, year, herd.Ages[Last] + (MovingAge == Last ? movers[index] : 0), luck[index]).Value
                : pupSurvival.Value;
        }
        if (MovingAge > 0) Move(herds, movers, fitness);
        for (int index = 0; index < herds.Count; index++)
        {
            var herd = herds[index];
            var fecundity = rates.Fecundity(herd.Region, year, herd.Ages[Last], luck[index]);
            EndSeason(herd, Births(herd, fecundity, oldest: Last), fecundity);
        }
    }

    /// <summary>The female pups that live to their first birthday.</summary>
    public Term Yearlings(Term pups, Rate survival) => chance.Binomial(pups, Female * survival);

    /// <summary>The pups born to the classes up to <paramref name="oldest"/>.</summary>
    public Term Births(Herd herd, Rate fecundity, int oldest)
    {
        Term pups = 0, mature = 0;
        for (int age = 1; age <= oldest; age++)
        {
            var maturity = rates.Maturity(herd.Region, age, year);
            if (maturity.Value.Is(1)) mature += herd.Ages[age];
            else if (!maturity.Value.IsZero) pups += chance.Binomial(herd.Ages[age], fecundity * maturity);
        }
        return pups + chance.Binomial(mature, fecundity);
    }

    /// <summary>Records a season's births, takes off the pups that die before the survey, and draws their luck.</summary>
    public void EndSeason(Herd herd, Term born, Rate fecundity)
    {
        (herd.Born, herd.Fecundity) = (born, fecundity.Value);
        var spared = biology.MultiplierBeforeSurvey ? rates.Conditions.PupMultiplier(herd.Region, year) : 1;
        herd.Ages[0] = spared.Is(1) ? born : chance.Binomial(born, Rate.Of(spared));
        herd.PupLuck = Luck(VitalRate.PupSurvival);
    }

    private void Remove(Herd herd)
    {
        herd.Catches.Clear();
        foreach (var recorded in rates.Conditions.Catches(herd.Region, year - 1))
        {
            bool pups = recorded.Ages.First == 0;
            var deaths = recorded.Animals / (1 - (pups ? biology.PupsStruckAndLost : biology.OlderStruckAndLost));
            if (!pups && recorded.BothSexes) deaths /= rates.Parameters[SexRatio, herd.Region];
            if (!deaths.IsZero) Take(herd, recorded, Round(deaths));
        }
    }

    /// <summary>Shares deaths among ages in proportion to their numbers. Rounding the running sum keeps the total.</summary>
    private void Take(Herd herd, Catch recorded, Term deaths)
    {
        int youngest = Math.Min(recorded.Ages.First, Last), oldest = Math.Min(recorded.Ages.Last ?? Last, Last);
        var present = Sum(herd.Ages[youngest..(oldest + 1)]);
        herd.Catches.Add((recorded, deaths, present));
        var share = Min(deaths / Max(present, 1e-3), 1);
        Term counted = 0, taken = 0;
        for (int age = youngest; age <= oldest; age++)
        {
            counted += herd.Ages[age];
            var takenSoFar = age == oldest ? deaths : chance.Whole(share * counted);
            herd.Ages[age] = Max(herd.Ages[age] - (takenSoFar - taken), 0);
            taken = takenSoFar;
        }
    }

    /// <summary>Returns the females that may now move, which are left out of the herd until they settle.</summary>
    private Term SurviveAndAge(Herd herd, Rate pupSurvival)
    {
        var ages = herd.Ages;
        Rate Survival(int age) => rates.Survival(herd.Region, age, year - 1);

        // Recruits that neither move nor differ from the adults survive with them, in one draw.
        bool together = MovingAge != Last && Survival(Last - 1).Value.IsSame(Survival(Last).Value);
        var adults = chance.Binomial(together ? ages[Last] + ages[Last - 1] : ages[Last], Survival(Last));
        ages[Last] = together ? 0 : chance.Binomial(ages[Last - 1], Survival(Last - 1));
        for (int age = Last - 1; age > 1; age--) ages[age] = chance.Binomial(ages[age - 1], Survival(age - 1));
        var spared = biology.MultiplierBeforeSurvey ? 1 : rates.Conditions.PupMultiplier(herd.Region, year - 1);
        ages[1] = Yearlings(ages[0], pupSurvival * Rate.Of(spared));

        Term movers = 0;
        if (MovingAge > 0) (movers, ages[MovingAge]) = (ages[MovingAge], 0);
        ages[Last] += biology.DensityDependence == DensityDependence.None ? Min(adults, MostAnimals) : adults;
        return movers;
    }

    /// <summary>Splits each region's movers by one multinomial draw, made as a chain of binomials.</summary>
    private void Move(IReadOnlyList<Herd> herds, Term[] movers, Term[] fitness)
    {
        bool recruits = biology.Movement == Population.Movement.Recruits;
        for (int from = 0; from < herds.Count; from++)
        {
            int home = herds[from].Region;
            var weights = new Term[herds.Count];
            var others = new Term[herds.Count];
            var total = recruits ? rates.Parameters[MovementFidelity, home] : 1;
            for (int to = herds.Count - 1; to >= 0; to--)
            {
                if (to == from) continue;
                var pull = recruits
                    ? rates.Parameters[MovementDensity, home]
                        * Exp(rates.Parameters[MovementDistance, home] * -biology.Distances![home][herds[to].Region])
                    : rates.Parameters[ParameterNames.Movement, home];
                (weights[to], others[to]) = (pull * Max(fitness[to] - fitness[from], 0), total);
                total += weights[to];
            }

            var staying = movers[from];
            for (int to = 0; to < herds.Count; to++)
            {
                if (to == from) continue;
                var leaving = chance.Binomial(staying, Rate.FromOdds(weights[to] / others[to]));
                herds[to].Ages[MovingAge] += leaving;
                staying -= leaving;
            }
            herds[from].Ages[MovingAge] += staying;
        }
    }

    /// <summary>This year's random effect on a rate, in SDs.</summary>
    public Term Luck(VitalRate rate) =>
        !biology.YearEffects.Contains(rate) ? 0
        : biology.YearEffectsByRegion ? chance.StandardNormal()
        : sharedLuck[(int)rate] ??= chance.StandardNormal();
}
