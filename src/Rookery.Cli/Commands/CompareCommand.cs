using System.CommandLine;
using Rookery.Assessment.Comparison;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery compare FIT... --out DIR</c></summary>
internal static class CompareCommand
{
    public static Command Create(CommandContext context)
    {
        var fits = new Argument<string[]>("FIT") { Description = "The folders of the fits.", Arity = ArgumentArity.OneOrMore };
        var weights = new Option<string?>("--weights")
        {
            Description = "What the average is weighted by: evidence (the default) or aicc.",
            HelpName = "RULE",
        };
        var sum =
            new Option<bool>("--sum") { Description = "Add the fits up as separate populations, even if regions share names." };
        var noReport = Flags.NoReport();
        var command = new Command(ComparisonFolder.Kind, "Weigh and average models of the same data, or add up regional fits.")
        {
            fits, weights, sum, noReport,
        };
        var output = new OutputFlags(command);
        command.SetAction(line =>
        {
            var weighting = WeightingOf(line.GetValue(weights), line.GetValue(sum));
            string[] paths = Wildcards.Folders(line.GetRequiredValue(fits), line.GetRequiredValue(output.Out));
            var compared = ComparedFits.Open(paths, weighting, line.GetValue(sum));
            var comparison = compared.Comparison;
            using var folder = output.Open(line);
            ComparisonFolder.WriteFiles(compared, folder.Staging);
            if (!line.GetValue(noReport))
                ReportWriter.Write(ComparisonReport.Of(comparison), folder.Staging, context.Terminal.Warning);
            context.Token.ThrowIfCancellationRequested();
            folder.Commit();
            Print(comparison, context.Terminal);
            context.Terminal.Line($"Results are in {folder.Root}.");
        });
        return command;
    }

    private static Weighting WeightingOf(string? name, bool sum) => name?.ToLowerInvariant() switch
    {
        not null when sum => throw new InputException(null, null, "A sum has no weights.", "Give --sum or --weights, not both."),
        null or "evidence" => Weighting.Evidence,
        "aicc" => Weighting.Aicc,
        _ => throw new InputException(
            null, null, $"There is no weighting '{name}'.",
            $"{Misspellings.Hint(name, ["evidence", "aicc"])}Use --weights evidence or --weights aicc."),
    };

    private static void Print(FitComparison comparison, Terminal terminal)
    {
        terminal.Warnings(comparison.Warnings);
        if (comparison.Simulated) terminal.Line("These results rest on simulated data.");
        if (comparison.Approximate) terminal.Line("These results are approximate: they rest on the method kalman.");
        TextTable[] tables =
            [ComparisonReport.EvidenceTable(comparison), ComparisonReport.AiccTable(comparison),
                ComparisonReport.TotalTable(comparison)];
        foreach (var table in tables)
        {
            terminal.Table(table.Columns, table.Rows);
            terminal.Line();
        }
        if (comparison.NoWeights is { } reason && !comparison.Warnings.Any(warning => warning.Code == "no-weights"))
            terminal.Line(reason);
        foreach (string finding in ComparisonReport.Findings(comparison)) terminal.Line(finding);
    }
}
