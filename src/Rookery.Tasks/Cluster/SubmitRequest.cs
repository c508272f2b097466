namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Submit"/>.</summary>
public sealed record SubmitRequest
{
    /// <summary>
    /// The fit, calibration or retrospective run to make. It needs <c>Out</c>, and takes no <c>Part</c> or <c>Threads</c>. With
    /// several analyses, each gets a folder of its file's name under <c>Out</c>. A fit has 200 replicates by default.
    /// </summary>
    public required RunRequest Run { get; init; }

    /// <summary>The number of parts of each run, which are the tasks of its job array; 10 by default.</summary>
    public int? Parts { get; init; }

    /// <summary>The Slurm partition.</summary>
    public string? Partition { get; init; }

    /// <summary>The time limit of each job, as Slurm writes it: <c>30</c>, <c>2:00:00</c> or <c>1-12</c>.</summary>
    public string? Time { get; init; }

    /// <summary>The memory of each job, as Slurm writes it: <c>500M</c> or <c>4G</c>.</summary>
    public string? Memory { get; init; }

    /// <summary>The account to charge.</summary>
    public string? Account { get; init; }

    /// <summary>The cores, and so the threads, of each part; 1 by default.</summary>
    public int? Cpus { get; init; }

    /// <summary>Whether only to return the scripts, and to write and submit nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>
    /// The words that start the <c>rookery</c> command on a node; by default <c>rookery</c>, from the PATH. It must be of the
    /// same version as this library.
    /// </summary>
    public IReadOnlyList<string> Program { get; init; } = ["rookery"];
}
