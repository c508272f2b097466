using System.CommandLine;
using System.Runtime.CompilerServices;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery fit</c>. Its units of work are the replicates.</summary>
internal sealed class FitCommand(CommandContext context)
    : LongCommand(FitFolder.Kind, "Fit an analysis, and write its estimates and report.", context)
{
    protected override string UnitName => "replicate";

    public override Action Finish(RunPlan plan, Func<int, byte[]> load, string folder, bool report) => Save(
        Fitter.Pool(plan.Analysis, plan.Options, plan.Units!.Value, index => ReplicateStore.Decode(index, load(index))),
        folder,
        report);

    protected override RunPlan Plan(ParseResult line, Analysis analysis, FitOptions options) =>
        new(Command.Name, [analysis], options, options.Replicates);

    protected override void Compute(RunPlan plan, IReadOnlyList<int> units, Checkpoints checkpoints) =>
        Fitter.RunReplicates(plan.Analysis, plan.Options, units, new ReplicateStore(checkpoints), Context.Terminal, Context.Token);

    protected override Action RunWhole(RunPlan plan, Checkpoints checkpoints, string folder, bool report) => Save(
        Fitter.Fit(plan.Analysis, plan.Options, new ReplicateStore(checkpoints), Context.Terminal, Context.Token), folder, report);

    private Action Save(Posterior posterior, string folder, bool report)
    {
        FitFolder.WriteFiles(posterior, folder);
        if (report) WriteReport(posterior, folder);
        return () => FitSummary.Print(posterior, Context.Terminal);
    }

    /// <summary>From the draws that the folder keeps, so that <c>rookery report</c> makes the same one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteReport(Posterior posterior, string folder) => FitReport.Write(Thinning.AsSaved(posterior), folder);
}
