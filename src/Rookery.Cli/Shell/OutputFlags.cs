using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary>The flags <c>--out</c> and <c>--overwrite</c>.</summary>
internal sealed class OutputFlags
{
    private readonly string kind;

    public OutputFlags(Command command)
    {
        kind = command.Name;
        command.Add(Out);
        command.Add(Overwrite);
    }

    public Option<string> Out { get; } = new("--out")
    {
        Description = "The folder for the results.",
        HelpName = "DIR",
        Required = true,
    };

    public Option<bool> Overwrite { get; } = new("--overwrite")
    {
        Description = "Replace earlier results in that folder. Files of your own are kept.",
    };

    /// <summary>Claims the folder for this command. Open it before long work, so that a refusal comes at once.</summary>
    public OutputFolder Open(ParseResult line)
    {
        var folder = OutputFolder.Open(line.GetRequiredValue(Out), kind, line.GetValue(Overwrite));
        if (folder.Held() is not { Length: > 0 } held) return folder;
        folder.Dispose();
        throw new HeldFileException(held);
    }
}
