using Rookery.Population;

namespace Rookery.Files;

/// <summary>
/// A survey as a file gives it. It may be negative, repeat another, or have no SE or one of zero: the analysis judges.
/// </summary>
internal sealed record SurveyRow(int Year, string Region, double Estimate, double? Se, double? Cv, string File, int Line)
{
    /// <summary>The cell of its estimate, or of the first of a sum.</summary>
    public SurveyCell? Cell { get; init; }

    /// <summary>Why counts repeat in its table, if the table shows that.</summary>
    public Repeat? Repeat { get; init; }
}

/// <summary>The pup surveys in a file, whatever its layout.</summary>
/// <param name="Rows">The surveys that have an estimate, in the file's order. Each region has one spelling.</param>
/// <param name="Regions">The regions that have a survey, in the order in which the file first names them.</param>
/// <param name="RegionIsUnnamed">Whether neither the table nor the options name the one region, which then has the file's
/// name.</param>
/// <param name="Decisions">Each decision taken, as a sentence that starts with the file's name.</param>
/// <param name="Warnings">What was left out or is in doubt, likewise.</param>
/// <param name="Inputs">The file, and that of the SEs.</param>
internal sealed record SurveyTable(
    IReadOnlyList<SurveyRow> Rows, IReadOnlyList<string> Regions, bool RegionIsUnnamed,
    IReadOnlyList<string> Decisions, IReadOnlyList<Warning> Warnings, IReadOnlyList<InputFile> Inputs)
{
    /// <summary>The settings that would say what was detected, by their keys.</summary>
    public IReadOnlyDictionary<string, object> Choices { get; private init; } = new Dictionary<string, object>();

    /// <summary>The labels of any confidence limits beside the estimates, used or not.</summary>
    public IReadOnlyCollection<string> LimitLabels { get; private init; } = [];

    /// <summary>
    /// Reads a survey table, and throws with every problem found. Given a list of problems it adds those of single rows
    /// to the list instead and returns the sound rows, so that the caller can add its own. It still throws if no row is sound.
    /// </summary>
    public static SurveyTable Read(string path, TableOptions? options = null, ICollection<InputProblem>? problems = null)
    {
        options ??= new();
        var errors = options.SeFile is null && options.SeSheet is null
            ? null : TableReader.Read(options.SeFile ?? path, options with
            {
                Sheet = options.SeSheet ?? (options.SeFile == path ? null : options.Sheet),
                HoldsErrors = true,
            });
        return From(TableReader.Read(path, options), errors, problems);
    }

    /// <summary>As <see cref="Read"/>, from a table of estimates and perhaps one of their SEs.</summary>
    public static SurveyTable From(Table table, Table? errors = null, ICollection<InputProblem>? problems = null)
    {
        if (errors is not null)
        {
            errors.Marks.Mark ??= table.Marks.Mark;
            table.Marks.Mark ??= errors.Marks.Mark;
        }
        var layout = new SurveyLayout(table);
        var cells = SurveyCounts.Regroup(table, MergedCounts.Join(table, layout.Cells()));
        var rows = SurveyAssembler.Assemble(table, cells, errors, layout.Choices);
        List<string> regions = [.. cells.Select(cell => cell.Region).Distinct().Distinct(Names.Comparer)];
        RegionChoice.Pick(table, regions, rows);
        rows = SurveyCounts.Combine(table, layout.Free, rows);
        bool unnamed = RegionChoice.Name(table, regions, rows);

        Table[] tables = errors is null ? [table] : [table, errors];
        if (rows.Count == 0 && tables.All(each => each.Problems.Count == 0))
        {
            var gap = table.Warnings.FirstOrDefault(warning => warning.Code == "site-gap");
            table.Report(ErrorCode.NoData, null, gap?.Cause ?? "The table holds no estimate of pups.",
                gap?.Remedy ?? "Check that this is the right file, and the right sheet.");
        }
        InputProblem[] found = [.. tables.SelectMany(each => each.Problems.OrderBy(problem => problem.Line ?? int.MaxValue))];
        if (found.Length > 0 && (problems is null || rows.Count == 0)) throw new InputException(found);
        foreach (var problem in found) problems!.Add(problem);
        return new(rows, regions, unnamed, [.. tables.SelectMany(each => each.Decisions).Distinct()],
            [.. tables.SelectMany(each => each.Warnings)],
            [.. tables.Select(each => new InputFile(Path.GetFileName(each.Path), each.Sha256)).Distinct()])
        {
            Choices = errors is null ? layout.Choices : [],
            LimitLabels = layout.LimitLabels,
        };
    }
}
