using MathNet.Numerics.Statistics;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>Finds removals of more animals than there were. The model takes what is there, and would say nothing.</summary>
internal static class ExcessRemovals
{
    /// <summary>Removals must exceed this quantile of the animals, so that a fit's own uncertainty raises no alarm.</summary>
    private const double Most = 0.995;

    public static IEnumerable<Warning> Find(Posterior posterior)
    {
        var analysis = posterior.Analysis;
        if (analysis.Removals.Count == 0) return [];
        var rates = new VitalRates(analysis, posterior.MeanParameters(), new(analysis));
        var excesses =
            from season in Seasons(posterior, rates)
            from recorded in rates.Conditions.Catches(season.Region, season.Year)
            let pups = recorded.Ages.First == 0
            let deaths = Year.Deaths(recorded, rates, season.Region).Value
            let last = analysis.Biology.LastClass
            let present = season.Ages[Math.Min(recorded.Ages.First, last)..(Math.Min(recorded.Ages.Last ?? last, last) + 1)].Sum()
            where deaths > present
            let draws = posterior.Draws.Sum(pups ? Quantity.SurveyedPups : Quantity.Population, [season.Region], season.Year)
            where deaths > present * draws.Quantile(Most) / Math.Max(draws.Average(), 1e-9) + 3 * Math.Sqrt(present + 1)
            select (season.Region, season.Year, Animals: pups ? "pups" : "females of those ages", Deaths: deaths, Present: present);
        return
            from excess in excesses
            group excess by excess.Region into region
            let worst = region.MaxBy(excess => excess.Deaths - excess.Present)
            select Warning.Caution(
                "excess-removals",
                $"{analysis.Regions[region.Key]}, {Prose.List(region.Select(excess => $"{excess.Year}").Distinct())}",
                $"More animals are removed than were there. In {worst.Year} the removals kill {Prose.Whole(worst.Deaths)}, "
                + $"but the fit has only about {Prose.Whole(worst.Present)} {worst.Animals}. The model takes them all, and no more.",
                "Check the number, its year, its region and its age class in the table of removals.");
    }

    /// <summary>
    /// The animals by age after each breeding season. A fit keeps only the pups and the total of each year, so the older
    /// females are shared among ages as in the expected-value model.
    /// </summary>
    private static IEnumerable<(int Region, int Year, double[] Ages)> Seasons(Posterior posterior, VitalRates rates)
    {
        var analysis = posterior.Analysis;
        int[] starts = [.. Area.Total(analysis).Regions.Select(analysis.StartYear)];
        List<Herd> herds = [];
        for (int number = analysis.FirstYear; number <= analysis.LastYear; number++)
        {
            var year = new Year(rates, number, ExpectedChance.Instance);
            year.Advance(herds);
            for (int region = 0; region < starts.Length; region++)
            {
                if (starts[region] == number) herds.Add(FirstYear.Start(year, region).Herd);
            }

            foreach (var herd in herds)
            {
                double Mean(Quantity quantity) => posterior.Draws.Sum(quantity, [herd.Region], number).Average();
                double older = Mean(Quantity.Population) - (analysis.Biology.CountPups ? Mean(Quantity.Pups) : 0);
                double females = older / rates.Parameters[ParameterNames.SexRatio, herd.Region].Value;
                double scale = females / Math.Max(Term.Sum(herd.Ages[1..]).Value, 1e-9);
                (herd.Born, herd.Ages[0]) = (Mean(Quantity.Pups), Mean(Quantity.SurveyedPups));
                for (int age = 1; age < herd.Ages.Length; age++) herd.Ages[age] *= scale;
                yield return (herd.Region, number, Array.ConvertAll(herd.Ages, animals => animals.Value));
            }
        }
    }
}
