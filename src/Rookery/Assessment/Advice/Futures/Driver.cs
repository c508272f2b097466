using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>A covariate or the pup multiplier: its past, and as much of its future as is known.</summary>
internal sealed class Driver
{
    private readonly Dictionary<(int Region, int Year), double> past, known;
    private readonly ILookup<int, int> coveredYears;
    private readonly double neutral;
    private readonly int lastYear;
    private readonly bool actsAtBirth;

    private Driver(
        string name, Analysis analysis, IEnumerable<YearlyValue> own, IEnumerable<YearlyValue> given, double neutral,
        bool atBirth)
    {
        (Name, this.neutral, lastYear, actsAtBirth) = (name, neutral, analysis.LastYear, atBirth);
        past = own.ToDictionary(value => (value.Region, value.Year), value => value.Value);
        known = new(past);
        foreach (var value in given.Where(value => value.Year >= FirstOpenYear)) known[(value.Region, value.Year)] = value.Value;
        coveredYears = past.Keys.Where(key => key.Year >= analysis.FirstYear && key.Year <= lastYear).OrderBy(key => key.Year)
            .ToLookup(key => key.Region, key => key.Year);
    }

    public string Name { get; }

    /// <summary>The value that changes nothing, which a fit takes where its table has none.</summary>
    public double Neutral => neutral;

    /// <summary>The first year whose value had no part in the fit.</summary>
    private int FirstOpenYear => actsAtBirth ? lastYear + 1 : lastYear;

    public static Driver Of(Covariate covariate, Analysis analysis, IEnumerable<YearlyValue> given) =>
        new($"covariate {covariate.Name}", analysis, covariate.Values, given, 0, covariate.Rate == VitalRate.Fecundity);

    /// <summary>
    /// A table of multipliers may list only the bad years, so between a region's first row and its last, a year that it
    /// leaves out is a good one. It says nothing of the years outside.
    /// </summary>
    public static Driver OfMultipliers(Analysis analysis, IEnumerable<YearlyValue> given)
    {
        List<YearlyValue> listed = [.. given];
        var own = analysis.PupMultipliers;
        var inOwn = own.Select(value => (value.Region, value.Year)).ToHashSet();
        var skipped = GoodYears(listed).Where(value => !inOwn.Contains((value.Region, value.Year)));
        return new(
            "pup multiplier", analysis, [.. own, .. GoodYears(own)], [.. listed, .. skipped], 1,
            analysis.Biology.MultiplierBeforeSurvey);
    }

    /// <summary>The value, or null if a past year must stand in.</summary>
    public double? Known(int region, int year) =>
        known.TryGetValue((region, year), out double value) ? value
        : year >= FirstOpenYear && coveredYears.Contains(region) ? null
        : neutral;

    /// <summary>The years of the fit that the region's table covers, in order. Only these may stand in.</summary>
    public IEnumerable<int> CoveredYears(int region) => coveredYears[region];

    public double Past(int region, int year) => past[(region, year)];

    /// <summary>Of the years that bear on the numbers up to <paramref name="to"/>, those that no table gives.</summary>
    public int[] UnknownYears(int region, int to) => known.Keys.Any(key => key.Region == region)
        ? [.. Enumerable.Range(FirstOpenYear, to - lastYear).Where(year => !known.ContainsKey((region, year)))]
        : [];

    private static IEnumerable<YearlyValue> GoodYears(IEnumerable<YearlyValue> table) =>
        from value in table
        group value.Year by value.Region into years
        from year in Enumerable.Range(years.Min(), years.Max() - years.Min() + 1).Except(years)
        select new YearlyValue(year, years.Key, 1);
}
