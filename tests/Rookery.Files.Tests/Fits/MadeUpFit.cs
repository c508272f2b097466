using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Files.Tests;

/// <summary>A posterior of random numbers in the right shape, for testing files without fitting anything.</summary>
internal static class MadeUpFit
{
    public static Analysis Canada => AnalysisFile.Load(Path.Combine(Workspace.Root, "examples/canada-grey/canada-2007.toml"));

    public static Analysis Renamed(Analysis analysis, params string[] regions) => analysis with
    {
        Regions = regions,
        Priors = analysis.Priors.ToDictionary(prior => prior.Key, prior => prior.Value with
        {
            Groups = [.. prior.Value.Groups.Select(group =>
                group.Label == "" ? group : group with { Label = regions[group.Regions[0]] })],
        }),
    };

    public static Posterior Of(Analysis analysis, int count)
    {
        var random = new Random(1);
        T[] Many<T>(int length, Func<T> next) => [.. Enumerable.Range(0, length).Select(_ => next())];
        Summary Summary() => new(
            random.NextDouble(), random.NextDouble(), -random.NextDouble(), 1e6 * random.NextDouble(), 0, random.NextDouble(),
            random.NextDouble());

        var (layout, parameters) = (new StateLayout(analysis), new ParameterList(analysis));
        var draws = new Draws(
            layout,
            [.. Enumerable.Range(0, count).Select(draw => draw / 7)],
            Many(parameters.Count, () => Many(count, random.NextDouble)),
            Many(count, () => -random.NextDouble()),
            Many(layout.Count, () => Many(count, random.NextSingle)));
        return new(analysis, FitMethod.Kalman, -5_000_000_000, draws)
        {
            Estimates =
            [
                .. from quantity in new[] { "pups", "population" }
                   from region in analysis.Regions.Append(Estimate.Total)
                   select new Estimate(quantity, region, analysis.LastYear, Summary()),
            ],
            Parameters = [.. parameters.Estimated
                .Select(parameter => new ParameterEstimate(parameter.Name, parameter.Label, Summary()))],
            LogEvidence = -123.456,
            LogEvidenceMcse = double.NaN,
            MinEss = double.PositiveInfinity,
            Converged = true,
            WarningDetails = [Warning.Caution("made-up", "Île", "A \"warning\" about <b>.", "Try this.")],
            Replicates = (count + 6) / 7,
            Diagnostics = [new("unique_ancestors", 17)],
        };
    }
}
