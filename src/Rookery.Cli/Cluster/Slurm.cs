using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Rookery.Cli;

/// <summary>A job, or one task of a job array, that has not left the queue.</summary>
/// <param name="Id">What a dependency calls it: <c>12</c> or <c>12_3</c>.</param>
/// <param name="Job">The job or the whole array.</param>
/// <param name="Task">Its index in the array, if it is in one.</param>
/// <param name="Ending">Whether it has ended or been cancelled, and its processes are being cleared away.</param>
internal sealed record QueuedJob(string Id, string Job, int? Task, bool Ending);

/// <summary>Slurm refused, or is not there.</summary>
internal sealed class SlurmException(string message) : Exception(message);

/// <summary>Calls sbatch and squeue, with no shell in between.</summary>
internal static class Slurm
{
    /// <summary>The highest array index under Slurm's default MaxArraySize of 1001.</summary>
    public const int MostParts = 1000;

    /// <summary>Submits a script from its own folder, where its log then goes, and returns the job's number.</summary>
    public static string Submit(string script, IReadOnlyCollection<string> after)
    {
        // Not afterok: that never comes true once a task has failed, even if the task is requeued and then succeeds.
        string[] dependency = after.Count == 0 ? [] : [$"--dependency=afterany:{string.Join(':', after)}"];
        string reply = Call("sbatch", ["--parsable", .. dependency, script], Path.GetDirectoryName(script));

        // The reply is the number, then the cluster after a semicolon. A site's own notices may come before it.
        string job = reply.Trim().Split('\n')[^1].Split(';')[0].Trim();
        return job.Length > 0 && job.All(char.IsAsciiDigit)
            ? job
            : throw new SlurmException($"sbatch gave no job number, but said: {reply.Trim()}");
    }

    /// <summary>The user's jobs of one name that are waiting, running or ending.</summary>
    public static List<QueuedJob> Queue(string name)
    {
        string[] query = ["--noheader", "--all", "--array", $"--user={Environment.UserName}", $"--name={name}", "--format=%i %T"];
        List<QueuedJob> jobs = [];
        foreach (string line in Call("squeue", query, null).Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.Split(' ') is not [string id, string state]) continue;
            string[] steps = id.Split('_');
            int? task = steps is [_, string index] && int.TryParse(index, CultureInfo.InvariantCulture, out int n) ? n : null;
            jobs.Add(new(id, steps[0], task, state == "COMPLETING"));
        }
        return jobs;
    }

    private static string Call(string program, IEnumerable<string> arguments, string? folder)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // A user's own defaults for squeue would hide some of the jobs.
        foreach (string key in start.Environment.Keys.Where(key => key.StartsWith("SQUEUE_", StringComparison.Ordinal)).ToList())
            start.Environment.Remove(key);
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
