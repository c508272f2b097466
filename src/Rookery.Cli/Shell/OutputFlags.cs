using System.CommandLine;

namespace Rookery.Cli;

/// <summary>The flags of an <see cref="OutputRequest"/>.</summary>
internal sealed class OutputFlags
{
    private readonly Option<bool> noReport = Flags.NoReport();

    public OutputFlags(Command command, bool hasReport = true)
    {
        command.AddAll(Out, Overwrite);
        if (hasReport) command.Add(noReport);
    }

    public Option<string> Out { get; } = new("--out")
    {
        Description = "The folder for the results.",
        HelpName = "DIR",
        Required = true,
    };

    public Option<bool> Overwrite { get; } =
        Flags.Switch("--overwrite", "Replace earlier results in that folder. Files of your own are kept.");

    public T Fill<T>(ParseResult line, T request) where T : OutputRequest => (T)((OutputRequest)request with
    {
        Out = line.GetRequiredValue(Out),
        Overwrite = line.GetValue(Overwrite),
        NoReport = line.GetValue(noReport),
    });
}
