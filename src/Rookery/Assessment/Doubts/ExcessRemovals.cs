using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>Finds removals of more animals than there were. The model takes what is there, and would say nothing.</summary>
internal static class ExcessRemovals
{
    /// <summary>
    /// A catch must be too large in every one of so many draws, so that the fit's own uncertainty raises no alarm.
    /// </summary>
    private const int DrawsUsed = 200;

    public static IEnumerable<Warning> Find(Posterior posterior)
    {
        var analysis = posterior.Analysis;
        if (analysis.Removals.Count == 0) return [];
        var (list, conditions) = (new ParameterList(analysis), new Conditions(analysis));
        List<Excess> all = [];
        HashSet<(int, int, Catch)>? always = null;
        foreach (int draw in posterior.Draws.Spread(DrawsUsed))
        {
            var values = ParameterValues.Of(list, index => posterior.Draws.Parameters[index][draw]);
            List<Excess> found = [.. InDraw(posterior, new(analysis, values, conditions), draw)];
            (always ??= [.. found.Select(excess => excess.Key)]).IntersectWith(found.Select(excess => excess.Key));
            if (always.Count == 0) return [];
            all.AddRange(found);
        }

        return
            from excess in all
            where always!.Contains(excess.Key)
            group excess by excess.Key into same
            let mean = same.First() with { Deaths = same.Average(one => one.Deaths), Present = same.Average(one => one.Present) }
            group mean by mean.Region into region
            let worst = region.MaxBy(excess => excess.Deaths - excess.Present)
            select Warning.Caution(
                "excess-removals",
                $"{analysis.Regions[region.Key]}, {Prose.List(region.Select(excess => $"{excess.Year}").Distinct())}",
                $"More animals are removed than were there. In {worst.Year} the removals kill {Prose.Whole(worst.Deaths)}, "
                + $"but the fit has only about {Prose.Whole(worst.Present)} "
                + $"{(worst.Catch.Ages.First == 0 ? "pups" : "females of those ages")}. The model takes them all, and no more.",
                "Check the number, its year, its region and its age class in the table of removals.");
    }

    /// <summary>
    /// A draw keeps only the pups and the total of each year, so the expected-value model is run beside it to share the older
    /// females among ages. The removals of the last year count too, since advice starts with them.
    /// </summary>
    private static IEnumerable<Excess> InDraw(Posterior posterior, VitalRates rates, int draw)
    {
        var analysis = posterior.Analysis;
        int[] starts = [.. Area.Total(analysis).Regions.Select(analysis.StartYear)];
        List<Herd> herds = [];
        for (int year = analysis.FirstYear; year <= analysis.LastYear; year++)
        {
            for (int region = 0; region < starts.Length; region++)
            {
                if (starts[region] == year) herds.Add(FirstYear.Start(new(rates, year, ExpectedChance.Instance), region).Herd);
            }

            foreach (var herd in herds)
            {
                double Drawn(Quantity quantity) => posterior.Draws.Of(quantity, herd.Region, year)[draw];
                double older = Drawn(Quantity.Population) - (analysis.Biology.CountPups ? Drawn(Quantity.Pups) : 0);
                double females = older / rates.Parameters[ParameterNames.SexRatio, herd.Region].Value;
                double scale = females / Math.Max(Term.Sum(herd.Ages[1..]).Value, 1e-9);
                (herd.Born, herd.Ages[0]) = (Drawn(Quantity.Pups), Drawn(Quantity.SurveyedPups));
                for (int age = 1; age < herd.Ages.Length; age++) herd.Ages[age] *= scale;
            }

            new Year(rates, year + 1, ExpectedChance.Instance).Advance(herds);
            foreach (var herd in herds)
            {
                foreach (var (recorded, deaths, present) in herd.Catches)
                {
                    // The ages of older animals are only expected values, which chance could exceed.
                    double chance = recorded.Ages.First == 0 ? 0 : 3 * Math.Sqrt(present.Value + 1);
                    if (deaths.Value > present.Value + chance)
                        yield return new(herd.Region, year, recorded, deaths.Value, present.Value);
                }
            }
        }
    }

    private sealed record Excess(int Region, int Year, Catch Catch, double Deaths, double Present)
    {
        public (int, int, Catch) Key => (Region, Year, Catch);
    }
}
