using System.CommandLine;
using System.Globalization;

namespace Rookery.Cli;

/// <summary>The flag <c>--threads</c>, whose default under Slurm is the job's share of the node.</summary>
internal sealed class ThreadsFlag
{
    private const int MostThreads = 4096;

    public Option<int?> Option { get; } =
        Flags.WholeNumber("--threads", "Threads to use. Default: all cores, or SLURM_CPUS_PER_TASK.", 1, MostThreads);

    public int Read(ParseResult line) => line.GetValue(Option) ?? SlurmThreads() ?? Environment.ProcessorCount;

    private static int? SlurmThreads() =>
        int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), CultureInfo.InvariantCulture, out int cpus)
            ? Math.Clamp(cpus, 1, MostThreads)
            : null;
}
