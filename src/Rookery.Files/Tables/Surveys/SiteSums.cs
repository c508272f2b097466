namespace Rookery.Files;

/// <summary>What a sum of sites does in a year in which one of them has no count.</summary>
internal enum SiteGaps
{
    /// <summary>The region has no survey that year.</summary>
    Skip,

    /// <summary>The site had no pups.</summary>
    Zero,

    /// <summary>The site's count lies on the line between its counts before and after.</summary>
    Interpolate,
}

/// <summary>
/// Adds the counts of a region's sites, year by year. A gap never lowers a sum unless the user says that it is a zero.
/// </summary>
internal sealed class SiteSums(Table table)
{
    /// <summary>The share of a sum that may be interpolated. Past it, the sum would be more guess than survey.</summary>
    private const double MostInterpolated = 0.2;

    private readonly TableOptions options = table.Options;

    /// <summary>Takes at most one count for each site and year.</summary>
    public List<SurveyRow> Add(List<SurveyRow> rows) =>
        [.. rows.GroupBy(row => row.Region).SelectMany(region => region.All(row => row.Cell!.Sites.Count == 0)
            ? [.. region] : AddRegion(region.Key, [.. region]))];

    private static IEnumerable<string> SitesOf(SurveyRow row) => row.Cell!.Sites.Select(Names.Spelling);

    private List<SurveyRow> AddRegion(string region, List<SurveyRow> rows)
    {
        string of = region.Length > 0 ? $" of {Names.Quote(region)}" : "";
        var wholes = Wholes(rows, of);
        var parts = rows.FindAll(row => !wholes.Contains(row));
        var sites = parts.SelectMany(row => row.Cell!.Sites).DistinctBy(Names.Spelling).ToDictionary(Names.Spelling);
        var bySite = parts.Where(row => row.Cell!.Sites.Count == 1).ToLookup(row => SitesOf(row).First());
        List<SurveyRow> sums = [];
        List<(int Year, string[] Sites)> skipped = [], filled = [];
        foreach (var year in rows.GroupBy(row => row.Year))
        {
            List<SurveyRow> counted = [.. year.Where(row => !wholes.Contains(row))];
            string[] gaps = [.. sites.Keys.Except(counted.SelectMany(SitesOf))];
            if (gaps.Length > 0 || counted.Count == 0)
            {
                if (year.FirstOrDefault(wholes.Contains) is { } whole)
                {
                    sums.Add(whole);
                    continue;
                }
            }
            double sum = counted.Sum(row => row.Estimate);
            double? missing = options.SiteGaps == SiteGaps.Zero || gaps.Length == 0 ? 0
                : options.SiteGaps == SiteGaps.Interpolate ? Interpolated(gaps.Select(site => bySite[site]), year.Key) : null;
            bool usable = missing <= MostInterpolated * (sum + missing);
            if (gaps.Length > 0) (usable ? filled : skipped).Add((year.Key, [.. gaps.Select(site => sites[site])]));
            if (usable) sums.Add(Sum(counted, sum, missing!.Value));
        }
        table.Source.Decide($"the counts{of} are the sums of {Names.List(sites.Values)}"
            + (sums.Exists(row => row.Se is not null) ? ", whose errors are taken as independent." : "."));
        if (filled.Count > 0)
            table.Source.Decide($"gaps{of} are {(options.SiteGaps == SiteGaps.Zero ? "taken as no pups" : "interpolated")}: "
                + $"{Listed(filled)}.");
        if (skipped.Count > 0) WarnOfGaps(of, skipped, sums.Count == 0);
        return sums;
    }

    /// <summary>
    /// The rows that count the whole region: a total, one with no site, or a site that equals the sum of the rest.
    /// </summary>
    private HashSet<SurveyRow> Wholes(List<SurveyRow> rows, string of)
    {
        var years = rows.ToLookup(row => row.Year);
        bool IsSum(IEnumerable<SurveyRow> site) => site.Count() >= 3 && site.All(row => row.Estimate >= 100
            && years[row.Year].Count(other => other.Estimate > 2) > 2
            && Math.Abs(years[row.Year].Sum(other => other.Estimate) - 2 * row.Estimate) <= 1);
        var wholes = rows.GroupBy(row => string.Join(" + ", row.Cell!.Sites))
            .Where(site => site.Key.Length == 0 || Headers.IsTotal(site.Key) || IsSum(site)).SelectMany(site => site).ToHashSet();
        if (wholes.Count > 0)
        {
            table.Source.Warn("total-among-sites",
                $"Some counts{of} are totals or name no site: {TableSource.Lines(wholes.Select(row => row.Line))}. "
                    + "They are not added to the sites, and are used for the whole region where a site has a gap.",
                "If one belongs to a single site, give it that site's name.");
        }
        return wholes;
    }

    private static double? Interpolated(IEnumerable<IEnumerable<SurveyRow>> sites, int year)
    {
        double sum = 0;
        foreach (var site in sites)
        {
            var before = site.Where(row => row.Year < year).MaxBy(row => row.Year);
            var after = site.Where(row => row.Year > year).MinBy(row => row.Year);
            if (before is null || after is null) return null;
            sum += before.Estimate + (after.Estimate - before.Estimate) * (year - before.Year) / (after.Year - before.Year);
        }
        return Math.Round(sum);
    }

    /// <summary>
    /// A sum has an SE only if each of its counts above zero has one. The part that is interpolated shares its CV.
    /// </summary>
    public static SurveyRow Sum(List<SurveyRow> counted, double sum, double missing)
    {
        if (counted is [var only] && missing == 0) return only;
        double?[] ses = [.. counted.Select(row => row.Se ?? row.Cv * row.Estimate)];
        bool known =
            ses.Any(se => se is not null) && ses.Zip(counted).All(pair => pair.First is not null || pair.Second.Estimate == 0);
        double? se = known ? Math.Sqrt(ses.Sum(each => each * each ?? 0)) * (missing > 0 ? 1 + missing / sum : 1) : null;
        return counted[0] with { Estimate = sum + missing, Se = se, Cv = null };
    }

    private void WarnOfGaps(string of, List<(int Year, string[] Sites)> gaps, bool none)
    {
        string remedy = $"If a gap means no pups, set {options.Setting("site_gaps", "\"zero\"")}.";
        if (options.SiteGaps == SiteGaps.Skip)
            remedy += $" To fill small gaps from the site's other years, set {options.Setting("site_gaps", "\"interpolate\"")}.";
        table.Source.Warn("site-gap",
            (none ? $"No year{of} has a count of every site, so the region is left out"
                : $"The sums{of} for {Phrases.Years(gaps.Select(gap => gap.Year))} are left out, since a site has no count")
                + $": {Listed(gaps)}.", remedy);
    }

    /// <summary>The years that lack the fewest sites come first, since they are the easiest to complete.</summary>
    private static string Listed(List<(int Year, string[] Sites)> gaps) =>
        string.Join("; ", gaps.OrderBy(gap => gap.Sites.Length).Take(4)
        .Select(gap =>
        $"{gap.Year} lacks {Names.List(gap.Sites.Take(3))}{(gap.Sites.Length > 3 ? $" and {gap.Sites.Length - 3} more" : "")}"))
        + (gaps.Count > 4 ? "; and so on" : "");
}
