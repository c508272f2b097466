using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery check ANALYSIS</c></summary>
internal static class CheckCommand
{
    public static Command Create(CommandContext context)
    {
        var file = AnalysisFlags.File();
        var command =
            new Command("check", "Read an analysis and its tables, and say what was understood. Fits nothing.") { file };
        var input = new AnalysisFlags(command);
        command.SetAction(line => context.Terminal.Print(
            Tasks.Check(line.GetRequiredValue(file), new() { Overrides = input.Read(line) }, context.Observer, context.Token)));
        return command;
    }
}
