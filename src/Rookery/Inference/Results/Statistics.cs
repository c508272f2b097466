using System.Runtime.CompilerServices;

namespace Rookery.Inference;

/// <summary>Summaries of equally weighted draws.</summary>
internal static class Statistics
{
    /// <param name="values">One value a draw.</param>
    /// <param name="replicate">The replicate of each draw, ascending: their scatter gives the Monte Carlo errors.</param>
    public static Summary Summarise(double[] values, int[] replicate) => Summarise(values, new ReplicateGroups(replicate));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Summary Summarise(double[] values, ReplicateGroups groups)
    {
        double mean = 0, squares = 0;
        foreach (double value in values) mean += value - values[0];
        mean = values[0] + mean / values.Length;
        foreach (double value in values) squares += (value - mean) * (value - mean);
        double sd = Math.Sqrt(squares / Math.Max(values.Length - 1, 1));
        return new(mean, sd, groups.ErrorOfMean(values, mean, sd), Limits(values, groups, mean, sd));
    }

    /// <summary>As R's default: linear between the order statistics.</summary>
    public static double Quantile(ReadOnlySpan<double> values, double probability)
    {
        double[] sorted = values.ToArray();
        Array.Sort(sorted);
        double position = probability * (sorted.Length - 1);
        int below = (int)position;
        return position == below ? sorted[below] : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }

    /// <summary>The 2.5% and 97.5% quantiles and their errors. The mean and SD only say where to look.</summary>
    public static (Limit Lower, Limit Upper) Limits(double[] values, ReplicateGroups groups, double mean, double sd)
    {
        if (sd == 0) return (new(values[0], 0), new(values[0], 0));
        using var quantiles = new TailQuantiles(values, mean, sd);
        return Limit.Both(quantiles.At, level => groups.Below(values, level));
    }
}
