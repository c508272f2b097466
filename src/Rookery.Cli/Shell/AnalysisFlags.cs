using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary>The argument ANALYSIS, and the flags that change what its file says.</summary>
internal sealed class AnalysisFlags
{
    public Argument<string> File { get; } = new("ANALYSIS") { Description = "The analysis file (TOML)." };

    public Option<string?> Pups { get; } = new("--pups")
    {
        Description = "A survey table to use in place of the analysis's own.",
        HelpName = "FILE",
    };

    public Option<string?> DataDir { get; } = new("--data-dir")
    {
        Description = "The folder of the data files, if they are not beside the analysis file.",
        HelpName = "DIR",
    };

    public Option<string[]> Set { get; } = new("--set")
    {
        Description = "Change a key of the analysis file, as in --set data.last_year=2005. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    public AnalysisFlags(Command command, Argument<string>? file = null)
    {
        File = file ?? File;
        command.Add(File);
        command.Add(Pups);
        command.Add(DataDir);
        command.Add(Set);
    }

    public Analysis Load(ParseResult line, params string[] alsoSet) => AnalysisFile.Load(
        line.GetRequiredValue(File),
        new() { Pups = line.GetValue(Pups), DataDir = line.GetValue(DataDir), Set = [.. line.GetValue(Set) ?? [], .. alsoSet] });
}
