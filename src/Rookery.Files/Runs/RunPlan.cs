using Rookery.Inference;

namespace Rookery.Files;

/// <summary>All that decides the result of a long run, which is made of numbered, independent units of work.</summary>
/// <param name="Command">The command that runs it, which is also the kind of its <see cref="OutputFolder"/>.</param>
/// <param name="Analyses">The analysis, then any others that the command needs.</param>
/// <param name="Options">The fit settings. The number of threads is no part of the run's identity.</param>
/// <param name="Units">How many units there are; null when the run finds that out as it goes, and so cannot be split.</param>
internal sealed record RunPlan(string Command, IReadOnlyList<Analysis> Analyses, FitOptions Options, int? Units)
{
    public Analysis Analysis => Analyses[0];

    /// <summary>The command's own settings, by the names of their flags, such as <c>--series</c>.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>The plan of an earlier fit, to follow in place of tuning. <see cref="Settings"/> has its checksum.</summary>
    public SamplerPlan? Tuned { get; init; }
}
