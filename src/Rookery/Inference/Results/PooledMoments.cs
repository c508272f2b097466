using System.Runtime.CompilerServices;

namespace Rookery.Inference;

/// <summary>
/// Running sums over replicates, from which come the mean, SD and Monte Carlo error of several series. Its memory does
/// not grow with the replicates. Values are taken about an origin near them, so that the squares do not cancel.
/// </summary>
internal sealed class PooledMoments(double[] origin)
{
    private readonly double[] current = new double[origin.Length], sums = new double[origin.Length],
        squares = new double[origin.Length];
    private readonly double[] replicateSquares = new double[origin.Length], replicateProducts = new double[origin.Length];
    private double currentCount, count, countSquares;
    private int replicates;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values, int copies)
    {
        double[] centre = origin, first = current, second = squares;
        double weight = copies;
        for (int series = 0; series < centre.Length; series++)
        {
            double value = values[series] - centre[series];
            first[series] += weight * value;
            second[series] += weight * value * value;
        }
        currentCount += copies;
    }

    public void EndReplicate()
    {
        if (currentCount == 0) return;
        for (int series = 0; series < origin.Length; series++)
        {
            sums[series] += current[series];
            replicateSquares[series] += current[series] * current[series];
            replicateProducts[series] += current[series] * currentCount;
        }
        (count, countSquares, replicates) = (count + currentCount, countSquares + currentCount * currentCount, replicates + 1);
        currentCount = 0;
        Array.Clear(current);
    }

    public void Absorb(PooledMoments other)
    {
        for (int series = 0; series < origin.Length; series++)
        {
            sums[series] += other.sums[series];
            squares[series] += other.squares[series];
            replicateSquares[series] += other.replicateSquares[series];
            replicateProducts[series] += other.replicateProducts[series];
        }
        (count, countSquares, replicates) =
            (count + other.count, countSquares + other.countSquares, replicates + other.replicates);
    }

    public (double Mean, double Sd, double Mcse) Of(int series)
    {
        double mean = sums[series] / count;
        double sd = Math.Sqrt(Math.Max(squares[series] - mean * sums[series], 0) / Math.Max(count - 1, 1));
        double deviationSquares = replicateSquares[series] - 2 * mean * replicateProducts[series] + mean * mean * countSquares;
        return (origin[series] + mean, sd,
            Statistics.MonteCarloError(Math.Max(deviationSquares, 0), replicates, (long)count, sd));
    }
}
