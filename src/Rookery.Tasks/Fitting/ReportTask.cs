using Rookery.Assessment;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Report"/>.</summary>
public sealed record ReportRequest
{
    /// <summary>The folder of a fit. The report is written into it.</summary>
    public required string Folder { get; init; }
}

/// <summary>The result of <see cref="Tasks.Report"/>. Its tables are those under <c>derived/</c>.</summary>
public sealed class ReportResult : TaskResult
{
    internal ReportResult(ResultContent content, string page) : base(content) => Page = page;

    /// <summary>The path of <c>report.html</c>.</summary>
    public string Page { get; }
}

internal static class ReportTask
{
    public static ReportResult Run(ReportRequest request, TaskContext context)
    {
        string path = request.Folder;
        context.BeginReading();
        var results = new DerivedResults(FitFolder.Read(path), context.Begin(Stages.Writing));
        using var folder = OutputFolder.OpenToAdd(path, FitFolder.Kind);
        DerivedTables.Write(results, folder.Staging);
        FitReport.Write(results, folder.Staging, context.Warn, context.Begin(Stages.Drawing));
        context.Token.ThrowIfCancellationRequested();
        folder.Commit();
        return new(
            context.Content(path, () => results.Posterior.WarningDetails, () => DerivedTables.Of(results), () => new()),
            Path.Combine(path, ReportWriter.PageName));
    }
}
