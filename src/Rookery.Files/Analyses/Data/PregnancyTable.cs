using Rookery.Population;

namespace Rookery.Files;

/// <summary>A sample of females as a table gives it: the year and age are as written.</summary>
internal sealed record PregnancyRow(int Year, int Age, int Sampled, int Pregnant, TableRow Row);

/// <summary>Reads samples of females examined for pregnancy, and estimates of fecundity.</summary>
internal static class PregnancyTable
{
    public static readonly string[] Keys = ["ages"];

    /// <summary>The years from an examination to the births that it foretells.</summary>
    private static readonly (string, int)[] AgeChoices = [("at_birth", 0), ("at_sampling", 1)];

    /// <summary>The rows in which a female was examined, in the file's order. Faults are reported to the table.</summary>
    public static List<PregnancyRow> Rows(Table table)
    {
        List<PregnancyRow> rows = [];
        var columns = (
            table.Require("year"),
            table.Require("age", "ages", "age class"),
            table.Require(
                "sampled", "n sampled", "sample size", "examined", "n examined", "samples", "sample", "females", "total", "n"),
            table.Require("pregnant", "n pregnant", "n preg", "preg", "pregnancies"));
        if (columns is not (int year, int age, int sampled, int pregnant)) return rows;
        table.WithMergedRepeated().RefuseMerged(sampled, pregnant);
        int empty = 0;
        foreach (var row in table.Rows)
        {
            int before = table.Problems.Count;
            int? examined = table.WholeAnimals(row, sampled), found = table.WholeAnimals(row, pregnant);
            if (table.Problems.Count > before) continue;
            if (examined is null or 0 && found is null or 0) empty++;
            else if (examined is null || found is null)
            {
                table.Report(
                    row.Line, "The row lacks its number sampled or its number pregnant.", "Give both, or remove the row.");
            }
            else if (found > examined)
                table.Report(row.Line, $"{found} females are pregnant out of {examined}.", "Correct the row.");
            else if ((table.Year(row, year), table.Age(row, age)) is (int when, int old))
                rows.Add(new(when, old, examined.Value, found.Value, row));
        }
        if (empty > 0) table.Source.Decide($"left out as empty: {Phrases.Count(empty, "sample")}.");
        return rows;
    }

    /// <summary>The samples of every file, by year and age at birth.</summary>
    public static List<Located<PregnancySample>> Samples(Setting? setting, RegionNames regions, TableFiles tables)
    {
        List<Located<PregnancySample>> samples = [];
        Dictionary<(int, int?, int), string> seen = [];
        tables.ReadEach(tables.Named(setting, ["year", "region", "age", "sampled", "pregnant"], Keys), (table, keys) =>
        {
            var findings = tables.Findings;
            int wait = findings.Choice(findings.Required(keys, "ages", "\"at_birth\" or \"at_sampling\""), AgeChoices) ?? 0;
            table.Source.Decide(wait == 0 ? "years and ages are those at which the females give birth."
                : "years and ages are those at sampling, so 1 is added to each for the births that follow.");
            var rowRegions = new RowRegions(table, regions);
            var rows = Rows(table);
            if (rows.Count == 0) table.Source.WarnEmpty("no females, so it says nothing about pregnancy");
            foreach (var (year, age, sampled, pregnant, row) in rows)
            {
                int atBirth = Math.Min(age + wait, AgeClassNames.Oldest);
                if (Place(rowRegions, row, regions, out int? region) && table.IsFirst(row, seen, (year + wait, region, atBirth)))
                    samples.Add(new(new(year + wait, region, atBirth, sampled, pregnant), table.Path, row.Line));
            }
        });
        return [.. samples.OrderBy(sample => (sample.Value.Year, sample.Value.Region, sample.Value.Age))];
    }

    public static List<Located<FecundityEstimate>> Estimates(Setting? setting, RegionNames regions, TableFiles tables)
    {
        List<Located<FecundityEstimate>> estimates = [];
        Dictionary<(int, int?), string> seen = [];
        tables.ReadEach(tables.Named(setting, ["year", "region", "estimate", "se"]), (table, _) =>
        {
            var columns = (table.Require("year"), table.Require("estimate", "fecundity", "f", "pregnancy rate", "rate"),
                table.Require("se"));
            if (columns is not (int year, int estimate, int se)) return;
            var rowRegions = new RowRegions(table, regions);
            table.WithMergedRepeated().RefuseMerged(estimate);
            int[] gaps = [.. table.Rows.Where(row => table.IsMissing(row, estimate)).Select(row => row.Line)];
            if (gaps.Length == table.Rows.Count) table.Source.WarnEmpty("no estimate, so it says nothing about fecundity");
            else if (gaps.Length > 0) table.Source.Decide($"left out as having no estimate: {TableSource.Lines(gaps)}.");
            foreach (var row in table.Rows.Where(row => !table.IsMissing(row, estimate)))
            {
                // Normal errors can carry an estimate a little past 0 or 1.
                double? value = table.Within(row, estimate, -1, 2, "Give a share, such as 0.85.");
                double? error = table.Within(row, se, 1e-6, 1, "Give an SE above 0 and at most 1.");
                if (table.IsMissing(row, se)) table.Report(row.Line, "The estimate has no SE.", "Give it one.");
                if (table.Year(row, year) is int when && value is not null && error is not null
                    && Place(rowRegions, row, regions, out int? region) && table.IsFirst(row, seen, (when, region)))
                    estimates.Add(new(new(when, region, value.Value, error.Value), table.Path, row.Line));
            }
        });
        return [.. estimates.OrderBy(estimate => (estimate.Value.Year, estimate.Value.Region))];
    }

    /// <summary>Whether a row is kept. Its region is null where the table is about all regions at once.</summary>
    private static bool Place(RowRegions rows, TableRow row, RegionNames regions, out int? region)
    {
        region = !rows.IsSilent ? rows.One(row) : regions.Count == 1 ? 0 : null;
        return rows.IsSilent || region is not null;
    }
}
