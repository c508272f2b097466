using Rookery.Files;

namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Check"/>.</summary>
public sealed record CheckRequest
{
    /// <inheritdoc cref="FittingRequest.Overrides"/>
    public AnalysisOverrides Overrides { get; init; } = new();
}

/// <summary>
/// The result of <see cref="Tasks.Check"/>. Its tables are <c>surveys</c> and <c>priors</c>, which have no files.
/// </summary>
public sealed class CheckResult : TaskResult
{
    internal CheckResult(ResultContent content, Analysis analysis) : base(content) => Analysis = analysis;

    /// <summary>The analysis, ready for other tasks.</summary>
    public Analysis Analysis { get; }

    /// <summary>Each decision that was taken in reading it.</summary>
    public IReadOnlyList<string> Notes => Analysis.Notes;
}

internal static class CheckTask
{
    public static CheckResult Run(AnalysisSource source, CheckRequest request, TaskContext context)
    {
        var analysis = source.Load(request.Overrides);
        context.Token.ThrowIfCancellationRequested();
        var content = context.Content(
            folder: null,
            () => analysis.Warnings,
            () => new() { ["surveys"] = CheckTables.Surveys(analysis), ["priors"] = CheckTables.Priors(analysis) },
            () => Describe(analysis));
        return new(content, analysis);
    }

    private static Printout Describe(Analysis analysis)
    {
        var printout = new Printout()
            .Line($"{analysis.Name}: {Phrases.Count(analysis.Regions.Count, "region")}, "
                + $"{analysis.FirstYear} to {analysis.LastYear}.{(analysis.Simulated ? " The surveys are simulated." : "")}")
            .Line()
            .Table(["Region", "Surveys", "First", "Pups", "Last", "Pups"], Rounded(CheckTables.Surveys(analysis), "-"));
        Section("Other data", AnalysisSummary.OtherData(analysis));
        Section("Model", AnalysisSummary.Model(analysis));
        printout.Line()
            .Table(["Parameter", "Region", "Mean", "SD", "2.5%", "97.5%", "Prior"], Rounded(CheckTables.Priors(analysis), ""));
        Section("Decisions", analysis.Notes);
        return printout;

        void Section(string heading, IEnumerable<string> sentences)
        {
            if (sentences.Any()) printout.Line().Line(heading).Lines(sentences.Select(sentence => $"  {sentence}"));
        }
    }

    private static IEnumerable<string[]> Rounded(ResultTable table, string missing) => table.Rows.Select(row =>
        row.Select(cell => cell is double number ? Phrases.Number(number) : cell?.ToString() ?? missing).ToArray());
}
