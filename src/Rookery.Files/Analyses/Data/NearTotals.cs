namespace Rookery.Files;

/// <summary>Finds a region that seems to take in others, as a whole coast takes in its colonies and a few pups besides.</summary>
internal static class NearTotals
{
    private const int FewestYears = 3, MostRegionsPaired = 12;

    private static readonly string[] WholeWords =
    [
        "sum", "both", "whole", "entire", "overall", "all", "combined", "coastwide", "nationwide", "national", "population",
        "ensemble",
        "entier",
        "entiere", "toute", "gesamt", "gesamte", "ganze", "hele", "hela", "samlet", "koko", "todo", "toda", "весь", "вся", "все",
    ];

    public static IEnumerable<Warning> Find(IEnumerable<SurveyRow> rows)
    {
        var regions = rows.GroupBy(row => row.Region, Names.Comparer).ToList();
        var counts = regions.ToDictionary(region => region.Key, region =>
            region.GroupBy(row => row.Year).ToDictionary(year => year.Key, year => year.Max(row => row.Estimate)));
        foreach (var region in regions)
        {
            string[] others = [.. counts.Keys.Where(other => other != region.Key)];
            if (others.Length == 0 || Parts(region.Key, others, counts) is not { } parts) continue;
            string List(IEnumerable<string> names) => $"data.regions = [{string.Join(", ", names.Select(TableOptions.Text))}]";
            yield return Warning.Check("near-total", Path.GetFileName(region.First().File),
                $"{Names.Quote(region.Key)} looks like a total that includes {Names.List(parts)}. If it is, "
                    + $"their pups count twice.",
                $"To leave it out, set {List(others)}. To fit it in their place, set {List(counts.Keys.Except(parts))}. "
                    + "If it is a separate place, list all the regions there.");
        }
    }

    private static string[]? Parts(string region, string[] others, Dictionary<string, Dictionary<int, double>> counts)
    {
        var own = counts[region];
        string[] words = [.. region.Split([" and ", "&", "/", ","], StringSplitOptions.TrimEntries)];
        if (words.Length > 1 && words.All(word => others.Contains(word, Names.Comparer))) return words;
        if (Headers.HasWord(region, WholeWords))
        {
            string[] smaller = Array.FindAll(others, other =>
                counts[other].All(count => own.GetValueOrDefault(count.Key, double.MaxValue) >= 0.9 * count.Value));
            if (smaller.Length > 0) return smaller;
        }

        // The more sets of parts are tried, the closer one must follow the region to be no accident.
        if (others.Length > 1 && Follows(others, most: 1.3, spread: 1.12)) return others;
        return others.Length is < 3 or > MostRegionsPaired ? null
            : others.SelectMany((first, i) => others.Skip(i + 1).Select(second => new[] { first, second }))
                .FirstOrDefault(pair => Follows(pair, most: 1.15, spread: 1.02));

        bool Follows(string[] parts, double most, double spread)
        {
            double[] ratios =
                [.. own.Where(count => count.Value >= 100 && parts.All(part => counts[part].GetValueOrDefault(count.Key) > 0))
                .Select(count => count.Value / parts.Sum(part => counts[part][count.Key]))];
            return ratios.Length >= FewestYears + (parts == others ? 0 : 1) && ratios.Min() >= 0.98
                && ratios.Max() <= Math.Min(most, spread * ratios.Min());
        }
    }
}
