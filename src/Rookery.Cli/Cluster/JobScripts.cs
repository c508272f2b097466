using System.Security.Cryptography;
using System.Text;

namespace Rookery.Cli;

/// <summary>The two scripts of a run on a cluster: an array with a task for each part, and the job that merges them.</summary>
/// <param name="Folder">The full path of the results.</param>
/// <param name="Arguments">The command and the flags that every part is run with.</param>
/// <param name="Parts">The number of parts.</param>
internal sealed record JobScripts(string Folder, IReadOnlyList<string> Arguments, int Parts)
{
    public IReadOnlyList<string> Directives { get; init; } = [];

    public int Cpus { get; init; } = 1;

    public bool Overwrite { get; init; }

    public bool NoReport { get; init; }

    /// <summary>The name of all of this folder's jobs, by which they are found in the queue.</summary>
    public string JobName => "rookery-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Folder)))[..10];

    public string PartFolder(int number) => PartsPrefix + number;

    private string PartsPrefix => Path.Combine(Folder, "parts") + Path.DirectorySeparatorChar;

    /// <summary>With --resume a task may be requeued, or submitted twice, and no work is done twice.</summary>
    private string Resume => Overwrite ? "--resume --overwrite" : "--resume";

    /// <summary>Runs some of the parts. By <c>exec</c>, the signal at a time limit or a cancel goes to Rookery itself.</summary>
    public string PartScript(IEnumerable<int> numbers) => Script(
        [$"--array={Ranges(numbers)}", $"--cpus-per-task={Cpus}", "--output=part-%a.log"],
        $"{Bash.Words(Arguments)} {Resume} --part \"$SLURM_ARRAY_TASK_ID/{Parts}\" --out {Bash.Word(PartsPrefix)}\"$SLURM_ARRAY_TASK_ID\"");

    public string MergeScript() => Script(
        ["--cpus-per-task=1", "--output=merge.log"],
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

    private string Script(string[] own, string command)
    {
        string[] directives = [$"--job-name={JobName}", "--ntasks=1", .. own, "--open-mode=append", "--requeue", .. Directives];
        string[] lines =
        [
            "#!/bin/bash",
            .. directives.Select(directive => $"#SBATCH {directive}"),
            "set -eu",
            $"cd {Bash.Word(Environment.CurrentDirectory)}",
            $"exec {Bash.Words(Rookery())} {command}",
        ];
        return string.Join('\n', lines) + "\n";
    }
}
