using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>
/// The pups born in the last year against those born at carrying capacity, and the first as a share of the second.
/// </summary>
internal sealed record Fullness(string Region, Summary Pups, Summary Capacity, Summary Share)
{
    /// <summary>Empty for a model with no density dependence.</summary>
    public static IReadOnlyList<Fullness> Of(Posterior posterior)
    {
        var (analysis, draws) = (posterior.Analysis, posterior.Draws);
        if (analysis.Biology.DensityDependence == DensityDependence.None) return [];
        var parameters = new ParameterList(analysis);
        List<Fullness> rows = [];
        foreach (var area in Area.All(analysis))
        {
            double[] pups = draws.Sum(Quantity.Pups, area.Regions, analysis.LastYear);
            double[] capacity = new double[draws.Count], share = new double[draws.Count];
            foreach (int region in area.Regions)
            {
                double[] own = draws.Values(parameters.Source(ParameterNames.Capacity, region));
                for (int draw = 0; draw < own.Length; draw++) capacity[draw] += own[draw];
            }
            for (int draw = 0; draw < share.Length; draw++) share[draw] = pups[draw] / capacity[draw];
            var room = area.Regions is [int only] && parameters.Source(ParameterNames.Capacity, only).Index is int index
                ? posterior.Parameters[index].Value
                : draws.Summarise(capacity);
            rows.Add(new(area.Name, posterior.LastPups(area), room, draws.Summarise(share)));
        }
        return rows;
    }
}
