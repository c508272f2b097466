using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary>The flags that set <see cref="FitOptions"/>.</summary>
internal sealed class FitFlags
{
    private readonly Option<string?> method = new("--method")
    {
        Description = "exact (the default), liu-west (the papers' filter) or kalman (fast and approximate).",
        HelpName = "METHOD",
    };

    private readonly FitOptions defaults;
    private readonly Option<int?> ess;
    private readonly Option<long?> seed = Flags.Seed();

    private readonly Option<int?> replicates =
        Flags.WholeNumber("--replicates", "Run this many independent replicates, in place of --ess.", 2, 1_000_000);

    private readonly ThreadsFlag threads = new();

    public FitFlags(Command command, FitOptions? defaults = null)
    {
        this.defaults = defaults ?? new();
        ess = Flags.WholeNumber(
            "--ess", $"The smallest effective sample size wanted. Default: {this.defaults.Ess}.", 1, 10_000_000);
        foreach (var option in new Option[] { method, ess, replicates, seed, threads.Option }) command.Add(option);
    }

    public FitOptions Read(ParseResult line)
    {
        if (line.GetValue(ess) is not null && line.GetValue(replicates) is not null)
            throw new InputException(null, null, "--ess and --replicates both say when to stop.", "Give only one of them.");
        return defaults with
        {
            Method = line.GetValue(method) is not { } name ? defaults.Method : MethodNames.Parse(name)
                ?? throw new InputException(
                    null, null, $"There is no method '{name}'.",
                    $"{Misspellings.Hint(name, ["exact", "liu-west", "kalman"])}Use exact, liu-west or kalman."),
            Ess = line.GetValue(ess) ?? defaults.Ess,
            Replicates = line.GetValue(replicates) ?? (line.GetValue(ess) is null ? defaults.Replicates : null),
            Seed = line.GetValue(seed) ?? defaults.Seed,
            Threads = threads.Read(line),
        };
    }
}
