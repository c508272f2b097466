using Rookery.Inference;
using Rookery.Numerics;

namespace Rookery.Assessment;

/// <summary>
/// Pareto-smoothed importance weights (Vehtari, Simpson, Gelman, Yao and Gabry 2024): the largest are replaced by the
/// quantiles of a generalised Pareto distribution fitted to them, whose shape k says whether the weights can be trusted.
/// </summary>
internal sealed class ParetoWeights
{
    private const int ShortestTail = 5;

    private readonly double[] weights;

    /// <param name="logRatios">One a draw; minus infinity is a weight of zero.</param>
    public ParetoWeights(double[] logRatios)
    {
        weights = [.. logRatios];
        int[] order =
            [.. Enumerable.Range(0, weights.Length).Where(draw => double.IsFinite(weights[draw])).OrderBy(draw => weights[draw])];
        int tail = GeneralisedPareto.TailLength(order.Length);
        K = tail < ShortestTail ? double.PositiveInfinity : Smooth(order[^tail..], weights[order[^(tail + 1)]]);
        Share = Weights.Normalise(weights).Ess / weights.Length;
    }

    /// <summary>Minus infinity if the largest weights are equal, and plus infinity if too few are above zero to tell.</summary>
    public double K { get; }

    /// <summary>Above this k, so many draws are too few.</summary>
    public double LargestK => Math.Min(1 - 1 / Math.Log10(weights.Length), 0.7);

    /// <summary>The share of the draws' worth that the weights leave.</summary>
    public double Share { get; }

    /// <summary>They sum to 1.</summary>
    public IReadOnlyList<double> Values => weights;

    /// <param name="values">One a draw.</param>
    /// <param name="replicate">The replicate of each draw, ascending: their scatter gives the Monte Carlo error.</param>
    public Summary Summarise(double[] values, int[] replicate)
    {
        double mean = 0, variance = 0;
        for (int draw = 0; draw < values.Length; draw++) mean += weights[draw] * values[draw];
        for (int draw = 0; draw < values.Length; draw++) variance += weights[draw] * Math.Pow(values[draw] - mean, 2);

        double[] sorted = [.. values], own = [.. weights];
        Array.Sort(sorted, own);
        double Quantile(double probability)
        {
            int place = 0;
            for (double reached = own[0]; reached < probability && place < own.Length - 1; reached += own[place]) place++;
            return sorted[place];
        }
        var (sd, groups) = (Math.Sqrt(variance), new ReplicateGroups(replicate, weights: weights));
        return new(mean, sd, groups.ErrorOfMean(values, mean, sd), Limit.Both(Quantile, level => groups.Below(values, level)));
    }

    /// <summary>Smooths the log weights of the tail, which come in rising order, and returns k.</summary>
    private double Smooth(int[] tail, double logCut)
    {
        double top = weights[tail[^1]], cut = Math.Exp(logCut - top);
        if (1 - cut < 1e-9) return double.NegativeInfinity;
        var fitted = GeneralisedPareto.Fit(Array.ConvertAll(tail, draw => Math.Exp(weights[draw] - top) - cut));
        for (int place = 0; place < tail.Length && double.IsFinite(fitted.Shape); place++)
            weights[tail[place]] = top + Math.Min(Math.Log(cut + fitted.Quantile((place + 0.5) / tail.Length)), 0);
        return fitted.Shape;
    }
}
