using MathNet.Numerics.Distributions;
using Rookery.Numerics;

namespace Rookery.Assessment;

/// <summary>A parameter's posterior, on the scale on which its prior is standard normal.</summary>
/// <param name="Shift">The mean: how many prior SDs the data moved it.</param>
/// <param name="Spread">The SD: the share of the prior's width that is left.</param>
internal sealed record PriorAgreement(double Shift, double Spread)
{
    public const double ConflictLevel = 0.05, SmallShift = 0.3, WideSpread = 0.8;

    private const int Quantiles = 1000;

    // Where the data hardly narrow a prior, the variance of the shift is too near zero to be estimated.
    private const double LeastVariance = 0.25;

    /// <summary>
    /// The chance of so large a shift if the prior is right. The prior's variance is then that of the shift plus that of
    /// the posterior; with a normal likelihood this is the prior predictive test.
    /// </summary>
    public double ConflictP => 2 * Normal.CDF(0, Math.Sqrt(Math.Max(1 - Spread * Spread, LeastVariance)), -Math.Abs(Shift));

    public bool Conflict => ConflictP < ConflictLevel;

    public bool Uninformed => Math.Abs(Shift) < SmallShift && Spread > WideSpread;

    public static PriorAgreement Of(Prior prior, double[] draws)
    {
        double[] sorted = [.. draws], scores = new double[Math.Min(Quantiles, draws.Length)];
        Array.Sort(sorted);
        for (int step = 0; step < scores.Length; step++)
        {
            double below = prior.Cdf(sorted[(int)((step + 0.5) * sorted.Length / scores.Length)]);
            scores[step] = Normal.InvCDF(0, 1, Math.Clamp(below, 1e-15, 1 - 1e-15));
        }
        double shift = scores.Average();
        return new(shift, Math.Sqrt(scores.Average(score => (score - shift) * (score - shift))));
    }
}
