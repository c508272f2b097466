using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery retro ANALYSIS --out DIR</c></summary>
internal static class RetroCommand
{
    public static Option<int?> Peels() =>
        Flags.WholeNumber("--peels", "Leave out the last 1 to N survey years. Default: 5, or fewer if there are few surveys.");

    public static Command Create(CommandContext context)
    {
        var command = new Command("retro", "Fit again without the last surveys, and show how the estimates changed.");
        var (flags, peels) = (new RunFlags(command), Peels());
        command.Add(peels);
        command.SetAction(line =>
        {
            var request = flags.Fill(line, new RetroRequest { Peels = line.GetValue(peels) });
            context.Terminal.PrintRun(Tasks.Retro(flags.File(line), request, context.Observer, context.Token));
        });
        return command;
    }
}
