using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// Weighted sums of the products of each pair of some rows, from which come their mean and covariance. The rows should lie
/// near zero. The vector width is fixed, so that the sums are alike on every processor.
/// </summary>
internal sealed class Products(int size)
{
    private const int Vectors = Batch.Lanes / 8;

    // The pairs of the rows and of a last row of ones, as a packed lower triangle.
    private readonly Vector256<float>[] sums = new Vector256<float>[(size + 1) * (size + 2) / 2];

    public double Weight => Total(sums.Length - 1);

    /// <summary>Adds a batch: <c>size</c> rows and then a row of ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> rows, ReadOnlySpan<float> weights)
    {
        var all = MemoryMarshal.Cast<float, Vector256<float>>(rows);
        var w = MemoryMarshal.Cast<float, Vector256<float>>(weights)[..Vectors];
        var pairs = sums;
        for (int row = 0, pair = 0; row <= size; row++)
        {
            var x = all.Slice(Vectors * row, Vectors);
            Vector256<float> a = w[0] * x[0], b = w[1] * x[1], c = w[2] * x[2], d = w[3] * x[3];
            Vector256<float> e = w[4] * x[4], f = w[5] * x[5], g = w[6] * x[6], h = w[7] * x[7];
            for (int column = 0; column <= row; column++)
            {
                var y = all.Slice(Vectors * column, Vectors);
                pairs[pair++] += a * y[0] + b * y[1] + (c * y[2] + d * y[3]) + (e * y[4] + f * y[5] + (g * y[6] + h * y[7]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Mean, double[,] Covariance) Moments()
    {
        double weight = Weight;
        var (mean, covariance) = (new double[size], new double[size, size]);
        for (int row = 0; row < size; row++) mean[row] = Total(sums.Length - size - 1 + row) / weight;
        for (int row = 0, pair = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
                covariance[row, column] = covariance[column, row] = Total(pair++) / weight - mean[row] * mean[column];
        }
        return (mean, covariance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Total(int pair)
    {
        double sum = 0;
        foreach (float lane in MemoryMarshal.Cast<Vector256<float>, float>(sums.AsSpan(pair, 1))) sum += lane;
        return sum;
    }
}
