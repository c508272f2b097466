using System.Text;
using Rookery.Files;

namespace Rookery;

/// <summary>Sends one run to Slurm: those of its parts that are neither done nor in the queue, and then the merge.</summary>
internal sealed class Submission(RunPlan plan, JobScripts scripts, TaskContext context)
{
    private readonly RunIdentity identity = RunIdentity.Of(plan, null);

    private string Folder => scripts.Folder;

    private string SlurmFolder => scripts.SlurmFolder;

    /// <summary>Holds the identity of the first part of what was last submitted, which gives the number of parts too.</summary>
    private string RecordPath => Path.Combine(SlurmFolder, "submitted.json");

    /// <summary>Names the cluster that took the last job. Absent if sbatch named none.</summary>
    private string ClusterPath => Path.Combine(SlurmFolder, "cluster.txt");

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

    /// <summary>What would be submitted if the queue were empty. Changes nothing.</summary>
    public SubmittedRun Rehearse()
    {
        if (SaysFinished()) return Result([], []);
        int[] missing = StartsAfresh ? [.. AllParts] : MissingParts();
        return Result(missing.Length > 0 ? [scripts.PartScript(missing), scripts.MergeScript()] : [scripts.MergeScript()], []);
    }

    public SubmittedRun Submit()
    {
        if (SaysFinished()) return Result([], []);

        // The queue is read first: a part that ends between the two looks is then seen in one of them.
        var earlier = new Cluster(File.Exists(ClusterPath) ? File.ReadAllText(ClusterPath).Trim() : null);
        var queue = Queue(earlier);
        if (queue.Count > 0 && Change is not null)
        {
            string cancel = string.Join(' ', ["scancel", .. earlier.Options, $"--name={scripts.JobName}"]);
            throw new InputException(
                ErrorCode.DifferentRun, Folder, null, "A different run's jobs are queued for it.", $"Stop them: {cancel}");
        }
        if (StartsAfresh) StartAfresh();
        int[] queued =
            [.. queue.Where(job => job is { Task: not null, Ending: false }).Select(job => job.Task!.Value).Distinct().Order()];
        int[] missing = [.. MissingParts().Except(queued)];

        // The folder is released before any job can start and want it.
        var (partScript, mergeScript) = (scripts.PartScript(missing), scripts.MergeScript());
        using (OutputFolder.Open(Folder, plan.Command, overwrite: true))
        {
            Directory.CreateDirectory(SlurmFolder);
            Record.Write(RecordPath);
            if (missing.Length > 0) Write(PathOf(partScript), partScript.Text);
            Write(PathOf(mergeScript), mergeScript.Text);
        }

        // A job can wait only for jobs of its own cluster.
        var cluster = queue.Count > 0 ? earlier : null;
        List<string> before = [.. queue.Select(job => job.Job).Distinct()];
        List<SubmittedJob> jobs = [];
        if (queued.Length > 0) context.Done($"{Folder}: the queue already holds {Named(queued)}");
        if (missing.Length > 0)
        {
            // A task that is being cancelled may still hold its folder.
            var array = Send(partScript, [.. queue.Where(job => job.Ending).Select(job => job.Id)], cluster);
            cluster = array.Cluster;
            before.Add(array.Id);
            jobs.Add(array);
            context.Done($"{Folder}: {array} runs {Named(missing)}");
        }
        jobs.Add(Send(mergeScript, before, cluster));
        context.Done($"{Folder}: {jobs[^1]} merges the parts");
        if (OutputFolder.IsFinished(Folder))
            context.Note($"Until that succeeds, the results in {Folder} are those of the earlier run.");
        return Result(missing.Length > 0 ? [partScript, mergeScript] : [mergeScript], jobs);
    }

    private static void Write(string path, string text) => AtomicFile.Write(path, [Encoding.UTF8.GetBytes(text)], durable: false);

    private string PathOf(JobScript script) => Path.Combine(SlurmFolder, script.Name);

    private SubmittedJob Send(JobScript script, List<string> after, Cluster? cluster)
    {
        var job = Slurm.Submit(PathOf(script), script.Options, after, cluster);
        if (job.Cluster.Name is { } name) Write(ClusterPath, name + "\n");
        else File.Delete(ClusterPath);
        return job;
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
        context.Note($"{Folder} is finished already.");
        return true;
    }

    private List<QueuedJob> Queue(Cluster cluster)
    {
        if (!File.Exists(RecordPath)) return [];
        try
        {
            return Slurm.Queue(scripts.JobName, cluster);
        }
        catch (SlurmException error)
        {
            context.Warn(Warning.Check(
                "queue-unreadable", Folder,
                $"The queue cannot be read, so parts that wait in it are submitted twice. {error.Message.TrimEnd('.')}.",
                $"Look for jobs named {scripts.JobName} with squeue, and cancel the older ones."));
            return [];
        }
    }

    private int[] MissingParts() => [.. AllParts
        .Where(number => !PartSet.IsWhole(scripts.PartFolder(number), identity with { Part = new(number, scripts.Parts) }))];

    private SubmittedRun Result(JobScript[] sent, IEnumerable<SubmittedJob> jobs) =>
        new(Folder, sent.Select(script => KeyValuePair.Create(PathOf(script), script.Text)), jobs);
}
