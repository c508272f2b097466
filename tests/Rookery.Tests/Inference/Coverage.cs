using MathNet.Numerics.Distributions;
using Rookery.Assessment;
using Correlation = MathNet.Numerics.Statistics.Correlation;

namespace Rookery.Tests.Inference;

/// <summary>Judges how fits of simulated series rank their truths. In each series the last quantity is a total.</summary>
internal static class Coverage
{
    /// <summary>The chance that a right fit fails one check. A run of all the tests makes some four hundred.</summary>
    private const double Level = 2.5e-5;

    /// <summary>With 40 series, a fit that ignored the data would reach this about once in a thousand studies.</summary>
    private const double LeastCorrelation = 0.5;

    /// <summary>What is wrong, if anything.</summary>
    public static IEnumerable<string> Faults(IReadOnlyList<IReadOnlyList<RankedTruth>> series)
    {
        int count = series.Count, quantities = series[0].Count;
        double[][] scores =
            [.. Enumerable.Range(0, quantities).Select(quantity => series.Select(one => Score(one[quantity].Rank)).ToArray())];
        foreach (var (quantity, own) in scores.Index())
        {
            int covered = own.Count(score => Math.Abs(score) < 1.96);
            if (Binomial.CDF(0.95, count, covered) < Level)
                yield return $"coverage: the 95% interval of quantity {quantity} holds {covered} of {count} truths";
            if (2 * Normal.CDF(0, 1, -Math.Abs(own.Average()) * Math.Sqrt(count)) < Level)
                yield return $"bias: the truth of quantity {quantity} lies {own.Average():F2} SDs above its estimate on average";
        }

        // The mean square of all scores is nearly chi-squared, with fewer degrees of freedom the more they are correlated
        // (Satterthwaite's approximation).
        double freedom = count * quantities * quantities
            / scores.Sum(one => scores.Sum(other => Math.Pow(Correlation.Pearson(one, other), 2)));
        double square = scores.Average(own => own.Average(score => score * score));
        double below = ChiSquared.CDF(freedom, freedom * square);
        if (2 * Math.Min(below, 1 - below) < Level)
            yield return $"width: the truths lie {Math.Sqrt(square):F2} SDs from their estimates, by root mean square";

        // The prior ranks its own draws evenly too, so even ranks do not show that the data were used.
        double correlation = Correlation.Spearman(series.Select(one => one[^1].Truth), series.Select(one => one[^1].Mean));
        if (!(correlation > LeastCorrelation))
            yield return $"learning: the estimated total follows the true one with a correlation of {correlation:F2}";
    }

    public static IEnumerable<string> Faults(CalibrationStudy study) => Faults([.. study.Series.Select(one => one.Ranks)]);

    /// <summary>Standard normal, if the fit is right.</summary>
    private static double Score(int rank) => Normal.InvCDF(0, 1, (rank + 0.5) / (Calibrator.RankedDraws + 1));
}
