using System.CommandLine;

namespace Rookery.Cli;

/// <summary>The flags of a <see cref="FittingRequest"/>.</summary>
internal sealed class FitFlags
{
    private readonly OutputFlags output;
    private readonly AnalysisFlags analysis;
    private readonly Option<long?> seed = Flags.Seed();
    private readonly Option<int?> threads = Flags.Threads();

    private readonly Option<string?> method =
        Flags.Text("--method", "METHOD", "exact (the default), liu-west (the papers' filter) or kalman (fast and approximate).");

    public FitFlags(Command command, int defaultEss = 2000, bool hasThreads = true)
    {
        (output, analysis) = (new(command), new(command));
        Ess = Flags.WholeNumber("--ess", $"The smallest effective sample size wanted. Default: {defaultEss}.");
        command.AddAll(method, Ess, Replicates, seed);
        if (hasThreads) command.Add(threads);
    }

    public Option<int?> Ess { get; }

    public Option<int?> Replicates { get; } =
        Flags.WholeNumber("--replicates", "Run this many independent replicates, in place of --ess.");

    public T Fill<T>(ParseResult line, T request) where T : FittingRequest => (T)((FittingRequest)output.Fill(line, request) with
    {
        Overrides = analysis.Read(line),
        Method = line.GetValue(method) is not { } name ? null : Flags.Choice(
            name, "method", "Use exact, liu-west or kalman.",
            ("exact", FitMethod.Exact), ("liu-west", FitMethod.LiuWest), ("kalman", FitMethod.Kalman)),
        Ess = line.GetValue(Ess),
        Replicates = line.GetValue(Replicates),
        Seed = line.GetValue(seed),
        Threads = line.GetValue(threads),
    });
}
