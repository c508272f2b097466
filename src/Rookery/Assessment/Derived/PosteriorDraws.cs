using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>Ways of reading a posterior's draws.</summary>
internal static class PosteriorDraws
{
    public static Summary Summarise(this Draws draws, double[] values) => Statistics.Summarise(values, draws.Replicate);

    /// <summary>A parameter's value in each draw, whether it is estimated or fixed.</summary>
    public static double[] Values(this Draws draws, ParameterSource source) =>
        source.Index is int index ? draws.Parameters[index] : [.. Enumerable.Repeat(source.Fixed, draws.Count)];

    /// <summary>
    /// The fit's own summary, which may rest on more draws than were kept: one number should not be given two ways.
    /// </summary>
    public static Summary LastPups(this Posterior posterior, Area area) =>
        posterior.Estimates.Last(row => row.Quantity == StateLayout.NameOf(Quantity.Pups) && row.Region == area.Name).Value;

    /// <summary>At most so many draws, spread evenly over the replicates.</summary>
    public static int[] Spread(this Draws draws, int most)
    {
        int[] chosen = new int[Math.Min(most, draws.Count)];
        for (int index = 0; index < chosen.Length; index++) chosen[index] = (int)((long)index * draws.Count / chosen.Length);
        return chosen;
    }
}
