namespace Rookery.Files;

/// <summary>The output folder of a long run, or of one part of it, with the checkpoints of the work done so far.</summary>
internal sealed class RunFolder : IDisposable
{
    private readonly OutputFolder output;
    private readonly RunIdentity identity;
    private readonly int threads;

    private RunFolder(OutputFolder output, RunIdentity identity, int threads) =>
        (this.output, this.identity, this.threads, Checkpoints) = (output, identity, threads, new(output.Root, identity));

    public Checkpoints Checkpoints { get; }

    /// <summary>The number of units that an earlier attempt left.</summary>
    public int Resumed { get; private set; }

    /// <summary>Where the results are written before <see cref="Commit"/>.</summary>
    public string Staging => output.Staging;

    /// <summary>
    /// Claims the folder, keeping any checkpoints of this same run. Other runs' work is given up only with
    /// <paramref name="overwrite"/>. Returns null if asked to resume a run that has finished.
    /// </summary>
    public static RunFolder? Open(string path, RunPlan plan, RunIdentity identity, bool resume, bool overwrite)
    {
        var folder = new RunFolder(OutputFolder.Open(path, plan.Command, overwrite || resume), identity, plan.Options.Threads);
        try
        {
            if (folder.Prepare(plan, resume, overwrite)) return folder;
            folder.Dispose();
            return null;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Deletes what a run wrote in a folder, its checkpoints included. The user's own files stay.</summary>
    public static void Discard(string path, string command)
    {
        using var output = OutputFolder.Open(path, command, overwrite: true);
        SavedPlan.DeleteWithUnits(path);
        output.Commit();
    }

    /// <summary>How the results in a finished folder differ from those of a run; null if they are that run's.</summary>
    public static string? FinishedDifference(string path, RunIdentity identity) =>
        RunIdentity.Read(Path.Combine(path, RunIdentity.FileName)) is { } done
            ? identity.DifferenceFrom(done)
            : "its settings were not recorded";

    public static InputException Foreign(string path, string difference) => new(
        ErrorCode.DifferentRun,
        path,
        null,
        $"This folder holds the work of a different run: {difference}.",
        "Repeat that run's settings to continue it, give --out another folder, or replace it with --overwrite.");

    /// <summary>The earlier results that another program has open.</summary>
    public string[] Held() => output.Held();

    /// <summary>Puts the results in place. A whole run then needs its checkpoints no more; a part's are its result.</summary>
    public void Commit()
    {
        identity.Write(output[RunIdentity.FileName]);
        if (identity.Part is { } part)
        {
            File.WriteAllText(
                output[Part.NoteName],
                $"This is part {part} of a 'rookery {identity.Command}'. Join the parts with 'rookery merge'.\n");
        }
        output.Commit(durable: Resumed > 0);
        if (identity.Part is null) Tidying.Try(() => SavedPlan.DeleteWithUnits(output.Root, threads));
    }

    /// <summary>Takes back the plan of a run that failed before it saved anything, so that it leaves no trace.</summary>
    public void Abandon() => SavedPlan.DeleteWithUnits(output.Root);

    public void Dispose() => output.Dispose();

    private bool Prepare(RunPlan plan, bool resume, bool overwrite)
    {
        string path = output.Root;
        var begun = RunIdentity.Read(SavedPlan.PathIn(path));
        string? difference = begun is null ? null : identity.DifferenceFrom(begun);
        bool carriesOn = begun is not null && difference is null;
        bool spoilt = begun is null && File.Exists(SavedPlan.PathIn(path));

        if (resume && OutputFolder.IsFinished(path))
        {
            string? change = FinishedDifference(path, identity);

            // A whole run's plan beside finished results is that of an --overwrite that was stopped. The results are then
            // the ones that it was to replace, even if their settings are the same.
            if (change is null && (identity.Part is null ? !carriesOn && !spoilt : PartSet.IsWhole(path, identity)))
            {
                // A run that died while it deleted its checkpoints leaves some behind.
                if (!File.Exists(SavedPlan.PathIn(path))) SavedPlan.DeleteWithUnits(path);
                return false;
            }
            if (change is not null && !carriesOn && !overwrite) throw Foreign(path, change);
        }
        if (difference is not null && !overwrite && (resume || Checkpoints.CountIn(path) > 0)) throw Foreign(path, difference);

        // An --overwrite that could not put its results in place is likely to be given again as it was, and keeps its work.
        bool replacing = carriesOn && identity.Part is null && OutputFolder.IsFinished(path);
        if (difference is not null || (overwrite && !resume && !replacing)) Checkpoints.DeleteFrom(path);
        Resumed = Checkpoints.CountIn(path);
        SavedPlan.Write(path, plan, identity);

        // A whole run keeps its own plan, since it may have learnt more than the one that it was given.
        var tuned = identity.Part is null ? null : SharedPlan.For(path, identity);
        if ((tuned ?? (Checkpoints.HasPlan ? null : plan.Tuned)) is { } adopted) Checkpoints.SavePlan(adopted);
        return true;
    }
}
