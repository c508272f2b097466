using System.Collections.Concurrent;
using Rookery.Files;
using Rookery.Inference;

namespace Rookery;

/// <summary>A long run whose units are whole fits, each on a thread of its own, of which little is kept.</summary>
internal abstract class StudyRun(TaskContext context) : LongRun(context)
{
    private const string Fitting = "fitting";

    public override RunResult Finish(RunPlan plan, Func<int, Checkpoints> holder, Destination destination)
    {
        var counted = Counted(plan, holder, times: 1);
        return Conclude(plan, Enumerable.Range(0, plan.Units!.Value).Select(unit => counted(unit).Require(unit)), destination);
    }

    /// <summary>The plan from which all of the fits start, if they share one.</summary>
    protected virtual SamplerPlan? Tune(RunPlan plan) => null;

    /// <summary>What computes a unit and tells of its fit, when so many of them are to be done here.</summary>
    protected abstract Func<int, IProgress<FitProgress>, byte[]> Worker(RunPlan plan, SamplerPlan? tuned, int units);

    protected abstract RunResult Conclude(RunPlan plan, IEnumerable<byte[]> units, Destination destination);

    protected override void Compute(RunPlan plan, IReadOnlyList<int> units, Checkpoints checkpoints)
    {
        var tuned = checkpoints.LoadPlan();
        if (tuned is null && (tuned = Tune(plan)) is not null) checkpoints.SavePlan(tuned);
        ComputeEach(plan, tuned, units.Count, checkpoints.Missing(units), (unit, bytes) => checkpoints.Save(unit, bytes));
    }

    protected override RunResult RunWhole(RunPlan plan, Checkpoints? checkpoints, Destination destination)
    {
        int[] all = [.. Enumerable.Range(0, plan.Units!.Value)];
        if (checkpoints is not null)
        {
            Compute(plan, all, checkpoints);
            return Finish(plan, _ => checkpoints, destination);
        }
        var units = new byte[all.Length][];
        ComputeEach(plan, Tune(plan), all.Length, all, (unit, bytes) => units[unit] = bytes);
        return Conclude(plan, units, destination);
    }

    private void ComputeEach(RunPlan plan, SamplerPlan? tuned, int count, int[] missing, Action<int, byte[]> save)
    {
        int done = count - missing.Length;
        Context.Progress(Fitting, (double)done / count);
        var progress = new StudyProgress(count, done, share => Context.Progress(Fitting, share));
        var compute = Worker(plan, tuned, count);
        var oneByOne = Partitioner.Create(missing, EnumerablePartitionerOptions.NoBuffering);
        var threads = new ParallelOptions { MaxDegreeOfParallelism = plan.Options.Threads, CancellationToken = Context.Token };
        Parallel.ForEach(oneByOne, threads, unit =>
        {
            save(unit, compute(unit, progress.Of(unit)));
            progress.Finish(unit);
        });
    }
}
