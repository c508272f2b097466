using Rookery.Population;

namespace Rookery.Reports;

internal static class RemovalSection
{
    public static Section Of(FitView fit)
    {
        var analysis = fit.Analysis;
        var regions = analysis.Removals
            .Where(removal => removal.Animals > 0 && removal.Year >= analysis.FirstYear && removal.Year <= analysis.LastYear)
            .GroupBy(removal => removal.Region).OrderBy(region => region.Key).ToList();
        var classes = regions.SelectMany(region => region).Select(ClassOf).Distinct().OrderBy(kind => kind.Ages.First).ToList();
        bool lost = analysis.Biology is not { PupsStruckAndLost: 0, OlderStruckAndLost: 0 };
        string caption = "Seals recorded as taken after each breeding season"
            + (lost ? ", before the model's allowance for those struck and lost." : ".")
            + (regions.Count < analysis.Regions.Count ? " Regions with no removals are left out." : "");
        return new("Removals", new Figure("removals", caption,
            [.. regions.Select(region =>
                new Panel(analysis.Regions[region.Key], fit.Years, Axis.FromZero("Seals"), [.. Stack(region, classes)]))]));
    }

    private static (AgeRange Ages, bool BothSexes) ClassOf(Removal removal) =>
        (removal.Ages, removal.BothSexes || removal.Ages.First == 0);

    private static IEnumerable<Mark> Stack(IEnumerable<Removal> removals, List<(AgeRange Ages, bool BothSexes)> classes)
    {
        double[] years = [.. removals.Select(removal => (double)removal.Year).Distinct().Order()],
            bottoms = new double[years.Length];
        foreach (var (index, kind) in classes.Index())
        {
            var taken = removals.Where(removal => ClassOf(removal) == kind)
                .ToLookup(removal => (double)removal.Year, removal => removal.Animals);
            double[] tops = [.. years.Zip(bottoms, (year, bottom) => bottom + taken[year].Sum())];
            string label = kind.Ages.First == 0 ? "Pups" : $"{(kind.BothSexes ? "Seals" : "Females")} aged " + kind.Ages switch
            {
                { Last: null } => $"{kind.Ages.First} and older",
                _ when kind.Ages.Last == kind.Ages.First => $"{kind.Ages.First}",
                _ => $"{kind.Ages.First} to {kind.Ages.Last}",
            };
            yield return new Bars(years, tops) { Bottoms = bottoms, Label = label, Ink = Mark.InkOf(index) };
            bottoms = tops;
        }
    }
}
