using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery fit ANALYSIS --out DIR</c></summary>
internal static class FitCommand
{
    public static Command Create(CommandContext context)
    {
        var command = new Command("fit", "Fit an analysis, and write its estimates and report.");
        var flags = new RunFlags(command);
        command.SetAction(line => context.Terminal.PrintRun(
            Tasks.Fit(flags.File(line), flags.Fill(line, new FitRequest()), context.Observer, context.Token)));
        return command;
    }
}
