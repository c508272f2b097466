using System.CommandLine;
using Rookery.Assessment;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery report</c>: makes the report of a saved fit, or makes it again.</summary>
internal static class ReportCommand
{
    public static Command Create(CommandContext context)
    {
        var fit = new Argument<string>("FIT") { Description = "The folder that 'rookery fit' wrote." };
        var command = new Command("report", "Make the report, figures and derived tables of a fit again.") { fit };
        command.SetAction(line => Run(line.GetRequiredValue(fit), context));
        return command;
    }

    private static void Run(string path, CommandContext context)
    {
        var results = new DerivedResults(FitFolder.Read(path));
        using var folder = OutputFolder.OpenToAdd(path, FitFolder.Kind);
        DerivedTables.Write(results, folder.Staging);
        FitReport.Write(results, folder.Staging, context.Terminal.Warning);
        context.Token.ThrowIfCancellationRequested();
        folder.Commit();
        context.Terminal.Warnings(results.Posterior.WarningDetails);
        context.Terminal.Note($"Wrote {Path.Combine(path, ReportWriter.PageName)}.");
    }
}
