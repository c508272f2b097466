using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery simulate ANALYSIS --out DIR</c></summary>
internal static class SimulateCommand
{
    public static Command Create(CommandContext context)
    {
        var file = AnalysisFlags.File();
        var command = new Command("simulate", "Simulate a population from the priors, with surveys and an analysis file to fit.")
        {
            file,
        };
        var (input, output, seed) = (new AnalysisFlags(command), new OutputFlags(command, hasReport: false), Flags.Seed());
        command.Add(seed);
        command.SetAction(line =>
        {
            var request = new SimulationRequest
            {
                Out = line.GetRequiredValue(output.Out),
                Overwrite = line.GetValue(output.Overwrite),
                Overrides = input.Read(line),
                Seed = line.GetValue(seed),
            };
            context.Terminal.Print(Tasks.Simulate(line.GetRequiredValue(file), request, context.Observer, context.Token));
        });
        return command;
    }
}
