using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

/// <summary>
/// Takes the catches recorded after the last breeding season, with those struck and lost. No class goes below zero.
/// </summary>
internal sealed class RemovalProcess : IProcess
{
    public void Declare(ModelStructure model)
    {
        // Removals are known, so they bring no state or parameter.
    }

    public void Step(Year year, IReadOnlyList<Herd> herds)
    {
        var (rates, biology) = (year.Rates, year.Biology);
        foreach (var herd in herds)
        {
            herd.Catches.Clear();
            foreach (var recorded in rates.Conditions.Catches(herd.Region, year.Number - 1))
            {
                bool pups = recorded.Ages.First == 0;
                var deaths = recorded.Animals / (1 - (pups ? biology.PupsStruckAndLost : biology.OlderStruckAndLost));
                if (!pups && recorded.BothSexes) deaths /= rates.Parameters[ParameterNames.SexRatio, herd.Region];
                if (!deaths.IsZero) Take(year, herd, recorded, Round(deaths));
            }
        }
    }

    /// <summary>Shares deaths among ages in proportion to their numbers. Rounding the running sum keeps the total.</summary>
    private static void Take(Year year, Herd herd, Catch recorded, Term deaths)
    {
        var (ages, last) = (herd.Ages, year.Biology.LastClass);
        int youngest = Math.Min(recorded.Ages.First, last), oldest = Math.Min(recorded.Ages.Last ?? last, last);
        var present = Sum(ages[youngest..(oldest + 1)]);
        herd.Catches.Add((recorded, deaths, present));
        var share = Min(deaths / Max(present, 1e-3), 1);
        if (!year.Chance.KeepsAnimalsWhole)
        {
            var spared = Junction(1 - share);
            for (int age = youngest; age <= oldest; age++) ages[age] *= spared;
            return;
        }

        Term counted = 0, taken = 0;
        for (int age = youngest; age <= oldest; age++)
        {
            counted += ages[age];
            var takenSoFar = age == oldest ? deaths : Round(share * counted);
            ages[age] = Max(ages[age] - (takenSoFar - taken), 0);
            taken = takenSoFar;
        }
    }
}
