using Rookery.Population;

namespace Rookery.Inference;

/// <summary>Equally weighted draws from a posterior, one array a column.</summary>
/// <param name="Layout">Numbers the columns of <paramref name="States"/>.</param>
/// <param name="Replicate">The replicate of each draw, ascending. Draws of different replicates are independent.</param>
/// <param name="Parameters">In the order of <see cref="ParameterList"/>.</param>
/// <param name="LogLikelihood">The log density of the observations, given each draw's states.</param>
/// <param name="States">The smoothed states.</param>
internal sealed record Draws(StateLayout Layout, int[] Replicate, double[][] Parameters, double[] LogLikelihood, float[][] States)
{
    public int Count => Replicate.Length;

    public float[] Of(Quantity quantity, int region, int year) => States[Layout.Of(quantity, region, year)];

    /// <summary>Each draw's sum of a quantity over some regions.</summary>
    public double[] Sum(Quantity quantity, IEnumerable<int> regions, int year)
    {
        var sums = new double[Count];
        foreach (int region in regions)
        {
            float[] column = Of(quantity, region, year);
            for (int draw = 0; draw < sums.Length; draw++) sums[draw] += column[draw];
        }
        return sums;
    }
}
