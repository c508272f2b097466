using Rookery.Numerics;

namespace Rookery.Assessment.Advice;

/// <summary>
/// Draws the past years that stand in for future ones. Each path draws one year for all drivers and regions, so that they go
/// together as they did. A table that does not cover that year takes a second draw, from its own years. So each table's
/// years are all equally likely: with n of N years, 1 / N + (1 - n / N) / n = 1 / n.
/// </summary>
internal sealed class Resampler
{
    private const int FewYears = 5;

    private readonly Analysis analysis;
    private readonly Driver[] drivers;
    private readonly int? earliest;
    private readonly Graph graph;
    private readonly int[] allYears;
    private readonly Dictionary<(int Year, bool Second), Term> uniforms = [];

    /// <param name="analysis">The model.</param>
    /// <param name="drivers">Its covariates and multiplier.</param>
    /// <param name="earliest">The earliest year that may stand in, if the user has named one.</param>
    /// <param name="graph">Takes the draws.</param>
    public Resampler(Analysis analysis, Driver[] drivers, int? earliest, Graph graph)
    {
        (this.analysis, this.drivers, this.earliest, this.graph) = (analysis, drivers, earliest, graph);
        if (earliest > analysis.LastYear) throw NothingToResample($"{analysis.Name} ends in {analysis.LastYear}");
        allYears = [.. drivers.SelectMany(driver => Regions.SelectMany(region => Years(driver, region))).Distinct().Order()];
    }

    private IEnumerable<int> Regions => Enumerable.Range(0, analysis.Regions.Count);

    /// <summary>A driver's value in a year: the known one, or a draw.</summary>
    public Term Value(Driver driver, int region, int year)
    {
        if (driver.Known(region, year) is double known) return known;
        int[] own = Years(driver, region);
        if (own.Length == 0)
        {
            throw NothingToResample(
                $"The {driver.Name} of {analysis.Regions[region]} ends in {driver.CoveredYears(region).Last()}");
        }
        Term Past(int past) => driver.Past(region, past);
        Term second = own.Length == allYears.Length ? 0 : Choose(Uniform(year, second: true), [.. own.Select(Past)]);
        return Choose(Uniform(year, second: false), [.. allYears.Select(past => own.Contains(past) ? Past(past) : second)]);
    }

    /// <summary>Says which values up to a year are resampled, and from when.</summary>
    public IEnumerable<string> Notes(int to) => Gaps(to).Select(gap =>
        $"The {gap.Driver.Name}{(gap.Place == "" ? "" : $" of {gap.Place}")} is not known for {Span(gap.Unknown)}, and is "
        + (gap.Past.Length == 0
            ? $"taken as {gap.Driver.Neutral}, since the fit has no past values of it."
            : $"resampled from the year{(gap.Past.Length > 1 ? "s" : "")} {Ends(gap.Past)}, which its table covers."));

    public IEnumerable<Warning> Warnings(int to) =>
        from gap in Gaps(to)
        where gap.Past.Length is > 0 and < FewYears
        select Warning.Caution(
            "resampled-from-few-years", gap.Place,
            $"Every future value of the {gap.Driver.Name} is drawn from only {Span(gap.Past)}, which may not be typical.",
            "Give the table a row for every year that is known, the ordinary years too, or give its future values.");

    /// <summary>One of some values, all equally likely.</summary>
    private static Term Choose(Term uniform, Term[] values)
    {
        Term place = uniform * values.Length, chosen = values[0];
        for (int index = 1; index < values.Length; index++)
        {
            if (!values[index].IsSame(values[index - 1])) chosen = Term.IfPositive(place - index, values[index], chosen);
        }
        return chosen;
    }

    private static string Ends(int[] years) => years.Length == 1 ? $"{years[0]}" : $"{years[0]} to {years[^1]}";

    private static string Span(int[] years) => years.Length == 1 ? Ends(years) : $"{years.Length} years from {Ends(years)}";

    /// <summary>Each driver's unknown years, for each set of regions in which they and their stand-ins are alike.</summary>
    private IEnumerable<(Driver Driver, string Place, int[] Unknown, int[] Past)> Gaps(int to) =>
        from driver in drivers
        from region in Regions
        let gap = (Region: analysis.Regions[region], Unknown: driver.UnknownYears(region, to), Past: Years(driver, region))
        where gap.Unknown.Length > 0
        group gap by (driver, string.Join(' ', gap.Unknown), string.Join(' ', gap.Past)) into alike
        let place = alike.Count() == analysis.Regions.Count ? "" : Prose.List(alike.Select(gap => gap.Region))
        select (alike.Key.driver, place, alike.First().Unknown, alike.First().Past);

    private int[] Years(Driver driver, int region) => [.. driver.CoveredYears(region).Where(year => !(year < earliest))];

    private Term Uniform(int year, bool second)
    {
        if (!uniforms.TryGetValue((year, second), out var uniform)) uniforms[(year, second)] = uniform = graph.Uniform();
        return uniform;
    }

    private InputException NothingToResample(string because) =>
        new(ErrorCode.NoData, null, null, $"{because}, so there is no past year to resample from {earliest} on.",
            "Give an earlier --resample-from.");
}
