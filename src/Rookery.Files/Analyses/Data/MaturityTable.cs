using Rookery.Population;

namespace Rookery.Files;

/// <summary>
/// Reads the share of females that are mature by age: for all years, by a year column, or a column a year or period.
/// </summary>
internal static class MaturityTable
{
    public static readonly string[] Keys = ["periods_file"];

    public static List<MaturitySchedule> Read(Setting setting, Biology biology, int firstYear, TableFiles tables)
    {
        SortedDictionary<int, SortedDictionary<int, double>> shares = [];
        Dictionary<(int, int), string> seen = [];
        tables.ReadEach(tables.Named(setting, ["year", "age", "mature"], Keys), (table, keys) =>
        {
            int? year = table.WithMergedRepeated().Find("year");
            if (keys["region"] is not null || table.Find("region") is not null)
            {
                table.Report(
                    ErrorCode.DataDoNotSuitModel, table.HeaderLine,
                    "Maturity is given by region, but one table is used for all regions.", "Give one schedule.");
            }
            if (table.Require("age", "ages") is not int ageColumn) return;
            var columns = Columns(table, table.Besides(year, ageColumn), year is not null, keys, tables);
            foreach (var row in table.Rows)
            {
                foreach (var (column, years) in columns)
                {
                    if (table.Within(row, column, 0, 1, "Give a share from 0 to 1.") is not double share
                        || table.Age(row, ageColumn) is not int age) continue;
                    foreach (int when in years ?? [(year is null ? null : table.Year(row, year.Value)) ?? firstYear])
                    {
                        shares.TryAdd(when, []);
                        if (table.IsFirst(row, seen, (when, age))) shares[when][age] = share;
                    }
                }
            }
            int[] gaps = [.. table.Rows.Where(row => columns.Exists(each => table.IsMissing(row, each.Column)))
                .Select(row => row.Line)];
            if (gaps.Length > 0)
            {
                table.Source.Warn("missing-value",
                    $"A share is missing on {TableSource.Lines(gaps)}. Ages below those with a share are taken as immature, "
                        + "and ages above as the oldest.",
                    "Give your best value for each.");
            }
            if (shares.Count == 0 && table.Problems.Count == 0 && columns.Count > 0)
                table.Report(ErrorCode.NoData, null, "The table is empty.", "Fill it in.");
        });
        return [.. shares.Select(pair => Schedule(pair.Key, pair.Value, biology.LastClass, setting, tables.Findings))];
    }

    private static List<(int Column, int[]? Years)> Columns(
        Table table, int[] free, bool hasYears, Setting keys, TableFiles tables)
    {
        if (keys["periods_file"] is { } file)
        {
            var periods = Periods(file, tables);
            table.Source.Decide("its columns apply to the periods in order, and years between periods are interpolated.");
            if (periods.Count == free.Length) return [.. free.Zip(periods, (column, years) => (column, (int[]?)years))];
            table.Report(
                ErrorCode.BadLayout, table.HeaderLine,
                $"There are {free.Length} columns of shares for {Phrases.Count(periods.Count, "period")}.",
                "Give each column a period.");
            return [];
        }
        if (!hasYears && free.Length > 0 && free.All(column => YearsIn(table.Header[column]) is not null))
            return [.. free.Select(column => (column, YearsIn(table.Header[column])))];
        if ((table.Find("mature", "maturity", "share", "proportion", "value") ?? (free is [int only] ? only : null)) is int found)
            return [(found, null)];
        table.Report(ErrorCode.BadLayout, table.HeaderLine, "The years of the columns of shares are not known.",
            "As the header of each, write a year or years such as 1950-1990, "
                + $"or list the periods in {table.Options.Setting("periods_file", "\"...\"")}.");
        return [];
    }

    private static int[]? YearsIn(string header) =>
        header.Split('-', '–').Select(part => Headers.AsYear(part.Trim())).ToArray() switch
        {
            [int year] => [year],
            [int first, int last] when first <= last => [.. new[] { first, last }.Distinct()],
            _ => null,
        };

    private static List<int[]> Periods(Setting file, TableFiles tables)
    {
        List<int[]> periods = [];
        tables.ReadEach(tables.Named(file, ["from", "to"]), (table, _) =>
        {
            var columns = (table.Require("from", "start", "pstart", "first", "first year"),
                table.Require("to", "stop", "pstop", "end", "last", "last year"));
            if (columns is not (int from, int to)) return;
            foreach (var row in table.Rows)
            {
                if ((table.Year(row, from), table.Year(row, to)) is not (int first, int last)) continue;
                if (first > last || first <= periods.LastOrDefault()?[^1])
                {
                    table.Report(
                        ErrorCode.BadCell, row.Line, "The period ends before it starts, or starts before the one above ends.",
                        "List the periods in order.");
                }
                periods.Add(first == last ? [first] : [first, last]);
            }
        });
        return periods;
    }

    /// <summary>Ages below those listed are immature, and ages above are as the oldest listed.</summary>
    private static MaturitySchedule Schedule(
        int year, SortedDictionary<int, double> shares, int lastClass, Setting setting, Findings findings)
    {
        int youngest = shares.Keys.First(), oldest = shares.Keys.Last();
        double[] byAge = [.. Enumerable.Range(0, lastClass + 1)
            .Select(age => age < youngest ? 0 : shares.GetValueOrDefault(Math.Min(age, oldest)))];
        if (oldest - youngest + 1 != shares.Count)
        {
            findings.Refuse(
                ErrorCode.NoData, setting,
                $"The maturity of {year} skips an age between {youngest} and {oldest}.", "Give every age a share.");
        }
        else if (byAge[0] > 0 || byAge[lastClass] == 0)
        {
            findings.Refuse(
                ErrorCode.DataDoNotSuitModel, setting, $"In {year} pups are mature, or the last age class, {lastClass}, is not.",
                "Check the ages, or raise model.age_classes.");
        }
        else if (shares.Any(pair => pair.Key > lastClass && Math.Abs(pair.Value - byAge[lastClass]) > 0.025))
        {
            findings.Warnings.Add(Warning.Check("maturity-past-last-class", setting.Key,
                $"Maturity still changes after age {lastClass}, but all older females take that age's share.",
                "Raise model.age_classes to follow the table."));
        }
        return new(year, byAge);
    }
}
