namespace Rookery;

/// <summary>The result of <see cref="Tasks.Submit"/>. It has no tables.</summary>
public sealed class SubmitResult : TaskResult
{
    internal SubmitResult(ResultContent content, IReadOnlyList<SubmittedRun> runs) : base(content) => Runs = runs;

    /// <summary>One for each analysis, in order.</summary>
    public IReadOnlyList<SubmittedRun> Runs { get; }
}

/// <summary>What was sent to Slurm for one analysis, or would be in a dry run.</summary>
public sealed class SubmittedRun
{
    internal SubmittedRun(string folder, IEnumerable<KeyValuePair<string, string>> scripts, IEnumerable<SubmittedJob> jobs) =>
        (Folder, Scripts, JobIds) = (folder, [.. scripts], [.. jobs.Select(job => job.Id)]);

    /// <summary>The full path of the folder that will hold the results.</summary>
    public string Folder { get; }

    /// <summary>Whether that folder holds the results already, so that there was nothing to submit.</summary>
    public bool WasFinished => Scripts.Count == 0;

    /// <summary>
    /// The path and the text of each script: that of the parts, if any are missing, and then that of the merge.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Scripts { get; }

    /// <summary>Slurm's number for the job of each script; empty in a dry run.</summary>
    public IReadOnlyList<string> JobIds { get; }
}
