using Rookery.Files;

namespace Rookery.Cli;

/// <summary>Sends one run to Slurm: those of its parts that are neither done nor in the queue, and then the merge.</summary>
internal sealed class Submission(RunPlan plan, JobScripts scripts, Terminal terminal)
{
    private readonly RunIdentity identity = RunIdentity.Of(plan, null);

    private string Folder => scripts.Folder;

    private string SlurmFolder => scripts.SlurmFolder;

    /// <summary>Holds the identity of the first part of what was last submitted, which gives the number of parts too.</summary>
    private string RecordPath => Path.Combine(SlurmFolder, "submitted.json");

    private IEnumerable<int> AllParts => Enumerable.Range(1, scripts.Parts);

    private RunIdentity Record => identity with { Part = new(1, scripts.Parts) };

    /// <summary>Whether this run is under way, perhaps beside the results that it is to replace.</summary>
    private bool IsBegun => RunIdentity.Read(SavedPlan.PathIn(Folder)) is { } begun && identity.DifferenceFrom(begun) is null;

    private bool IsFinished =>
        OutputFolder.IsFinished(Folder) && RunFolder.FinishedDifference(Folder, identity) is null && !IsBegun;

    private bool StartsAfresh => scripts.Overwrite && IsFinished;

    /// <summary>How the folder's earlier submission differs from this one; null if it does not, or there was none.</summary>
    private string? Change => RunIdentity.Read(RecordPath) is not { Part.Count: int parts } earlier
        ? null
        : identity.DifferenceFrom(earlier with { Part = null })
            ?? (parts == scripts.Parts ? null : $"--parts is {parts} there, {scripts.Parts} now");

    /// <summary>Refuses a folder that holds anything but this run. Changes nothing.</summary>
    public void Check()
    {
        OutputFolder.Check(Folder, plan.Command, overwrite: true);
        if (scripts.Overwrite || IsFinished) return;
        if (Change is { } change) throw RunFolder.Foreign(Folder, change);
        if (OutputFolder.IsFinished(Folder) && RunFolder.FinishedDifference(Folder, identity) is { } other)
            throw RunFolder.Foreign(Folder, other);
        if (RunIdentity.Read(SavedPlan.PathIn(Folder)) is { } begun && identity.DifferenceFrom(begun) is { } difference)
            throw RunFolder.Foreign(Folder, difference);
    }

    public void Print()
    {
        if (SaysFinished()) return;
        int[] missing = StartsAfresh ? [.. AllParts] : MissingParts();
        if (missing.Length > 0) Print("parts.sh", scripts.PartScript(missing));
        Print("merge.sh", scripts.MergeScript());
        terminal.Note("Nothing was submitted. The merge job would wait for the parts, by sbatch --dependency=afterany.");
    }

    public void Submit()
    {
        if (SaysFinished()) return;
        // The queue is read first: a part that ends between the two looks is then seen in one of them.
        var queue = Queue();
        if (queue.Count > 0 && Change is not null)
        {
            throw new InputException(
                Folder, null, "A different run's jobs are queued for it.", $"Stop them: scancel --name={scripts.JobName}");
        }
        if (StartsAfresh) StartAfresh();
        int[] queued =
            [.. queue.Where(job => job is { Task: not null, Ending: false }).Select(job => job.Task!.Value).Distinct().Order()];
        int[] missing = [.. MissingParts().Except(queued)];

        // The folder is released before any job can start and want it.
        string partScript = Path.Combine(SlurmFolder, "parts.sh"), mergeScript = Path.Combine(SlurmFolder, "merge.sh");
        using (OutputFolder.Open(Folder, plan.Command, overwrite: true))
        {
            Directory.CreateDirectory(SlurmFolder);
            Record.Write(RecordPath);
            if (missing.Length > 0) File.WriteAllText(partScript, scripts.PartScript(missing));
            File.WriteAllText(mergeScript, scripts.MergeScript());
        }

        List<string> before = [.. queue.Select(job => job.Job).Distinct()];
        if (queued.Length > 0) terminal.Line($"{Folder}: the queue already holds {Named(queued)}");
        if (missing.Length > 0)
        {
            // A task that is being cancelled may still hold its folder.
            before.Add(Slurm.Submit(partScript, [.. queue.Where(job => job.Ending).Select(job => job.Id)]));
            terminal.Line($"{Folder}: job {before[^1]} runs {Named(missing)}");
        }
        terminal.Line($"{Folder}: job {Slurm.Submit(mergeScript, before)} merges the parts");
        if (OutputFolder.IsFinished(Folder))
            terminal.Note($"Until that succeeds, the results in {Folder} are those of the earlier run.");
    }

    /// <summary>
    /// Gives up the parts, and leaves the run's plan beside its results, as an --overwrite that was stopped does. The merge
    /// then replaces the results, and until it has, submitting again runs only what is missing.
    /// </summary>
    private void StartAfresh()
    {
        foreach (int number in AllParts) RunFolder.Discard(scripts.PartFolder(number), plan.Command);
        RunFolder.Open(Folder, plan, identity, resume: false, overwrite: true)?.Dispose();
    }

    private string Named(int[] parts) =>
        $"{(parts.Length == 1 ? "part" : "parts")} {JobScripts.Ranges(parts)} of {scripts.Parts}";

    private bool SaysFinished()
    {
        if (!IsFinished || scripts.Overwrite) return false;
        terminal.Note($"{Folder} is finished already.");
        return true;
    }

    private List<QueuedJob> Queue()
    {
        if (!File.Exists(RecordPath)) return [];
        try
        {
            return Slurm.Queue(scripts.JobName);
        }
        catch (SlurmException error)
        {
            terminal.Warning($"The queue cannot be read, so parts waiting in it will be submitted twice. {error.Message}");
            return [];
        }
    }

    private int[] MissingParts() => [.. AllParts
        .Where(number => !PartSet.IsWhole(scripts.PartFolder(number), identity with { Part = new(number, scripts.Parts) }))];

    private void Print(string name, string script)
    {
        terminal.Note($"{Path.Combine(SlurmFolder, name)}:");
        foreach (string line in script.Split('\n')) terminal.Line(line);
    }
}
