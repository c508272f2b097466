namespace Rookery.Files;

/// <summary>Settles which of a survey table's series are regions, and what they are called.</summary>
internal static class RegionChoice
{
    /// <summary>Edits both lists. Returns whether the one region had to be named after the file.</summary>
    public static bool Apply(Table table, List<string> regions, List<SurveyRow> rows)
    {
        if (regions.Count > Limits.Regions)
        {
            throw table.Source.Refuse(null, $"The table has {regions.Count} regions, and the limit is {Limits.Regions}.",
                "Add colonies together into regions, or check that the right column is read as the region.");
        }
        var spelling =
            rows.Select(row => row.Region).Distinct().ToDictionary(name => name, name => regions[Names.IndexOf(regions, name)]);
        for (int i = 0; i < rows.Count; i++) rows[i] = rows[i] with { Region = spelling[rows[i].Region] };
        var surveyed = spelling.Values.ToHashSet();
        if (regions.FindAll(region => region.Length > 0 && !surveyed.Contains(region)) is [_, ..] empty
            && table.Problems.Count == 0 && rows.Count > 0)
            table.Source.Warn($"there is no estimate for {Names.List(empty)}.");
        bool several = regions.Count(region => region.Length > 0) > 1;
        regions.RemoveAll(region => !surveyed.Contains(region));

        if (table.Options.Region is { } wanted && several)
        {
            int index = Names.IndexOf(regions, wanted);
            if (index < 0 && rows.Count > 0)
                table.Report(table.HeaderLine, $"The table has no region {Names.Quote(wanted)}.", Names.Suggest(wanted, regions));
            foreach (string other in regions.Where((_, i) => i != index).ToList()) Remove(other, regions, rows);
            table.Source.Decide($"only the region {Names.Quote(wanted)} is read.");
        }
        else if (several)
        {
            LeaveOutSums(table, regions, rows);
        }
        if (regions is not [string only]) return false;

        // "Total" stands for the sum of the regions in every result, so it cannot be the name of one.
        bool unnamed = only.Length == 0 || Names.Same(only, "total");
        string name = table.Options.Region is { } given && !Names.Same(given, "total") ? given
            : unnamed ? Names.Spaced(Path.GetFileNameWithoutExtension(table.Path)) : only;
        for (int i = 0; i < rows.Count; i++) rows[i] = rows[i] with { Region = name };
        regions[0] = name;
        return unnamed && name != table.Options.Region;
    }

    /// <summary>A total beside its parts would count every pup twice.</summary>
    private static void LeaveOutSums(Table table, List<string> regions, List<SurveyRow> rows)
    {
        var wanted = table.Options.WantedRegions;
        foreach (string region in regions.ToList())
        {
            if (regions.Count == 1 || Names.IndexOf(wanted, region) >= 0) continue;
            bool total = region.Split(' ').Any(word => Names.Same(word, "total")) || Headers.Is(region, Headers.Total);
            string? reason = total ? "a total"
                : Parts(region, regions, rows) is { } parts ? $"the sum of {Names.List(parts)}" : null;
            if (reason is null) continue;
            Remove(region, regions, rows);
            string sentence = $"{Names.Quote(region)} is {reason}, and is left out so that no pup counts twice.";
            if (wanted.Count > 0) table.Source.Decide(sentence);
            else table.Source.Warn($"{sentence} To fit it alone, set {table.Options.Setting("region", Names.Quote(region))}.");
        }
    }

    /// <summary>
    /// All the other regions, or two of them, if their counts add up to this one's in most years and in at least four.
    /// </summary>
    private static string[]? Parts(string region, List<string> regions, List<SurveyRow> rows)
    {
        if (regions.Count is < 3 or > 30) return null;
        var counts = regions.ToDictionary(name => name, _ => new Dictionary<int, double>());
        foreach (var row in rows) counts[row.Region][row.Year] = row.Estimate;
        string[] others = [.. regions.Where(other => other != region)];
        var pairs = others.SelectMany((first, i) => others.Skip(i + 1).Select(second => new[] { first, second }));
        return pairs.Prepend(others).FirstOrDefault(parts =>
        {
            // Small counts add up by chance.
            var shared = counts[region].Where(pair =>
                pair.Value >= 100 && parts.All(part => counts[part].GetValueOrDefault(pair.Key) > 2)).ToList();
            int equal = shared.Count(pair => Math.Abs(parts.Sum(part => counts[part][pair.Key]) - pair.Value) <= 1);
            return equal >= 4 && equal >= 0.7 * shared.Count;
        });
    }

    private static void Remove(string region, List<string> regions, List<SurveyRow> rows)
    {
        regions.Remove(region);
        rows.RemoveAll(row => row.Region == region);
    }
}
