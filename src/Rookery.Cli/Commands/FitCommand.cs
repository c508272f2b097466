using System.CommandLine;
using System.Runtime.CompilerServices;
using Rookery.Assessment;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery fit</c>. Its units of work are the replicates.</summary>
internal sealed class FitCommand(CommandContext context)
    : LongCommand(FitFolder.Kind, "Fit an analysis, and write its estimates and report.", context)
{
    protected override string UnitName => "replicate";

    /// <summary>Has the engine and the derived results loaded and compiled, by running them on a made-up colony.</summary>
    public static void WarmUp() => _ = new DerivedResults(Fitter.WarmUp());

    public override Action Finish(RunPlan plan, Func<int, Checkpoints> holder, string folder, bool report) => Save(
        Fitter.Pool(plan.Analysis, plan.Options, plan.Units!.Value, index => new ReplicateStore(holder(index)).Require(index)),
        folder,
        report);

    protected override RunPlan Plan(ParseResult line, Analysis analysis, FitOptions options)
    {
        if (options.Method == FitMethod.LiuWest && line.GetValue<int?>("--ess") is not null)
        {
            Context.Terminal.Warning(Warning.Check(
                "unused-option", "--ess",
                "It has no effect on how long liu-west runs. It only sets the accuracy that counts as converged.",
                "Set the length with --replicates or liu_west.runs."));
        }

        return new(Command.Name, [analysis], options, Fitter.FixedReplicates(analysis, options));
    }

    protected override void Compute(RunPlan plan, IReadOnlyList<int> units, Checkpoints checkpoints) =>
        Fitter.RunReplicates(
            plan.Analysis, plan.Options, units, new ReplicateStore(checkpoints), Context.Terminal, Context.Token);

    protected override Action RunWhole(RunPlan plan, Checkpoints checkpoints, string folder, bool report) => Save(
        Fitter.Fit(plan.Analysis, plan.Options, new ReplicateStore(checkpoints), Context.Terminal, Context.Token),
        folder,
        report);

    private Action Save(Posterior posterior, string folder, bool report)
    {
        var results = FitFolder.WriteFiles(posterior, folder);
        if (report) WriteReport(results, folder);
        return () => FitSummary.Print(results.Posterior, Context.Terminal);
    }

    /// <summary>Kept apart, so that a fit with no report does not load the libraries that draw one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteReport(DerivedResults results, string folder)
    {
        // Drawing takes native memory, which would otherwise come on top of all that the sampler has left behind.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        FitReport.Write(results, folder, Context.Terminal.Warning);
    }
}
