using Rookery.Files;

namespace Rookery;

/// <summary>
/// A task whose work is numbered, independent units, each of which gives some bytes. It gets checkpoints, resuming, parts,
/// <c>merge</c> and <c>submit</c> from here.
/// </summary>
/// <remarks>
/// To add one: derive from this class, or from <see cref="StudyRun"/>, and name it in <see cref="Of"/>. <see cref="Plan"/> is
/// the only method that sees the request. The others may run in another process, from a saved plan, so whatever they need
/// must be in the plan. A unit's bytes must depend on the plan and the unit's number alone.
/// </remarks>
internal abstract class LongRun(TaskContext context)
{
    protected TaskContext Context => context;

    /// <summary>What a unit is called, in the singular: "replicate".</summary>
    protected abstract string UnitName { get; }

    protected virtual FitOptions Defaults => new();

    public static LongRun Of(string command, TaskContext context) => command switch
    {
        FitFolder.Kind => new FitTask(context),
        CalibrationTask.Name => new CalibrationTask(context),
        RetroTask.Name => new RetroTask(context),
        _ => throw new InputException(ErrorCode.OtherVersion, null, null, $"There is no command {command}.", "Update Rookery."),
    };

    /// <summary>Reads and checks all of the input.</summary>
    public RunPlan ReadPlan(AnalysisSource source, RunRequest request) =>
        Plan(source, request, request.Options(Defaults, context.Limits));

    /// <summary>Refuses to split a run into parts that it cannot fill.</summary>
    public void RequireParts(RunPlan plan, int parts)
    {
        if (plan.Units is not int units)
            throw Refuse.Conflict("A run that stops by --ess cannot be split.", "Give --replicates, the same for every part.");
        if (units < parts) throw Refuse.Value($"{Phrases.Count(units, UnitName)} cannot fill {parts} parts.", "Use fewer parts.");
    }

    public RunResult Run(AnalysisSource source, RunRequest request)
    {
        var part = request.Part is null ? null : Part.Parse(request.Part)
            ?? throw context.Limits.Misuse($"--part takes K/N with K from 1 to N, as in 2/3, not '{request.Part}'.");
        if (request.Out is null && (part is not null || request.Resume))
            throw Refuse.Missing("--part and --resume need a folder in which to keep the work.", "Give --out.");
        context.BeginReading();
        var plan = ReadPlan(source, request);
        if (part is not null) RequireParts(plan, part.Count);
        if (request.Out is not { } path)
        {
            using var nowhere = Destination.None(context);
            return RunWhole(plan, checkpoints: null, nowhere);
        }

        using var folder = RunFolder.Open(path, plan, RunIdentity.Of(plan, part), request.Resume, request.Overwrite);
        if (folder is null) return ResultOf(new(path, part, WasFinished: true));
        if (folder.Resumed > 0) context.Note($"Carrying on from the {folder.Resumed} checkpoints in {path}.");
        foreach (string held in folder.Held()) context.Note($"{held} is open in another program. Close it before this run ends.");
        try
        {
            using var destination = new Destination(path, folder.Staging, !request.NoReport, context);
            var result = part is null ? RunWhole(plan, folder.Checkpoints, destination) : RunPart(plan, part, folder, path);
            folder.Commit();
            return result;
        }
        catch (Exception error)
        {
            // Beside earlier results even a plan with no work is kept, so that --resume does not take them for this run's.
            bool resumable = TaskContext.Cause(error) is not (FitException or InputException);
            bool replacing = part is null && OutputFolder.IsFinished(path);
            if (replacing) context.Note($"The results in {path} are still those of the earlier run.");
            if (Checkpoints.CountIn(path) == 0 && !(resumable && (replacing || folder.Checkpoints.HasPlan))) folder.Abandon();
            else if (resumable)
                context.Note($"The work so far is kept in {path}. Run the command again with --resume to carry on.");
            throw;
        }
    }

    /// <summary>
    /// Makes and writes the results of all the units. It may load a unit from its holder more than once, and must not keep
    /// them all.
    /// </summary>
    public abstract RunResult Finish(RunPlan plan, Func<int, Checkpoints> holder, Destination destination);

    public abstract RunResult ResultOf(SavedRun saved);

    protected abstract RunPlan Plan(AnalysisSource source, RunRequest request, FitOptions options);

    /// <summary>Saves the units that the checkpoints lack.</summary>
    protected abstract void Compute(RunPlan plan, IReadOnlyList<int> units, Checkpoints checkpoints);

    /// <summary>Says how far the reading of units has come, if each is to be asked for so many times.</summary>
    protected Func<int, Checkpoints> Counted(RunPlan plan, Func<int, Checkpoints> holder, int times)
    {
        var count = context.Begin("joining the results").Counter((long)times * plan.Units!.Value);
        return unit =>
        {
            count();
            return holder(unit);
        };
    }

    /// <summary>Does a whole run; with no checkpoints, in memory.</summary>
    protected abstract RunResult RunWhole(RunPlan plan, Checkpoints? checkpoints, Destination destination);

    private RunResult RunPart(RunPlan plan, Part part, RunFolder folder, string path)
    {
        Compute(plan, part.Units(plan.Units!.Value), folder.Checkpoints);
        return ResultOf(new(path, part, WasFinished: false));
    }
}
