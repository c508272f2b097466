using System.Security.Cryptography;
using System.Text;

namespace Rookery;

/// <summary>A script, and the options of sbatch that nothing may override. Its #SBATCH lines repeat them.</summary>
internal sealed record JobScript(string Name, string[] Options, string Text);

/// <summary>The two scripts of a run on a cluster: an array with a task for each part, and the job that merges them.</summary>
/// <param name="Folder">The full path of the results.</param>
/// <param name="Arguments">The command and the flags that every part is run with.</param>
/// <param name="Parts">The number of parts.</param>
internal sealed record JobScripts(string Folder, IReadOnlyList<string> Arguments, int Parts)
{
    private const string Task = "\"$SLURM_ARRAY_TASK_ID\"";

    /// <summary>The words that start the command on a node.</summary>
    public required IReadOnlyList<string> Program { get; init; }

    public IReadOnlyList<string> Directives { get; init; } = [];

    /// <summary>The folder that <see cref="Arguments"/> have paths from; null if they have none.</summary>
    public string? WorkingFolder { get; init; }

    public int Cpus { get; init; } = 1;

    public bool Overwrite { get; init; }

    public bool NoReport { get; init; }

    /// <summary>The name of all of this folder's jobs, by which they are found in the queue.</summary>
    public string JobName => "rookery-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Folder)))[..10];

    /// <summary>Holds the scripts and their logs.</summary>
    public string SlurmFolder => Path.Combine(Folder, "slurm");

    private string PartsPrefix => Path.Combine(Folder, "parts") + Path.DirectorySeparatorChar;

    /// <summary>With --resume a task may be requeued, or submitted twice, and no work is done twice.</summary>
    private string Resume => Overwrite ? "--resume --overwrite" : "--resume";

    public string PartFolder(int number) => PartsPrefix + number;

    /// <summary>Runs some of the parts. By <c>exec</c>, the signal at a time limit or a cancel goes to Rookery itself.</summary>
    public JobScript PartScript(IEnumerable<int> numbers) => Script(
        "parts.sh",
        [$"--array={Ranges(numbers)}", $"--cpus-per-task={Cpus}"],
        "part-%a.log",
        WorkingFolder ?? SlurmFolder,
        $"{Bash.Words(Arguments)} {Resume} --part {Task}/{Parts} --out {Bash.Word(PartsPrefix)}{Task}");

    public JobScript MergeScript() => Script(
        "merge.sh",
        ["--cpus-per-task=1"],
        "merge.log",
        SlurmFolder,
        $"merge {Bash.Word(PartsPrefix)}{{1..{Parts}}} {Resume}{(NoReport ? " --no-report" : "")} --out {Bash.Word(Folder)}");

    /// <summary>As in <c>1-3,7</c>.</summary>
    public static string Ranges(IEnumerable<int> numbers) => string.Join(',', numbers
        .Select((number, place) => (Number: number, Run: number - place))
        .GroupBy(entry => entry.Run, entry => entry.Number)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private JobScript Script(string name, string[] own, string log, string folder, string command)
    {
        // Slurm reads these two signs as patterns anywhere in a log's full path. The script then keeps its own log, though
        // that misses Slurm's remarks on time and memory.
        bool ownLog = SlurmFolder.AsSpan().ContainsAny('%', '\\');
        string[] redirect =
            ownLog ? [$"exec >>{Bash.Word(SlurmFolder)}/{log.Replace("%a", Task, StringComparison.Ordinal)} 2>&1"] : [];
        string[] options =
        [
            $"--job-name={JobName}", "--ntasks=1", .. own, $"--output={(ownLog ? "/dev/null" : log)}", "--open-mode=append",
            .. Directives,
        ];
        string unreachable = $"error: {folder}: This node cannot enter the folder, so the job did nothing. "
            + "Submit again, with the current folder and --out on a file system that the nodes share.";
        string[] lines =
        [
            "#!/bin/bash",
            .. options.Append("--requeue").Select(option => $"#SBATCH {option}"),
            "set -eu",
            .. redirect,
            $"cd {Bash.Word(folder)} || {{ printf '%s\\n' {Bash.Word(unreachable)} >&2; exit 1; }}",
            $"exec {Bash.Words(Program)} {command}",
        ];
        return new(name, options, string.Join('\n', lines) + "\n");
    }
}
