using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>A covariate or the pup multiplier: its past, and as much of its future as is known.</summary>
internal sealed class Driver
{
    private readonly Dictionary<(int Region, int Year), double> past = [], known;
    private readonly Dictionary<int, int> settledUntil = [];
    private readonly double neutral;
    private readonly int lastYear;
    private readonly bool actsAtBirth;

    private Driver(
        string name, Analysis analysis, IEnumerable<YearlyValue> own, IEnumerable<YearlyValue> given, double neutral,
        bool atBirth)
    {
        (Name, this.neutral, lastYear, actsAtBirth) = (name, neutral, analysis.LastYear, atBirth);
        foreach (var value in own) past[(value.Region, value.Year)] = value.Value;
        known = new(past);
        foreach (var value in given.Where(value => value.Year >= FirstOpenYear)) known[(value.Region, value.Year)] = value.Value;
        foreach (var (region, _) in past.Keys.Where(key => key.Year <= lastYear)) settledUntil[region] = FirstOpenYear - 1;
    }

    public string Name { get; }

    /// <summary>The first year whose value had no part in the fit.</summary>
    private int FirstOpenYear => actsAtBirth ? lastYear + 1 : lastYear;

    public static Driver Of(Covariate covariate, Analysis analysis, IEnumerable<YearlyValue> given) =>
        new($"covariate {covariate.Name}", analysis, covariate.Values, given, 0, covariate.Rate == VitalRate.Fecundity);

    /// <summary>
    /// A table of multipliers may list only the bad years, so up to its end a year that it leaves out is a good one.
    /// </summary>
    public static Driver OfMultipliers(Analysis analysis, IEnumerable<YearlyValue> given)
    {
        var driver =
            new Driver("pup multiplier", analysis, analysis.PupMultipliers, given, 1, analysis.Biology.MultiplierBeforeSurvey);
        foreach (var (region, year) in driver.known.Keys.Where(key => driver.settledUntil.ContainsKey(key.Region)))
            driver.settledUntil[region] = Math.Max(driver.settledUntil[region], Math.Max(year, analysis.LastYear));
        return driver;
    }

    /// <summary>The value, or null if a past year must stand in.</summary>
    public double? Known(int region, int year) =>
        known.TryGetValue((region, year), out double value) ? value
        : settledUntil.TryGetValue(region, out int until) && year > until ? null
        : neutral;

    public double Past(int region, int year) => past.GetValueOrDefault((region, year), neutral);

    /// <summary>The years that are resampled in some region, of those that bear on the numbers up to a year.</summary>
    public int[] Resampled(int to) =>
        [.. Enumerable.Range(FirstOpenYear, to - lastYear)
            .Where(year => settledUntil.Keys.Any(region => Known(region, year) is null))];
}
