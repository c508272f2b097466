using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>
/// The log densities of a fit's draws under its priors and under others. A region's draw from a common distribution has no
/// prior of its own: given the centre and SD its density is part of the model, and cancels from every ratio.
/// </summary>
internal sealed class PriorWeights(Analysis analysis, Draws draws)
{
    public ParameterList Parameters { get; } = new(analysis);

    /// <summary>A parameter's log density in each draw.</summary>
    public double[] LogDensities(int column, Prior prior)
    {
        // A draw can be rounded onto the end of its prior's support, where the density is zero or infinite.
        var own = Parameters.Estimated[column].Prior;
        var (mean, (lower, upper)) = (own.Mean, own.Support);
        double least = double.IsFinite(lower) ? lower + 1e-12 * (mean - lower) : lower;
        double most = double.IsFinite(upper) ? upper - 1e-12 * (upper - mean) : upper;
        return Array.ConvertAll(draws.Parameters[column], value => prior.LogDensity(Math.Clamp(value, least, most)));
    }

    /// <summary>In each draw, the log of the joint density under some priors, one a parameter, over that under others.</summary>
    public double[] LogRatios(IReadOnlyList<Prior> above, IReadOnlyList<Prior> below)
    {
        var ratios = new double[draws.Count];
        for (int column = 0; column < Parameters.Count; column++)
        {
            if (above[column] == below[column]) continue;
            double[] up = LogDensities(column, above[column]), down = LogDensities(column, below[column]);
            for (int draw = 0; draw < ratios.Length; draw++) ratios[draw] += up[draw] - down[draw];
        }
        return ratios;
    }

    /// <summary>
    /// Every parameter's prior once one is replaced. That of a region's first pups may follow, since its width comes from
    /// the prior mean of the survey error.
    /// </summary>
    public Prior[] Replacing(int column, Prior prior)
    {
        var parameter = Parameters.Estimated[column];
        Prior[] priors = [.. Parameters.Estimated.Select(each => each.Prior)];
        priors[column] = prior;
        if (parameter.Name == ParameterNames.FirstPups || !analysis.Priors.TryGetValue(parameter.Name, out var stated))
            return priors;

        var groups = stated.Groups.Select(group => group.Label == parameter.Label ? group with { Prior = prior } : group);
        var changed = analysis with
        {
            Priors = new Dictionary<string, ParameterPrior>(analysis.Priors)
            {
                [parameter.Name] = stated with { Groups = [.. groups] },
            },
        };
        foreach (int region in parameter.Regions)
        {
            if (Parameters.Source(ParameterNames.FirstPups, region).Index is int first)
                priors[first] = FirstPupsPrior.Of(changed, region);
        }
        return priors;
    }
}
