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
        int tail = (int)Math.Ceiling(Math.Min(0.2 * order.Length, 3 * Math.Sqrt(order.Length)));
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

    /// <summary>By Zhang and Stephens (2009): the posterior mean of the rate, over a grid of its prior's quantiles.</summary>
    private static (double Shape, double Scale) FitPareto(double[] rising)
    {
        // Copies of one draw can tie with the cut, and leave the first quartile at zero.
        double quartile = rising.Skip((int)(rising.Length / 4.0 + 0.5) - 1).First(excess => excess > 0);
        int points = 30 + (int)Math.Sqrt(rising.Length);
        double[] rates =
            [.. Enumerable.Range(0, points).Select(at => 1 / rising[^1] + (1 - Math.Sqrt(points / (at + 0.5))) / (3 * quartile))];
        double ShapeAt(double rate) => rising.Average(excess => Math.Log(1 - rate * excess));
        double[] support = Array.ConvertAll(rates, rate => rising.Length * (Math.Log(-rate / ShapeAt(rate)) - ShapeAt(rate) - 1));
        Weights.Normalise(support);
        double best = rates.Zip(support, (rate, weight) => rate * weight).Sum();
        return (ShapeAt(best), -ShapeAt(best) / best);
    }

    /// <summary>Smooths the log weights of the tail, which come in rising order, and returns k.</summary>
    private double Smooth(int[] tail, double logCut)
    {
        double top = weights[tail[^1]], cut = Math.Exp(logCut - top);
        if (1 - cut < 1e-9) return double.NegativeInfinity;
        var (shape, scale) = FitPareto(Array.ConvertAll(tail, draw => Math.Exp(weights[draw] - top) - cut));

        // A weak prior, worth ten draws, pulls the shape towards one half.
        shape = (tail.Length * shape + 5) / (tail.Length + 10);
        if (!double.IsFinite(shape)) return double.PositiveInfinity;
        for (int place = 0; place < tail.Length; place++)
        {
            double quantile = scale * (Math.Pow(1 - (place + 0.5) / tail.Length, -shape) - 1) / shape;
            weights[tail[place]] = top + Math.Min(Math.Log(cut + quantile), 0);
        }
        return shape;
    }
}
