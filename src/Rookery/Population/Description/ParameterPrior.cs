using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>Regions that share one value of a parameter. The label is empty when that is all of them.</summary>
internal sealed record PriorGroup(string Label, IReadOnlyList<int> Regions, Prior Prior);

/// <summary>The prior of a named parameter over the regions.</summary>
/// <param name="Groups">Together they cover each region once; those of <c>first_pups</c> may leave regions out.</param>
/// <param name="RegionalSd">
/// With one group: each region's value is drawn about the group's, with this SD on the log-odds of a probability or
/// the logarithm of a positive parameter.
/// </param>
internal sealed record ParameterPrior(IReadOnlyList<PriorGroup> Groups, Prior? RegionalSd = null)
{
    public static ParameterPrior Shared(Prior prior, int regions) => new([new("", [.. Enumerable.Range(0, regions)], prior)]);

    public static ParameterPrior ByRegion(IReadOnlyList<string> regions, Func<int, Prior> prior) =>
        new([.. regions.Select((name, region) => new PriorGroup(name, [region], prior(region)))]);

    public PriorGroup? GroupOf(int region) => Groups.FirstOrDefault(group => group.Regions.Contains(region));
}
