using Rookery.Population;

namespace Rookery.Files;

/// <summary>A record of data, with the file and line that it came from.</summary>
internal sealed record Located<T>(T Value, string File, int? Line)
{
    /// <summary>For a survey, why counts repeat in its table.</summary>
    public Repeat? Repeat { get; init; }

    /// <summary>The same record under a wider or narrower type.</summary>
    public Located<TOther> As<TOther>() => new((TOther)(object)Value!, File, Line);

    public InputProblem Problem(ErrorCode code, string cause, string remedy) => new(code, File, Line, cause, remedy);
}

/// <summary>Reads <c>data.pups</c>, and picks from it the surveys of an analysis's regions and years.</summary>
internal static class SurveySettings
{
    public static readonly string[] Keys =
        ["se_file", "se_sheet", "se_units", "limits", "per_season", "sum_over", "sites", "site_gaps", "simulated"];

    private static readonly string[] Roles = ["year", "region", "estimate", "se", "cv", "lower", "upper", "interval"];

    /// <summary>The rows of every file, and whether any file is simulated. No rows if a file could not be read.</summary>
    /// <remarks><c>starting</c> is given when a new analysis is started from the tables, and is shown each of them.</remarks>
    public static (List<SurveyRow> Rows, bool Simulated) Read(
        Setting pups, RegionSettings regions, TableFiles tables, Action<SurveyTable>? starting = null)
    {
        var findings = tables.Findings;
        var files = tables.Named(pups, Roles, Keys);
        List<SurveyRow> rows = [];
        bool simulated = false, whole = files.Count == pups.AsList().Count;
        foreach (var (keys, path, options) in files)
        {
            simulated |= findings.Flag(keys["simulated"])
                ?? Path.GetFileName(path).Contains("simulated", StringComparison.OrdinalIgnoreCase);
            var full = TableKeys.OfSurveys(options, keys, findings) with
            {
                SeFile = tables.Find(keys["se_file"]),
                ListedRegions = regions.Listed,
                WantedRegions = regions.Wanted,
                IsNew = starting is not null,
            };
            var table = findings.Try(keys, () => SurveyTable.Read(path, full, findings.Problems));
            whole &= table is not null;
            if (table is null) continue;

            starting?.Invoke(table);
            findings.Notes.AddRange(table.Decisions);
            findings.Warnings.AddRange(table.Warnings);
            findings.Inputs.AddRange(table.Inputs);
            string? only = table.RegionIsUnnamed && regions.Declared.Count == 1 ? regions.Declared[0] : null;
            if (table.RegionIsUnnamed)
            {
                findings.Notes.Add(
                    $"{Path.GetFileName(path)}: it names no region, and is read as {Names.Quote(only ?? table.Regions[0])}.");
            }
            rows.AddRange(table.Rows.Select(row => row with { Region = only ?? row.Region }));
        }
        findings.Warnings.AddRange(RegionChoice.AccentClashes(rows.Select(row => row.Region).Distinct())
            .Select(clash => Warning.Check("accents-differ", pups.Key, clash.Cause, clash.Remedy)));
        return (whole ? rows : [], simulated);
    }

    /// <summary>The surveys of the analysis's regions, between two years, by year and then region.</summary>
    public static List<Located<Survey>> Pick(List<SurveyRow> rows, RegionNames regions, int from, int to, Findings findings)
    {
        List<Located<Survey>> surveys = [];
        List<int> outside = [];
        foreach (var row in rows)
        {
            if (regions.Find(row.Region) is not { Regions.Length: > 0 } set) continue;
            if (!set.IsWhole)
                findings.Notes.Add($"The surveys of {Names.Quote(set.Name)} are left out, since some of its regions are.");
            else if (row.Year < from || row.Year > to) outside.Add(row.Year);
            else surveys.Add(new(new(row.Year, set.Regions, row.Estimate, row.Se, row.Cv), row.File,
                row.Line)
            { Repeat = row.Repeat });
        }
        if (outside.Count > 0)
            findings.Notes.Add($"The surveys of {Phrases.Years(outside)} are outside the chosen years, and are left out.");
        return [.. surveys.OrderBy(survey => survey.Value, Comparer<Survey>.Create(Compare))];
    }

    private static int Compare(Survey a, Survey b)
    {
        int order = (a.Year, a.Regions.Count).CompareTo((b.Year, b.Regions.Count));
        for (int index = 0; order == 0 && index < a.Regions.Count; index++) order = a.Regions[index].CompareTo(b.Regions[index]);
        return order != 0 ? order : (a.Estimate, a.Se, a.Cv).CompareTo((b.Estimate, b.Se, b.Cv));
    }
}
