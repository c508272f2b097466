using MathNet.Numerics.Distributions;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Inference;

/// <summary>
/// A colony of three age classes, so small that every history can be summed. The sum shares no code with the model.
/// </summary>
internal static class TinyColony
{
    private const int Pups = 4, MostAdults = 32;
    private const double Adult = 0.85, Birth = 0.8, Chi = 9, Se = 0.9;

    private static readonly double[] Counts = [Pups, 5.2, double.NaN, 3.1, 6.4, 2.2];

    public static Analysis Analysis(Numerics.Prior pupSurvival) => new Analysis("tiny", ["Rock"], 2000, 2005)
    {
        Biology = new() { AgeClasses = 3 },
        Surveys =
        [
            .. Counts.Select((count, year) => new Survey(2000 + year, [0], count, year == 0 ? 0 : Se))
                .Where(survey => survey.Estimate > 0),
        ],
        Removals = [new(2001, 0, new(0, 0), 2), new(2002, 0, new(2, null), 1)],
    }.With(AdultSurvival, Adult).With(PupSurvival, pupSurvival).With(Fecundity, Birth).With(Capacity, Chi);

    /// <summary>The likelihood, and the mean number of females in the third year given all the data.</summary>
    public static (double Likelihood, double Females) Enumerate(double pupSurvival)
    {
        double r0 = 0.5 * pupSurvival * Birth * Adult / (1 - Adult);
        if (r0 <= 1) return (0, 0);
        double Yearling(int born) => 0.5 * pupSurvival / (1 + (r0 - 1) * born / Chi);

        // For each (pups, yearlings, adults): its weight, and its weight times the third year's females.
        var states = new Dictionary<(int, int, int), (double Weight, double Moment)>();
        for (int young = 0; young <= Pups; young++)
        {
            for (int adults = Pups; adults <= MostAdults - 12; adults++)
                states[(Pups, young, adults)] =
                    (Binomial.PMF(Yearling(Pups), Pups, young) * NegativeBinomial.PMF(Pups, Birth, adults - Pups), 0);
        }
        for (int year = 1; year < Counts.Length; year++)
        {
            var survived = new Dictionary<(int, int, int), (double Weight, double Moment)>();
            foreach (var ((born, young, adults), sums) in states)
            {
                int pups = Math.Max(born - (year == 2 ? 2 : 0), 0), older = young + Math.Max(adults - (year == 3 ? 1 : 0), 0);
                for (int yearlings = 0; yearlings <= pups; yearlings++)
                {
                    double chance = Binomial.PMF(Yearling(born), pups, yearlings);
                    for (int kept = 0; kept <= older; kept++)
                    {
                        Add(survived, (0, yearlings, kept), sums, chance * Binomial.PMF(Adult, older, kept));
                    }
                }
            }
            states = [];
            foreach (var ((_, young, adults), sums) in survived)
            {
                for (int born = 0; born <= adults; born++)
                {
                    double seen = double.IsNaN(Counts[year]) ? 1 : Normal.PDF(born, Se, Counts[year]);
                    Add(
                        states, (born, young, adults), year == 2 ? (sums.Weight, sums.Weight * (adults + young)) : sums,
                        seen * Binomial.PMF(Birth, adults, born));
                }
            }
        }
        double likelihood = states.Values.Sum(sums => sums.Weight);
        return (likelihood, states.Values.Sum(sums => sums.Moment) / likelihood);
    }

    private static void Add(
        Dictionary<(int, int, int), (double Weight, double Moment)> into, (int, int, int) state,
        (double Weight, double Moment) sums, double chance)
    {
        if (sums.Weight * chance < 1e-16) return;
        var held = into.GetValueOrDefault(state);
        into[state] = (held.Weight + chance * sums.Weight, held.Moment + chance * sums.Moment);
    }
}
