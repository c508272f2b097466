using MathNet.Numerics.Distributions;

namespace Rookery.Tests.Kernel;

/// <summary>Tests of fit, each of which a correct sampler fails for one seed in a hundred thousand.</summary>
internal static class Goodness
{
    private const double Level = 1e-5;

    /// <summary>Pearson's test, with neighbouring counts joined until each cell expects 20.</summary>
    public static void AssertCounts(float[] drawn, Func<int, double> probability)
    {
        var seen = drawn.CountBy(count => (int)count).ToDictionary();
        Assert.All(seen.Keys, count => Assert.True(probability(count) > 0, $"{count} is impossible"));
        double statistic = 0, observed = 0, expected = 0, spent = 0;
        int cells = 0;
        for (int count = 0, most = seen.Keys.Max(); count <= most; count++)
        {
            observed += seen.GetValueOrDefault(count);
            expected = count == most ? drawn.Length - spent : expected + drawn.Length * probability(count);
            if (count < most && (expected < 20 || drawn.Length - spent - expected < 20)) continue;
            statistic += (observed - expected) * (observed - expected) / expected;
            (spent, observed, expected, cells) = (spent + expected, 0, 0, cells + 1);
        }
        Assert.True(cells < 2 || ChiSquared.CDF(cells - 1, statistic) < 1 - Level, $"chi-squared {statistic} on {cells} cells");
    }

    /// <summary>Kolmogorov's test.</summary>
    public static void AssertContinuous(IEnumerable<double> drawn, Func<double, double> cdf)
    {
        double[] sorted = [.. drawn.Order()];
        double gap = sorted.Select((value, rank) => Math.Abs(cdf(value) - (rank + 0.5) / sorted.Length)).Max();
        Assert.InRange(gap, 0, Math.Sqrt(Math.Log(2 / Level) / (2 * sorted.Length)));
    }
}
