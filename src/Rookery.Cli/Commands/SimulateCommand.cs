using System.CommandLine;
using Rookery.Files;
using Rookery.Population;

namespace Rookery.Cli;

/// <summary><c>rookery simulate</c>.</summary>
internal static class SimulateCommand
{
    public static Command Create(CommandContext context)
    {
        var command = new Command(
            "simulate", "Draw a population from the priors, survey it, and write an analysis that fits it.");
        var (input, output, seed) = (new AnalysisFlags(command), new OutputFlags(command), Flags.Seed());
        command.Add(seed);
        command.SetAction(line =>
        {
            var analysis = input.Load(line);
            context.Terminal.Warnings(analysis.Warnings);
            using var folder = output.Open(line);
            var simulation = Simulator.Draw(analysis, line.GetValue(seed) ?? 1).WithCatchesTaken();
            CheckFittable(SimulationWriter.Write(simulation, folder.Staging));
            folder.Commit();

            string True(Quantity quantity) => Phrases.Number(SimulationWriter.Total(simulation, quantity, analysis.LastYear));
            context.Terminal.Line(
                $"Simulated {analysis.Name}: in {analysis.LastYear} the true population is {True(Quantity.Population)}, "
                + $"and {True(Quantity.Pups)} pups are born.");
            if (!simulation.Analysis.Removals.SequenceEqual(analysis.Removals))
                context.Terminal.Line(
                    "In some years it has fewer animals than the removals ask for, so those removals are lowered.");
            context.Terminal.Line($"The truth is in {SimulationWriter.StatesFile} and {SimulationWriter.ParametersFile}.");
            context.Terminal.Line($"To fit it: rookery fit \"{Path.Combine(folder.Root, AnalysisWriter.FileName)}\" --out DIR");
        });
        return command;
    }

    /// <summary>Vague priors can draw a population past the limits on counts, or an empty one under lognormal errors.</summary>
    private static void CheckFittable(string path)
    {
        try
        {
            AnalysisFile.Load(path);
        }
        catch (InputException refusal)
        {
            throw new InputException(
                null, null, $"The priors gave data that could not be fitted. {refusal.Problems[0].Cause}",
                "Narrow the priors, or fix some parameters with --set.");
        }
    }
}
