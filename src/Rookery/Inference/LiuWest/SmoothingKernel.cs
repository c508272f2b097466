using System.Runtime.CompilerServices;
using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// One year's kernel smoothing (Liu and West 2001): parameters shrink towards their mean, and are jittered by just so much
/// that their covariance stays as it was. Both tapes take and give all parameters, on the unbounded scale.
/// </summary>
internal sealed class SmoothingKernel
{
    // The mean and covariance are those of so many particles, picked by weight.
    private const int Sampled = 2048;

    /// <param name="discount">Above a third and below 1.</param>
    /// <param name="parameters">The number of parameters.</param>
    /// <param name="smoothed">Those that are smoothed.</param>
    /// <param name="set">The particles.</param>
    /// <param name="weights">Their weights, which sum to 1.</param>
    /// <param name="uniform">A random number.</param>
    public SmoothingKernel(
        double discount, int parameters, int[] smoothed, ParticleSet set, ReadOnlySpan<double> weights, double uniform)
    {
        var picked = new int[Sampled];
        Weights.Systematic<int>(weights, uniform, picked);
        var spread = Moments(set, picked, smoothed);
        double shrinkage = (3 * discount - 1) / (2 * discount), width = Math.Sqrt(1 - shrinkage * shrinkage);

        var graph = new Graph();
        var point = graph.Inputs(parameters);
        Term[] centres = [.. point], jittered = [.. point], noise = Array.ConvertAll(smoothed, _ => width * graph.Normal());
        for (int row = 0; row < smoothed.Length; row++)
        {
            var pull = (1 - shrinkage) * (spread.Mean[row] - point[smoothed[row]]);
            centres[smoothed[row]] += pull;
            jittered[smoothed[row]] += pull + (spread.Colour(noise, row) - spread.Mean[row]);
        }
        (Shrink, Jitter) = (new(graph, point, centres), new(graph, point, jittered));
    }

    /// <summary>Gives the centre of each particle's kernel.</summary>
    public Tape Shrink { get; }

    /// <summary>Gives a draw from it.</summary>
    public Tape Jitter { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Gaussian Moments(ParticleSet set, int[] picked, int[] rows)
    {
        double[] mean = new double[rows.Length], centred = new double[rows.Length];
        var covariance = new double[rows.Length, rows.Length];
        foreach (int particle in picked)
        {
            for (int row = 0; row < rows.Length; row++) mean[row] += set[particle, rows[row]] / (double)picked.Length;
        }
        foreach (int particle in picked)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                centred[row] = set[particle, rows[row]] - mean[row];
                for (int column = 0; column <= row; column++)
                    covariance[row, column] += centred[row] * centred[column] / picked.Length;
            }
        }

        // A particle set that has collapsed onto a few particles has a singular covariance, whose factor would be noise.
        for (int row = 0; row < rows.Length; row++) covariance[row, row] *= 1.0001;
        return new(1, mean, covariance);
    }
}
