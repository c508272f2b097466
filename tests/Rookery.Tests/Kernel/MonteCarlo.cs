using MathNet.Numerics.Statistics;

namespace Rookery.Tests.Kernel;

internal static class MonteCarlo
{
    /// <summary>A correct sampler is further out for about one seed in a hundred thousand.</summary>
    public const double Errors = 4.5;

    /// <summary>The mean of independent values is as expected, and its error is small enough for that to say something.</summary>
    public static void AssertMean(double expected, IEnumerable<double> values, double largestError)
    {
        double[] all = [.. values];
        double error = all.StandardDeviation() / Math.Sqrt(all.Length);
        Assert.InRange(error, 0, largestError);
        Assert.Equal(expected, all.Average(), Errors * error);
    }
}
