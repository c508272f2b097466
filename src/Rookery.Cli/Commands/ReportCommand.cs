using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery report FIT</c></summary>
internal static class ReportCommand
{
    public static Command Create(CommandContext context)
    {
        var fit = new Argument<string>("FIT") { Description = "The folder that 'rookery fit' wrote." };
        var command = new Command("report", "Make the report, figures and derived tables of a fit again.") { fit };
        command.SetAction(line =>
        {
            var result = Tasks.Report(new() { Folder = line.GetRequiredValue(fit) }, context.Observer, context.Token);
            context.Terminal.Print(result);
            context.Terminal.Note($"Wrote {result.Page}.");
        });
        return command;
    }
}
