using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery calibrate ANALYSIS --out DIR</c></summary>
internal static class CalibrateCommand
{
    public static Option<int?> Series() => Flags.WholeNumber("--series", "The number of data sets to simulate. Default: 500.");

    public static Option<string[]> FitSet() => Flags.Texts(
        "--fit-set", "KEY=VALUE", "Make the fitted model wrong on purpose, as in --fit-set priors.cv=0.03. May be repeated.");

    public static Command Create(CommandContext context)
    {
        var command = new Command("calibrate", "Test on simulated data that the intervals contain the true values.");
        var (flags, series, fitSet) = (new RunFlags(command, defaultEss: 500), Series(), FitSet());
        command.AddAll(series, fitSet);
        command.SetAction(line =>
        {
            var request = flags.Fill(line, new CalibrationRequest { Series = line.GetValue(series), FitSet = line.All(fitSet) });
            context.Terminal.PrintRun(Tasks.Calibrate(flags.File(line), request, context.Observer, context.Token));
        });
        return command;
    }
}
