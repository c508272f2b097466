using System.Security.Cryptography;
using System.Text;

namespace Rookery.Cli;

/// <summary>The two scripts of a run on a cluster: an array with a task for each part, and the job that merges them.</summary>
/// <param name="Folder">The full path of the results.</param>
/// <param name="Arguments">The command and the flags that every part is run with.</param>
/// <param name="Parts">The number of parts.</param>
internal sealed record JobScripts(string Folder, IReadOnlyList<string> Arguments, int Parts)
{
    private const string Task = "\"$SLURM_ARRAY_TASK_ID\"";

    public IReadOnlyList<string> Directives { get; init; } = [];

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
    public string PartScript(IEnumerable<int> numbers) => Script(
        [$"--array={Ranges(numbers)}", $"--cpus-per-task={Cpus}"],
        "part-%a.log",
        $"{Bash.Words(Arguments)} {Resume} --part {Task}/{Parts} --out {Bash.Word(PartsPrefix)}{Task}");

    public string MergeScript() => Script(
        ["--cpus-per-task=1"],
        "merge.log",
        $"merge {Bash.Word(PartsPrefix)}{{1..{Parts}}} {Resume}{(NoReport ? " --no-report" : "")} --out {Bash.Word(Folder)}");

    /// <summary>As in <c>1-3,7</c>.</summary>
    public static string Ranges(IEnumerable<int> numbers) => string.Join(',', numbers
        .Select((number, place) => (Number: number, Run: number - place))
        .GroupBy(entry => entry.Run, entry => entry.Number)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    /// <summary>This very program, so that every part is run by the same version.</summary>
    private static string[] Rookery() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
        : [Environment.ProcessPath!];

    private string Script(string[] own, string log, string command)
    {
        // Slurm reads these two signs as patterns anywhere in a log's full path. The script then keeps its own log, though
        // that misses Slurm's remarks on time and memory.
        bool ownLog = SlurmFolder.AsSpan().ContainsAny('%', '\\');
        string redirect = $" >>{Bash.Word(SlurmFolder)}/{log.Replace("%a", Task, StringComparison.Ordinal)} 2>&1";
        string[] directives =
        [
            $"--job-name={JobName}", "--ntasks=1", .. own, $"--output={(ownLog ? "/dev/null" : log)}", "--open-mode=append",
            "--requeue", .. Directives,
        ];
        string[] lines =
        [
            "#!/bin/bash",
            .. directives.Select(directive => $"#SBATCH {directive}"),
            "set -eu",
            $"cd {Bash.Word(Environment.CurrentDirectory)}",
            $"exec {Bash.Words(Rookery())} {command}{(ownLog ? redirect : "")}",
        ];
        return string.Join('\n', lines) + "\n";
    }
}
