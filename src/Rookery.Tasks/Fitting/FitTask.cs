using System.Runtime.CompilerServices;
using Rookery.Assessment;
using Rookery.Files;
using Rookery.Inference;
using Rookery.Reports;

namespace Rookery;

/// <summary>The units of work are the replicates.</summary>
internal sealed class FitTask(TaskContext context) : LongRun(context)
{
    protected override string UnitName => "replicate";

    public override RunResult Finish(RunPlan plan, Func<int, Checkpoints> holder, Destination destination)
    {
        var counted = Counted(plan, holder, times: 2);
        Replicate Load(int index) => new ReplicateStore(counted(index)).Require(index);

        // The reading of the replicates is the progress, so the stages of pooling are not told.
        var posterior = Fitter.Pool(
            plan.Analysis, plan.Options, holder(0).LoadPlan(), plan.Units!.Value, Load, progress: null, Context.Token);
        return Save(posterior, plan.Options, destination);
    }

    public override RunResult ResultOf(SavedRun saved)
    {
        var fit = Invariant.Later(() => FitFolder.Read(saved.Whole));
        return new FitResult(saved.Content(Context, () => TablesOf(new(fit.Value))), saved, fit);
    }

    protected override RunPlan Plan(AnalysisSource source, RunRequest request, FitOptions options)
    {
        var analysis = source.Load(request.Overrides);
        if (options.Method == FitMethod.LiuWest && request.Ess is not null)
        {
            Context.Warn(Warning.Check(
                "unused-option", "--ess",
                "It has no effect on how long liu-west runs. It only sets the accuracy that counts as converged.",
                "Set the length with --replicates or liu_west.runs."));
        }
        RunPlan plan = new(FitFolder.Kind, [analysis], options, Fitter.FixedReplicates(analysis, options));
        return ((FitRequest)request).Plan is { } earlier ? EarlierPlan.Give(plan, earlier) : plan;
    }

    protected override void Compute(RunPlan plan, IReadOnlyList<int> units, Checkpoints checkpoints)
    {
        Context.Begin(Stages.Preparing);
        Fitter.RunReplicates(plan.Analysis, plan.Options, units, new ReplicateStore(checkpoints), Context, Context.Token);
    }

    protected override RunResult RunWhole(RunPlan plan, Checkpoints? checkpoints, Destination destination)
    {
        Context.Begin(Stages.Preparing);
        IReplicateStore? store = checkpoints is null ? MemoryStore.Of(plan.Tuned) : new ReplicateStore(checkpoints);
        return Save(Fitter.Fit(plan.Analysis, plan.Options, store, Context, Context.Token), plan.Options, destination);
    }

    private static NamedTables TablesOf(DerivedResults results)
    {
        var (fit, basis) = (results.Posterior, SummaryTables.Basis(results.Posterior));
        NamedTables tables = new()
        {
            [SummaryTables.EstimatesName] = SummaryTables.Estimates(fit.Estimates, basis, [fit.Analysis]),
            [SummaryTables.ParametersName] = SummaryTables.Parameters(fit.Parameters, basis),
        };
        foreach (var (name, table) in DerivedTables.Of(results)) tables[name] = table;
        return tables;
    }

    private FitResult Save(Posterior posterior, FitOptions options, Destination destination)
    {
        posterior = RestartRemedy.AddTo(posterior, options);
        var results =
            destination.Staging is { } folder ? FitFolder.WriteFiles(posterior, folder, Context.Begin(Stages.Writing)) : null;
        var fit = results?.Posterior ?? Thinning.AsSaved(posterior);
        if (destination.WantsReport) WriteReport(results!, destination.Staging!);
        var content = Context.Content(
            destination.Root, () => fit.WarningDetails, () => TablesOf(results ?? new(fit)), () => FitSummary.Of(fit));
        return new(content, saved: null, new(fit));
    }

    /// <summary>Kept apart, so that a fit with no report does not load the libraries that draw one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteReport(DerivedResults results, string folder)
    {
        var stage = Context.Begin(Stages.Drawing);

        // Drawing takes native memory, which would otherwise come on top of all that the sampler has left behind.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        FitReport.Write(results, folder, Context.Warn, stage);
    }
}
