using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rookery.Inference;

/// <summary>A probability and its Monte Carlo error.</summary>
internal readonly record struct Chance(double Value, double Mcse);

/// <summary>Which draws belong to which replicate, and so the Monte Carlo error of any mean over those draws.</summary>
internal sealed class ReplicateGroups
{
    private readonly List<(int First, int End, double Weight)[]> strata = [];
    private readonly double[]? weights;
    private readonly double whole;

    /// <param name="replicate">The replicate of each draw. Those of one replicate are neighbours.</param>
    /// <param name="sizes">
    /// The lengths of runs of draws whose shares are fixed, as are those of the models in an average. The gaps between their
    /// means are no error. Null for one run.
    /// </param>
    /// <param name="weights">Of the draws; null if they are equal.</param>
    public ReplicateGroups(int[] replicate, IEnumerable<int>? sizes = null, double[]? weights = null)
    {
        this.weights = weights;
        int first = 0;
        foreach (int size in sizes ?? [replicate.Length])
        {
            List<(int, int, double)> groups = [];
            for (int last = first + size; first < last;)
            {
                int length = replicate.AsSpan(first..last).IndexOfAnyExcept(replicate[first]);
                int end = length < 0 ? last : first + length;
                double weight = weights is null ? end - first : weights[first..end].Sum();
                groups.Add((first, end, weight));
                (whole, first) = (whole + weight, end);
            }
            strata.Add([.. groups]);
        }
    }

    /// <summary>The weighted sum of some value over the draws from the first to just before the end.</summary>
    public delegate double Total(int first, int end);

    /// <summary>The mean of a value and its error. The value should be near zero, against its scatter.</summary>
    /// <param name="total">Sums the value.</param>
    /// <param name="sd">Its SD, given its mean: the error if there is only one replicate.</param>
    public (double Mean, double Error) Mean(Total total, Func<double, double> sd)
    {
        double sum = 0, variance = 0;
        foreach (var groups in strata)
        {
            ReplicateScatter scatter = default;
            foreach (var (first, end, weight) in groups) scatter.Add(total(first, end), weight);
            double error = scatter.Error(sd(scatter.Mean)) * scatter.Weight / whole;
            (sum, variance) = (sum + scatter.Sum, variance + error * error);
        }
        return (sum / whole, Math.Sqrt(variance));
    }

    /// <summary>The error of the mean of some values, whose mean and SD are known.</summary>
    public double ErrorOfMean(double[] values, double mean, double sd) => Mean(
        (first, end) =>
        {
            double sum = 0;
            for (int draw = first; draw < end; draw++) sum += (weights?[draw] ?? 1) * (values[draw] - mean);
            return sum;
        },
        _ => sd).Error;

    /// <summary>The share of the draws that meet a condition.</summary>
    /// <param name="count">Gives the weight of those that do.</param>
    public Chance Share(Total count)
    {
        var (share, error) = Mean(count, own => Math.Sqrt(Math.Max(own * (1 - own), 0)));
        return new(share, error);
    }

    /// <summary>The share of the draws whose value is below a level.</summary>
    public Chance Below(double[] values, double level) => Share((first, end) =>
    {
        if (weights is null) return CountBelow(values.AsSpan(first..end), level);
        double sum = 0;
        for (int draw = first; draw < end; draw++) sum += values[draw] < level ? weights[draw] : 0;
        return sum;
    });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountBelow(ReadOnlySpan<double> values, double level)
    {
        // A comparison that holds gives -1.
        var (counts, levels) = (Vector<long>.Zero, new Vector<double>(level));
        for (; values.Length >= Vector<double>.Count; values = values[Vector<double>.Count..])
            counts -= Vector.LessThan(new Vector<double>(values), levels);
        long count = Vector.Sum(counts);
        foreach (double value in values) count += value < level ? 1 : 0;
        return count;
    }
}
