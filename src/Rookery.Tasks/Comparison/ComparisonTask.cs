using Rookery.Assessment.Comparison;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery;

internal static class ComparisonTask
{
    public static ComparisonResult Run(IReadOnlyList<FitSource> fits, ComparisonRequest request, TaskContext context)
    {
        Refuse.UnlessDefined("--weights", request.Weights);
        if (request is { Sum: true, Weights: not null })
            throw Refuse.Conflict("A sum has no weights.", "Give --sum or --weights, not both.");
        if (fits.Count == 0) throw Refuse.Missing("No fit is named.", "Give the fits to compare.");

        context.BeginReading();
        using var scratch = new ScratchFolder();
        string[] paths = Wildcards.Folders(fits.Select((fit, index) => FolderOf(fit, index, scratch)), request.Out ?? "");
        var weighting = request.Weights == ModelWeighting.Aicc ? Weighting.Aicc : Weighting.Evidence;
        var compared = ComparedFits.Open(paths, weighting, request.Sum, () => context.Begin("comparing"));
        var comparison = compared.Comparison;
        using var destination = Destination.Open(request, context);
        destination.Write(folder => ComparisonFolder.WriteFiles(compared, folder));
        destination.WriteReport(() => ComparisonReport.Of(comparison));
        destination.Commit();
        var content = context.Content(
            request.Out, () => comparison.Warnings, () => ComparisonTables.Of(comparison),
            () => Describe(comparison).WhereResultsAre(request.Out));
        return new(content, comparison);
    }

    /// <summary>A comparison keeps a copy of the files of each fit, so a fit in memory is saved first.</summary>
    private static string FolderOf(FitSource fit, int index, ScratchFolder scratch)
    {
        if (fit.Path is not null) return fit.Path;
        string folder = Path.Combine(scratch.Root, $"{index + 1}");
        FitFolder.Write(fit.ReadOne(), folder);
        return folder;
    }

    private static Printout Describe(FitComparison comparison)
    {
        var printout = new Printout();
        if (comparison.Simulated) printout.Line("These results rest on simulated data.");
        if (comparison.Approximate) printout.Line("These results are approximate: they rest on the method kalman.");
        TextTable[] tables =
        [
            ComparisonReport.EvidenceTable(comparison), ComparisonReport.AiccTable(comparison),
            ComparisonReport.TotalTable(comparison),
        ];
        foreach (var table in tables) printout.Table(table.Columns, table.Rows).Line();
        if (comparison.NoWeights is { } reason && !comparison.Warnings.Any(warning => warning.Code == "no-weights"))
            printout.Line(reason);
        return printout.Lines(ComparisonReport.Findings(comparison));
    }
}
