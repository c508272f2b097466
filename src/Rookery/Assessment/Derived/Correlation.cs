using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rookery.Inference;

namespace Rookery.Assessment;

/// <summary>
/// The posterior correlation of two parameters, given by their places in the parameter list, and its Monte Carlo error.
/// </summary>
internal sealed record Correlation(int First, int Second, double Value, double Mcse)
{
    /// <summary>The 95% limits of the Monte Carlo error, by Fisher's transformation.</summary>
    public double Lower => Limit(-1.96);

    public double Upper => Limit(1.96);

    /// <summary>Every pair once. A parameter whose draws are all the same is left out.</summary>
    public static IReadOnlyList<Correlation> Of(Draws draws, StageProgress stage = default)
    {
        double[]?[] scores = Array.ConvertAll(draws.Parameters, Standardise);
        var groups = new ReplicateGroups(draws.Replicate);
        List<Correlation> pairs = [];
        for (int first = 0; first < scores.Length; first++)
        {
            for (int second = first + 1; second < scores.Length; second++)
            {
                if (scores[first] is not { } x || scores[second] is not { } y) continue;
                var (value, mcse) = Between(x, y, groups);
                pairs.Add(new(first, second, value, mcse));
            }
            stage.Reach(1 - Math.Pow(1 - (first + 1.0) / scores.Length, 2));
        }
        return pairs;
    }

    private double Limit(double errors) =>
        Math.Abs(Value) < 1 ? Math.Tanh(Math.Atanh(Value) + errors * Mcse / (1 - Value * Value)) : Value;

    private static double[]? Standardise(double[] values)
    {
        double mean = values.Average(), squares = 0;
        foreach (double value in values) squares += (value - mean) * (value - mean);
        double sd = Math.Sqrt(squares / values.Length);
        return values.AsSpan().ContainsAnyExcept(values[0]) ? Array.ConvertAll(values, value => (value - mean) / sd) : null;
    }

    /// <summary>
    /// The error is that of the mean of each draw's influence on the correlation, from the scatter of replicates.
    /// </summary>
    private static (double Value, double Mcse) Between(double[] x, double[] y, ReplicateGroups groups)
    {
        double value = Math.Clamp(Products(x, y, 0) / x.Length, -1, 1);
        double Influence(int first, int end) => Products(x.AsSpan(first..end), y.AsSpan(first..end), 0.5 * value);
        return (value, groups.Mean(Influence, _ => 1 - value * value).Error);
    }

    /// <summary>
    /// The sum of xy - k(x² + y²). Many sites have thousands of pairs, so it is summed in four lanes: as many on every machine,
    /// so that rounding does not depend on the processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Products(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double k)
    {
        var sums = Vector256<double>.Zero;
        int draw = 0;
        for (; draw <= x.Length - Vector256<double>.Count; draw += Vector256<double>.Count)
        {
            Vector256<double> left = Vector256.Create(x[draw..]), right = Vector256.Create(y[draw..]);
            sums += left * right - k * (left * left + right * right);
        }
        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (; draw < x.Length; draw++) sum += x[draw] * y[draw] - k * (x[draw] * x[draw] + y[draw] * y[draw]);
        return sum;
    }
}
