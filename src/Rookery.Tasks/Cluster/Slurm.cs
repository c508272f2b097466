using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Rookery;

/// <summary>A job, or one task of a job array, that has not left the queue.</summary>
/// <param name="Id">What a dependency calls it: <c>12</c> or <c>12_3</c>.</param>
/// <param name="Job">The job or the whole array.</param>
/// <param name="Task">Its index in the array, if it is in one.</param>
/// <param name="Ending">Whether it has ended or been cancelled, and its processes are being cleared away.</param>
internal sealed record QueuedJob(string Id, string Job, int? Task, bool Ending);

/// <summary>A cluster of a site that has several.</summary>
/// <param name="Name">Null for the one that this machine belongs to, which sbatch does not name.</param>
internal sealed record Cluster(string? Name)
{
    /// <summary>What sends a Slurm command there.</summary>
    public string[] Options => Name is null ? [] : [$"--clusters={Name}"];
}

/// <summary>A job that Slurm has taken. Its number means something only on its own cluster.</summary>
internal sealed record SubmittedJob(string Id, Cluster Cluster)
{
    public override string ToString() => Cluster.Name is null ? $"job {Id}" : $"job {Id} on {Cluster.Name}";
}

/// <summary>Calls sbatch and squeue, with no shell in between.</summary>
internal static partial class Slurm
{
    /// <summary>The highest array index under Slurm's default MaxArraySize of 1001.</summary>
    public const int MostParts = 1000;

    /// <summary>Variables that would make an array of the merge job, or take a job's messages out of its log.</summary>
    private static readonly string[] Harmful = ["SBATCH_ARRAY_INX", "SBATCH_ERROR"];

    private static readonly string[] ClusterChoices = ["SBATCH_CLUSTERS", "SLURM_CLUSTERS"];

    /// <summary>Submits a script from its own folder, where its log then goes.</summary>
    /// <param name="script">The script's path.</param>
    /// <param name="options">Given on the command line, since SBATCH_* variables outrank a script's #SBATCH lines.</param>
    /// <param name="after">The jobs to wait for.</param>
    /// <param name="cluster">Where the job must go; null leaves that to the user's variables and to Slurm.</param>
    public static SubmittedJob Submit(string script, string[] options, IReadOnlyCollection<string> after, Cluster? cluster)
    {
        // Not afterok: that never comes true once a task has failed, even if the task is requeued and then succeeds.
        string[] dependency = after.Count == 0 ? [] : [$"--dependency=afterany:{string.Join(':', after)}"];
        string reply = Call(
            "sbatch",
            ["--parsable", .. options, .. cluster?.Options ?? [], .. dependency, script],
            Path.GetDirectoryName(script),
            variable => Harmful.Contains(variable) || (cluster is not null && ClusterChoices.Contains(variable)));

        // A site's own notices may come before or after.
        var job = reply.Split('\n', StringSplitOptions.TrimEntries).Select(line => JobLine().Match(line))
            .LastOrDefault(match => match.Success)?.Groups
            ?? throw new SlurmException($"sbatch gave no job number, but said: {reply.Trim()}");
        return new(job["id"].Value, job["cluster"].Success ? new(job["cluster"].Value) : cluster ?? new(Name: null));
    }

    /// <summary>The user's jobs of one name that are waiting, running or ending.</summary>
    public static List<QueuedJob> Queue(string name, Cluster cluster)
    {
        string[] query =
        [
            "--noheader", "--all", "--array", $"--user={Environment.UserName}", $"--name={name}", "--format=%i %T",
            .. cluster.Options,
        ];

        // A user's own defaults for squeue would hide some of the jobs.
        static bool Hides(string key) => key.StartsWith("SQUEUE_", StringComparison.Ordinal) || ClusterChoices.Contains(key);
        string reply = Call("squeue", query, null, Hides);
        List<QueuedJob> jobs = [];
        foreach (string line in reply.Split('\n', StringSplitOptions.TrimEntries))
        {
            // With --clusters there is a line "CLUSTER: name", whatever --noheader says.
            if (line.Split(' ') is not [[>= '0' and <= '9', ..] id, string state]) continue;
            string[] steps = id.Split('_');
            int? task = steps is [_, string index] && int.TryParse(index, CultureInfo.InvariantCulture, out int n) ? n : null;
            jobs.Add(new(id, steps[0], task, state == "COMPLETING"));
        }
        return jobs;
    }

    [GeneratedRegex(@"^(?<id>[0-9]+)(;(?<cluster>[\w.-]+))?$")]
    private static partial Regex JobLine();

    private static string Call(string program, IEnumerable<string> arguments, string? folder, Func<string, bool> unset)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string variable in start.Environment.Keys.Where(unset).ToList()) start.Environment.Remove(variable);
        try
        {
            using var process = Process.Start(start)!;
            var complaint = process.StandardError.ReadToEndAsync();
            string reply = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? reply
                : throw new SlurmException($"{program} failed: {complaint.GetAwaiter().GetResult().Trim()}");
        }
        catch (Win32Exception)
        {
            throw new SlurmException(
                $"Slurm's {program} is not on the PATH. Submit from a login node, or see the scripts with --dry-run.");
        }
    }
}
