using Rookery.Population;
using static Rookery.Files.Phrases;

namespace Rookery.Files;

/// <summary>Finds data whose years do not match the model's.</summary>
internal static class DataSpans
{
    /// <summary>A region's last survey may be this old before the fit's last year is called a forecast for it alone.</summary>
    private const int LongGap = 5;

    /// <summary>A region with removals listed for so many years in a row is expected to go on having them.</summary>
    private const int RegularYears = 3;

    public static IEnumerable<Warning> Forecasts(Analysis analysis)
    {
        int last = analysis.LastYear, surveyed = analysis.LastDataYear();
        if (surveyed < last)
        {
            yield return Warning.Check(
                "forecast-years", "data.last_year",
                $"The last survey is from {surveyed}, so the numbers for "
                + $"{Years(Enumerable.Range(surveyed + 1, last - surveyed))} "
                + "are a forecast, not an estimate.",
                $"Call them a forecast when you quote them, or set data.last_year = {surveyed}.");
        }

        var stale = analysis.Regions.Select((name, region) => (name, Year: analysis.LastDataYear(region)))
            .Where(region => region.Year < surveyed && region.Year <= last - LongGap).ToList();
        if (stale.Count == 0) yield break;
        yield return Warning.Check(
            "forecast-years", List(stale.Select(region => $"{region.name} (last surveyed in {region.Year})")),
            $"The numbers for {last} are a forecast there, not an estimate.", "Add later surveys if there are any.");
    }

    public static IEnumerable<Warning> SurveysLeftOut(IEnumerable<int> years, int lastYear)
    {
        int[] later = [.. years.Where(year => year > lastYear)];
        if (later.Length == 0) yield break;
        yield return Warning.Check(
            "surveys-left-out", "data.last_year", $"It is {lastYear}, so the surveys of {Years(later)} are left out.",
            $"To use them, set data.last_year = {later.Max()}. If you mean to leave them out, "
            + $"say so with data.last_survey_year = {lastYear}.");
    }

    /// <param name="analysis">The model.</param>
    /// <param name="listed">Every row of the tables of removals, those of no animals included.</param>
    public static IEnumerable<Warning> Removals(Analysis analysis, IReadOnlyList<Removal> listed)
    {
        if (listed.Count == 0) return [];
        int tableEnd = listed.Max(removal => removal.Year);
        var ends =
            from removal in listed
            group removal.Year by removal.Region into years
            let end = years.Max()
            let regular = Enumerable.Range(0, RegularYears).All(back => years.Contains(end - back))
            select (years.Key, regular ? end : tableEnd);
        return EarlyEnds(
            "removals-end-early", "data.removals", ends, analysis.LastYear - 1, analysis, "no animals are removed",
            "Add the later years. If there really were none, add a row of 0 for");
    }

    public static IEnumerable<Warning> Multipliers(Analysis analysis) => EarlyEnds(
        "multipliers-end-early", "data.pup_multiplier",
        analysis.PupMultipliers.GroupBy(value => value.Region, (region, values) => (region, values.Max(value => value.Year))),
        analysis.LastYear - (analysis.Biology.MultiplierBeforeSurvey ? 0 : 1), analysis, "every year counts as a good one",
        "Add the later years. If they were all good, add a row of 1 for");

    /// <summary>Removals and deaths after the last survey fall outside the fit, so a table may end a year before it.</summary>
    private static IEnumerable<Warning> EarlyEnds(
        string code, string key, IEnumerable<(int Region, int End)> ends, int needed, Analysis analysis, string effect,
        string remedy) =>
        from each in ends
        where each.End < needed
        group analysis.Regions[each.Region] by each.End into regions
        select Warning.Caution(
            code, analysis.Regions.Count == 1 ? key : $"{key} for {List(regions)}",
            $"The table ends in {regions.Key}, but the model runs to {analysis.LastYear}. After {regions.Key}, {effect}.",
            $"{remedy} {needed}.");
}
