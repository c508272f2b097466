using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rookery.Inference;

/// <summary>
/// Running sums over replicates, from which come the mean, SD and Monte Carlo error of several series. Its memory does
/// not grow with the replicates. Values are taken about an origin near them, so that the squares do not cancel.
/// </summary>
internal sealed class PooledMoments(double[] origin)
{
    private readonly double[] current = new double[origin.Length], squares = new double[origin.Length];
    private readonly ReplicateScatter[] scatters = new ReplicateScatter[origin.Length];
    private double currentCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values, int copies)
    {
        double[] centre = origin, first = current, second = squares;
        double weight = copies;
        int series = 0;
        for (; series <= centre.Length - Vector<double>.Count; series += Vector<double>.Count)
        {
            var value = new Vector<double>(values[series..]) - new Vector<double>(centre, series);
            (new Vector<double>(first, series) + weight * value).CopyTo(first, series);
            (new Vector<double>(second, series) + weight * value * value).CopyTo(second, series);
        }
        for (; series < centre.Length; series++)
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
        for (int series = 0; series < origin.Length; series++) scatters[series].Add(current[series], currentCount);
        currentCount = 0;
        Array.Clear(current);
    }

    public void Absorb(PooledMoments other)
    {
        for (int series = 0; series < origin.Length; series++)
        {
            squares[series] += other.squares[series];
            scatters[series].Absorb(other.scatters[series]);
        }
    }

    public (double Mean, double Sd, double Mcse) Of(int series)
    {
        var scatter = scatters[series];
        double sd = Math.Sqrt(Math.Max(squares[series] - scatter.Mean * scatter.Sum, 0) / Math.Max(scatter.Weight - 1, 1));
        return (origin[series] + scatter.Mean, sd, scatter.Error(sd));
    }
}
