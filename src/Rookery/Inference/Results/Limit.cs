namespace Rookery.Inference;

/// <summary>
/// A quantile and its Monte Carlo error. The share of draws below the quantile at p has a standard error s, from the scatter
/// of replicates. The quantile's error is half the distance between the quantiles at p - s and p + s, which needs no
/// estimate of the density (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021).
/// </summary>
internal readonly record struct Limit(double Value, double Mcse)
{
    /// <summary>The probability that lies beyond each 95% limit.</summary>
    public const double Tail = 0.025;

    /// <param name="quantile">Of the draws, at any probability from 0 to 1.</param>
    /// <param name="below">The share of the draws that are less than a level.</param>
    public static (Limit Lower, Limit Upper) Both(Func<double, double> quantile, Func<double, Chance> below) =>
        (At(Tail, quantile, below), At(1 - Tail, quantile, below));

    private static Limit At(double probability, Func<double, double> quantile, Func<double, Chance> below)
    {
        double value = quantile(probability), error = ShareError(probability, value, below);
        double Spread(int errors) =>
            (quantile(Math.Min(probability + errors * error, 1)) - quantile(Math.Max(probability - errors * error, 0)))
            / (2 * errors);

        // Whole numbers, and copies of one draw, can fill the whole range. A step just beyond it may still move the limit.
        double spread = Spread(1);
        return new(value, spread == 0 ? Spread(2) : spread);
    }

    /// <summary>
    /// If many draws equal the quantile, no level has just the wanted share below it. The nearer edge of those draws then
    /// stands in, with its error scaled as a binomial's would be.
    /// </summary>
    private static double ShareError(double probability, double value, Func<double, Chance> below)
    {
        const double Rounding = 1e-12;
        double Gap(Chance share) =>
            share.Value is > Rounding and < 1 - Rounding ? Math.Abs(share.Value - probability) : double.PositiveInfinity;

        var edge = below(value);
        if (Gap(edge) > Tail / 10 && below(Math.BitIncrement(value)) is var other && Gap(other) < Gap(edge)) edge = other;
        return double.IsFinite(Gap(edge))
            ? edge.Mcse * Math.Sqrt(probability * (1 - probability) / (edge.Value * (1 - edge.Value)))
            : 0;
    }
}
