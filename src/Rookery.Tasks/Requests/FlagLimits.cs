using System.Globalization;

namespace Rookery;

/// <summary>Refuses the numbers of a request that lie outside their limits. A null was not given, and passes.</summary>
internal sealed class FlagLimits(string command)
{
    public const int MostThreads = 4096, MostEss = 10_000_000;

    public void Whole(string flag, int? value, int least, int most)
    {
        if (value < least || value > most) throw Misuse($"{flag} takes a whole number from {least} to {most}, not '{value}'.");
    }

    public void Number(string flag, double? value, double least, double most)
    {
        if (value is double number && !(number >= least && number <= most))
            throw Misuse($"{flag} takes a number from {least} to {most}, not '{number}'.");
    }

    public void Year(string flag, int? value) => Whole(flag, value, 1, 9999);

    public void Ess(int? value) => Whole("--ess", value, 1, MostEss);

    /// <summary>The threads to use. Under Slurm the default is the job's share of the node.</summary>
    public int Threads(int? value)
    {
        Whole("--threads", value, 1, MostThreads);
        string? share = Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK");
        return value ?? (int.TryParse(share, CultureInfo.InvariantCulture, out int cpus)
            ? Math.Clamp(cpus, 1, MostThreads)
            : Environment.ProcessorCount);
    }

    public InputException Misuse(string cause) => Refuse.Value(cause, $"See 'rookery {command} --help'.");
}
