namespace Rookery.Files;

/// <summary>What is made of several counts of a site in one season.</summary>
internal enum PerSeason
{
    All,

    /// <summary>Each is of all the pups present, so the largest is taken.</summary>
    Max,

    /// <summary>Each is of the pups born since the last, so they are added.</summary>
    Sum,
}

/// <summary>
/// Makes surveys of a table's counts: one for each site and season, and then the sum of each region's sites.
/// </summary>
internal static class SurveyCounts
{
    /// <summary>Replaces the table's regions with those that <c>sites</c> names, whose sites they become.</summary>
    public static List<SurveyCell> Regroup(Table table, List<SurveyCell> cells)
    {
        var groups = table.Options.Sites;
        if (groups.Count == 0 || cells.Count == 0) return cells;
        string[] own = [.. cells.Select(cell => cell.Region).Distinct()];
        var homes = new Dictionary<string, string>(Names.Comparer);
        foreach (var (region, site) in groups.SelectMany(group => group.Value.Select(site => (group.Key, site))))
        {
            if (Names.IndexOf(own, site) < 0 && !table.Options.HoldsErrors)
                table.Report(ErrorCode.UnknownName, table.HeaderLine,
                    $"The table has no site {Names.Quote(site)}.", Names.Suggest(site, own));
            else if (!homes.TryAdd(site, region))
                table.Report(ErrorCode.RepeatedSetting, table.HeaderLine,
                    $"The site {Names.Quote(site)} is listed twice.", "List it in one region.");
        }
        return cells.ConvertAll(cell => homes.TryGetValue(cell.Region, out string? home)
            ? cell with { Region = home, Sites = [string.Join(' ', cell.Sites.Prepend(cell.Region))] }
            : groups.Keys.Contains(cell.Region, Names.Comparer) ? cell with { Sites = [cell.Region] } : cell);
    }

    /// <summary>Counts that still repeat are marked with the likely reason, for the analysis to judge.</summary>
    public static List<SurveyRow> Combine(Table table, int[] free, List<SurveyRow> rows)
    {
        var options = table.Options;
        bool sums = options.SumOver.Count + options.Sites.Count > 0;
        if (options is { OnePerSeason: true, SeasonStarts: null }) TableDates.CheckWholeSeasons(table);
        var repeat = Repeats.Explain(table, free, rows);
        if (repeat is null) WarnOfOlder(table, free, rows);
        if (repeat is not { AreNotSurveys: true }) WarnOfSites(table, free, rows);
        if (!sums && !options.OnePerSeason) return repeat is null ? rows : rows.ConvertAll(row => row with { Repeat = repeat });

        if (repeat is not null && (repeat.AreNotSurveys || !options.OnePerSeason)) throw Refuse(repeat.Problem);
        if (rows.Find(row => row.Estimate < 0) is { } negative)
        {
            throw Refuse(new(ErrorCode.BadCell, table.Path, negative.Line,
                $"The count {Phrases.Number(negative.Estimate)} is negative.",
                $"Correct it. If it marks a missing value, set {options.Setting("missing", negative.Cell!.Written.Text)}."));
        }
        var seasons = rows.GroupBy(Repeats.KeyOf).ToList();
        if (options.PerSeason == PerSeason.Sum)
        {
            table.Source.Decide("each season's counts are added up, as counts of new pups. A missing count adds nothing.");
            rows = seasons.ConvertAll(season => SiteSums.Sum([.. season], season.Sum(row => row.Estimate), missing: 0));
        }
        else if (options.PerSeason == PerSeason.Max)
        {
            table.Source.Decide($"each season's largest count is taken: "
                + $"{seasons.Count} of {Phrases.Count(rows.Count, "count")}.");
            rows = seasons.ConvertAll(season => season.MaxBy(row => row.Estimate)!);
        }
        else if (seasons.Find(season => season.Count() > 1)?.ToList() is [var first, var second, ..])
        {
            throw Refuse(new(ErrorCode.RepeatedData, table.Path, second.Line,
                $"This is a second count of its site in {first.Year}, after line {first.Line}.",
                $"If it is a mistake, remove one. {Repeats.SeasonRemedy(table, second)}"));
        }
        return sums ? new SiteSums(table).Add(rows) : rows;

        InputException Refuse(InputProblem problem) =>
            table.Source.Refuse(problem.Kind, problem.Line, problem.Cause, problem.Remedy);
    }

    /// <summary>Sites that never share a year make no repeats, and one that is never counted makes no gap.</summary>
    private static void WarnOfSites(Table table, int[] free, List<SurveyRow> rows)
    {
        var options = table.Options;
        int[] summed = [.. options.SumOver.Select(table.Position).OfType<int>()];
        var counted = rows.SelectMany(row => row.Cell!.Sites).Distinct().ToHashSet(Names.Comparer);
        var listed = summed is [int only] && options is { Region: null, Sites.Count: 0 }
            ? table.Rows.Select(row => row[only].Text)
            : summed.Length == 0 && options.Region is null ? options.Sites.Values.SelectMany(sites => sites) : [];
        string[] never = [.. listed.Distinct().Where(site => site.Length > 0 && !counted.Contains(site) && !Headers.IsTotal(site)
            && SeriesLabel.Parse(site) is { Measure: Measure.Estimate, MayBeBound: false })];
        if (never.Length > 0 && table.Problems.Count == 0)
        {
            table.Source.Warn("site-gap", $"{Names.List(never)} has no count in any year, so no sum includes it.",
                "Add its counts, or leave it out with the table's skip_rows or sites.");
        }
        foreach (int column in free.Where(column =>
            !table.IsIgnored(column) && Repeats.IsSite(table, column) && summed.Length == 0))
        {
            var mixed = rows.GroupBy(row => row.Region, row => row.Cell!.Row[column].Text)
                .Select(region => region.Where(site => site.Length > 0).Distinct().Distinct(Names.Comparer).ToList())
                .FirstOrDefault(sites => sites.Count > 1);
            if (mixed is null) continue;
            table.Source.Warn("sites-differ",
                $"The counts of one region are of {Names.List(mixed)} {table.Where(column)}, "
                    + $"and each is read as the whole region.",
                $"If they are its sites, set {options.Setting("sum_over", table.NameOf(column))}. "
                    + $"If not, set {options.Setting("ignore", table.NameOf(column))}.");
            return;
        }
    }

    /// <summary>Rows of older animals may stand in years that have no row of pups, or be summed with them.</summary>
    private static void WarnOfOlder(Table table, int[] free, List<SurveyRow> rows)
    {
        var summed = table.Options.SumOver.Select(table.Position).OfType<int>();
        foreach (int column in free.Concat(summed).Where(column => !table.IsIgnored(column)))
        {
            string header = table.Header[column];
            if (Headers.Is(header, Headers.Sex) || table.IsPicked(column)) continue;
            if (SeriesLabel.Parse(header).Measure == Measure.Other) continue;
            var values = rows.Select(row => row.Cell!.Row[column].Text);
            if (Repeats.PupValues(values) is not { } pups || (pups.Length == 0 && !Headers.IsClass(header))) continue;
            table.Source.Warn("not-pups", $"Some rows {table.Where(column)} are of older animals, and are read as pups.",
                pups.Length > 0 ? $"To read only the pups, set {table.Picking(column, pups)}." : "Rookery fits counts of pups.");
        }
    }
}
