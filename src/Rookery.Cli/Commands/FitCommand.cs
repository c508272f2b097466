using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery fit ANALYSIS --out DIR</c></summary>
internal static class FitCommand
{
    public static Option<string?> Plan() =>
        Flags.Text("--plan", "FIT", "Follow the plan of this earlier fit of the same analysis, in place of tuning the sampler.");

    public static Command Create(CommandContext context)
    {
        var command = new Command("fit", "Fit an analysis, and write its estimates and report.");
        var (flags, plan) = (new RunFlags(command), Plan());
        command.Add(plan);
        command.SetAction(line =>
        {
            var request = flags.Fill(line, new FitRequest { Plan = line.GetValue(plan) });
            context.Terminal.PrintRun(Tasks.Fit(flags.File(line), request, context.Observer, context.Token));
        });
        return command;
    }
}
