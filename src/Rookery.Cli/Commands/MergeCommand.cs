using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery merge FIT... --out DIR</c></summary>
internal static class MergeCommand
{
    public static Command Create(CommandContext context)
    {
        var folders = new Argument<string[]>("FIT")
        {
            Description = "The folders that runs with --part wrote, in any order, as in parts/*.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("merge", "Join the parts of a fit, a calibration or a retrospective run.") { folders };
        var output = new OutputFlags(command);
        var resume = Flags.Switch("--resume", "Do nothing if the folder holds this run's results already.");
        command.Add(resume);
        command.SetAction(line =>
        {
            var request = output.Fill(line, new MergeRequest { Resume = line.GetValue(resume) });
            context.Terminal.PrintRun(Tasks.Merge(line.GetRequiredValue(folders), request, context.Observer, context.Token));
        });
        return command;
    }
}
