using System.Runtime.CompilerServices;
using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// A weighted normal distribution, kept as its Cholesky factor. The factor is triangular, so the first whitened coordinates
/// are those of the marginal, and the rest those of the conditional.
/// </summary>
internal sealed class Gaussian
{
    private readonly double[,] factor, inverse;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Gaussian(double weight, double[] mean, double[,] covariance)
    {
        (Weight, Mean, Covariance) = (weight, mean, covariance);
        int size = mean.Length;
        (factor, inverse) = (new double[size, size], new double[size, size]);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double rest = covariance[row, column];
                for (int earlier = 0; earlier < column; earlier++) rest -= factor[row, earlier] * factor[column, earlier];

                // The least variance that a float coordinate can still resolve.
                factor[row, column] =
                    column < row ? rest / factor[column, column] : Math.Sqrt(Math.Max(rest, 1e-6 * covariance[row, row] + 1e-10));
            }
            for (int column = 0; column <= row; column++)
            {
                double rest = column == row ? 1 : 0;
                for (int between = column; between < row; between++) rest -= factor[row, between] * inverse[between, column];
                inverse[row, column] = rest / factor[row, row];
            }
        }
    }

    public double Weight { get; }

    public double[] Mean { get; }

    public double[,] Covariance { get; }

    public static Gaussian Standard(int size)
    {
        var identity = new double[size, size];
        for (int row = 0; row < size; row++) identity[row, row] = 1;
        return new(1, new double[size], identity);
    }

    public static Term Square(ReadOnlySpan<Term> vector)
    {
        Term sum = 0;
        foreach (var part in vector) sum += part * part;
        return sum;
    }

    /// <summary>With another weight, and its SDs multiplied.</summary>
    public Gaussian Widened(double weight, double factor)
    {
        var covariance = (double[,])Covariance.Clone();
        for (int entry = 0; entry < covariance.Length; entry++) covariance[entry / Mean.Length, entry % Mean.Length] *= factor * factor;
        return new(weight, Mean, covariance);
    }

    /// <summary>The log of the volume that the coordinates from one place up to another take up.</summary>
    public double LogVolume(int from, int to)
    {
        double sum = 0;
        for (int row = from; row < to; row++) sum += Math.Log(factor[row, row]);
        return sum;
    }

    /// <summary>One over a coordinate's variance given all the others.</summary>
    public double Precision(int coordinate)
    {
        double sum = 0;
        for (int row = coordinate; row < Mean.Length; row++) sum += inverse[row, coordinate] * inverse[row, coordinate];
        return sum;
    }

    /// <summary>
    /// The regression of a coordinate on the first few. A predictor is left out if what it adds to the earlier ones is
    /// less than <paramref name="leastT"/> of the residual SD, since it is then likely to be noise.
    /// </summary>
    public Regression Regress(int row, int predictors, double leastT)
    {
        var slopes = new double[predictors];
        double residual = 0;
        for (int other = predictors; other <= row; other++) residual += factor[row, other] * factor[row, other];
        for (int added = 0; added < predictors; added++)
        {
            if (Math.Abs(factor[row, added]) < leastT * Math.Sqrt(residual)) continue;
            for (int column = 0; column <= added; column++) slopes[column] += factor[row, added] * inverse[added, column];
        }
        return new(Mean[row] - slopes.Zip(Mean, (slope, mean) => slope * mean).Sum(), slopes);
    }

    /// <summary>The whitened form of the first coordinates.</summary>
    public Term[] Whiten(ReadOnlySpan<Term> point)
    {
        var centred = new Term[point.Length];
        var white = new Term[point.Length];
        for (int row = 0; row < point.Length; row++)
        {
            centred[row] = point[row] - Mean[row];
            for (int column = 0; column <= row; column++) white[row] += centred[column] * inverse[row, column];
        }
        return white;
    }

    /// <summary>One coordinate of the point with a whitened form.</summary>
    public Term Colour(ReadOnlySpan<Term> white, int row)
    {
        Term sum = 0;
        for (int column = 0; column <= row; column++) sum += white[column] * factor[row, column];
        return sum + Mean[row];
    }

    /// <summary>Two halves that lie apart along a random direction.</summary>
    public (Gaussian, Gaussian) Split(RandomStream random)
    {
        Term[] direction = [.. Mean.Select(_ => (Term)random.Normal())];
        double step = 0.7 / Math.Sqrt(direction.Sum(part => part.Value * part.Value));
        Gaussian Half(double sign) =>
            new(
                Weight / 2, [.. Mean.Select((mean, row) => mean + sign * step * (Colour(direction, row).Value - mean))],
                Covariance);
        return (Half(1), Half(-1));
    }
}
