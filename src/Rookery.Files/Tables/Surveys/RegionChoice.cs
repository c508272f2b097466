namespace Rookery.Files;

/// <summary>Settles which of a survey table's series are regions, and what they are called.</summary>
internal static class RegionChoice
{
    /// <summary>Gives each region one spelling, and keeps those that are asked for. Edits both lists.</summary>
    public static void Pick(Table table, List<string> regions, List<SurveyRow> rows)
    {
        if (regions.Count > Limits.Regions)
        {
            throw table.Source.Refuse(ErrorCode.TooLarge, null,
                $"The table has {regions.Count} regions, and the limit is {Limits.Regions}.",
                "Add sites together with the table's sum_over or sites, or check that the right column is read as the region.");
        }
        var spelling =
            rows.Select(row => row.Region).Distinct().ToDictionary(name => name, name => regions[Names.IndexOf(regions, name)]);
        foreach (var (cause, remedy) in AccentClashes(spelling.Keys)) table.Source.Warn("accents-differ", cause, remedy);
        for (int i = 0; i < rows.Count; i++) rows[i] = rows[i] with { Region = spelling[rows[i].Region] };
        var surveyed = spelling.Values.ToHashSet();
        if (regions.FindAll(region => region.Length > 0 && !surveyed.Contains(region)) is [_, ..] empty
            && table.Problems.Count == 0 && rows.Count > 0)
            table.Source.Warn("region-without-estimate", $"There is no estimate for {Names.List(empty)}.",
                "Add its counts, if there are any.");
        WarnOfStrays(table, rows);
        bool several = regions.Count(region => region.Length > 0) > 1;
        regions.RemoveAll(region => !surveyed.Contains(region));

        if (table.Options.Region is { } wanted && several)
        {
            int index = Names.IndexOf(regions, wanted);
            if (index < 0 && rows.Count > 0)
                table.Report(ErrorCode.UnknownName, table.HeaderLine,
                    $"The table has no region {Names.Quote(wanted)}.", Names.Suggest(wanted, regions));
            foreach (string other in regions.Where((_, i) => i != index).ToList()) Remove(other, regions, rows);
            table.Source.Decide($"only the region {Names.Quote(wanted)} is read.");
        }
    }

    /// <summary>Names that are read as one although their accents differ, each set as a warning's cause and remedy.</summary>
    public static IEnumerable<(string Cause, string Remedy)> AccentClashes(IEnumerable<string> names) =>
        names.DistinctBy(Names.Spelling).GroupBy(Names.Key).Where(same => same.Count() > 1).Select(same => (
            $"{Names.List(same)} differ only in accents, and are read as one region.",
            "If they are different places, give one another name. If not, spell them alike."));

    /// <summary>Leaves out totals, and names a lone region. Edits both lists. Returns whether the file had to name it.</summary>
    public static bool Name(Table table, List<string> regions, List<SurveyRow> rows)
    {
        var surveyed = rows.Select(row => row.Region).ToHashSet();
        regions.RemoveAll(region => !surveyed.Contains(region));
        LeaveOutSums(table, regions, rows);
        if (regions is not [string only]) return false;

        // "Total" stands for the sum of the regions in every result, so it cannot be the name of one.
        bool unnamed = only.Length == 0 || Names.Same(only, "total");
        string name = table.Options.Region is { } given && !Names.Same(given, "total") ? given
            : unnamed ? Names.Spaced(Path.GetFileNameWithoutExtension(table.Path)) : only;
        for (int i = 0; i < rows.Count; i++) rows[i] = rows[i] with { Region = name };
        regions[0] = name;
        return unnamed && name != table.Options.Region;
    }

    /// <summary>"Gulf (partial)" in one row, among many of "Gulf", is seldom a region of its own.</summary>
    private static void WarnOfStrays(Table table, List<SurveyRow> rows)
    {
        var years = rows.ToLookup(row => row.Region, row => row.Year);
        foreach (var row in rows.Where(row => years[row.Region].Count() == 1 && !row.Region.Contains('+')))
        {
            var usual = years.FirstOrDefault(other =>
                other.Count() >= 3 && !other.Contains(row.Year) && Names.Key(other.Key).Length >= 3
                && Names.Key(row.Region).Contains(Names.Key(other.Key), StringComparison.Ordinal));
            if (usual is null || Names.IndexOf(table.Options.ListedRegions, row.Region) >= 0) continue;
            table.Source.Warn("region-name-slip",
                $"{Names.Quote(row.Region)} has one survey, and is read as a region of its own.",
                $"If it is {Names.Quote(usual.Key)}, write it so. If not, list the regions in data.regions.", row.Line);
        }
    }

    /// <summary>A total beside its parts would count every pup twice.</summary>
    private static void LeaveOutSums(Table table, List<string> regions, List<SurveyRow> rows)
    {
        var wanted = table.Options.WantedRegions;
        foreach (string region in regions.ToList())
        {
            if (regions.Count == 1 || Names.IndexOf(wanted, region) >= 0) continue;
            string? reason = Headers.IsTotal(region) ? "a total"
                : Parts(region, regions, rows) is { } parts ? $"the sum of {Names.List(parts)}" : null;
            if (reason is null) continue;
            Remove(region, regions, rows);
            string sentence = $"{Names.Quote(region)} is {reason}, and is left out so that no pup counts twice.";
            if (wanted.Count > 0) table.Source.Decide(sentence);
            else table.Source.Warn("total-left-out", sentence,
                $"To fit it alone, set {table.Options.Setting("region", TableOptions.Text(region))}.");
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
