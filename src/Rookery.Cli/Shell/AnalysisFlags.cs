using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary>The flags that change what an analysis file says.</summary>
internal sealed class AnalysisFlags
{
    private readonly Option<string?> pups = Flags.Text("--pups", "FILE", "A survey table to use in place of the analysis's own.");

    private readonly Option<string?> dataDir =
        Flags.Text("--data-dir", "DIR", "The folder of the data files, if they are not beside the analysis file.");

    private readonly Option<string[]> set =
        Flags.Texts("--set", "KEY=VALUE", "Change a key of the analysis file, as in --set data.last_year=2005. May be repeated.");

    public AnalysisFlags(Command command) => command.AddAll(pups, dataDir, set);

    /// <summary>The argument ANALYSIS.</summary>
    public static Argument<string> File() => new("ANALYSIS") { Description = "The analysis file (TOML)." };

    public AnalysisOverrides Read(ParseResult line) =>
        new() { Pups = line.GetValue(pups), DataDir = line.GetValue(dataDir), Set = line.All(set) };
}
