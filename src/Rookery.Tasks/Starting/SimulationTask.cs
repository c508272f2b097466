using Rookery.Files;
using Rookery.Population;

namespace Rookery;

internal static class SimulationTask
{
    public static SimulationResult Run(AnalysisSource source, SimulationRequest request, TaskContext context)
    {
        var analysis = source.Load(request.Overrides);

        // They may explain why the data cannot be fitted, so they do not wait for the result.
        foreach (var warning in analysis.Warnings.Distinct().OrderBy(warning => warning.Severity)) context.Warn(warning);
        using var destination = Destination.Open(request.Out, request.Overwrite, report: false, context);
        using var scratch = new ScratchFolder();
        var simulation = Simulator.Draw(analysis, request.Seed ?? 1).WithCatchesTaken();
        var simulated = ReadBack(SimulationWriter.Write(simulation, destination.Staging ?? scratch.Root));
        destination.Commit();

        double population = SimulationWriter.Total(simulation, Quantity.Population, analysis.LastYear);
        double pups = SimulationWriter.Total(simulation, Quantity.Pups, analysis.LastYear);
        var content = context.Content(request.Out, () => [], () => SimulationWriter.Truth(simulation), Describe);
        return new(content, simulated, population, pups);

        Printout Describe()
        {
            var printout = new Printout().Line(
                $"Simulated {analysis.Name}: in {analysis.LastYear} the true population is {Phrases.Number(population)}, "
                + $"and {Phrases.Number(pups)} pups are born.");
            if (!simulation.Analysis.Removals.SequenceEqual(analysis.Removals))
                printout.Line("In some years it has fewer animals than the removals ask for, so those removals are lowered.");
            return request.Out is null ? printout : printout
                .Line($"The truth is in {SimulationWriter.StatesFile} and {SimulationWriter.ParametersFile}.")
                .Line($"To fit it: rookery fit \"{Path.Combine(request.Out, AnalysisWriter.FileName)}\" --out DIR");
        }
    }

    /// <summary>Vague priors can draw a population past the limits on counts, or an empty one under lognormal errors.</summary>
    private static Analysis ReadBack(string path)
    {
        try
        {
            return AnalysisFile.Load(path);
        }
        catch (InputException refusal)
        {
            throw new InputException(
                ErrorCode.ImpossibleModel, null, null,
                $"The priors gave data that could not be fitted. {refusal.Problems[0].Cause}",
                "Narrow the priors, or fix some parameters with --set.");
        }
    }
}
