namespace Rookery.Numerics;

/// <summary>The generalised Pareto distribution of the largest weights' excess over a cut.</summary>
/// <param name="Shape">k. The weights have fewer than 1 / k moments.</param>
/// <param name="Scale">Sigma.</param>
internal readonly record struct GeneralisedPareto(double Shape, double Scale)
{
    /// <summary>How many of the largest weights to fit to (Vehtari, Simpson, Gelman, Yao and Gabry 2024).</summary>
    public static int TailLength(long weights) => (int)Math.Ceiling(Math.Min(0.2 * weights, 3 * Math.Sqrt(weights)));

    /// <summary>
    /// By Zhang and Stephens (2009): the posterior mean of the rate, over a grid of its prior's quantiles. A weak prior, worth
    /// ten draws, then pulls the shape towards one half. A shape that cannot be told is infinite.
    /// </summary>
    /// <param name="rising">The excesses, of which the last is above zero.</param>
    public static GeneralisedPareto Fit(double[] rising)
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
        double shape = (rising.Length * ShapeAt(best) + 5) / (rising.Length + 10);
        return new(double.IsFinite(shape) ? shape : double.PositiveInfinity, -ShapeAt(best) / best);
    }

    public double Quantile(double probability) => Scale * (Math.Pow(1 - probability, -Shape) - 1) / Shape;
}
