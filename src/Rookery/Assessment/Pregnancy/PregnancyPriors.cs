using System.Globalization;
using Rookery.Numerics;

namespace Rookery.Assessment.Pregnancy;

/// <summary>The priors that a pregnancy table supports, to four figures. Either is null where it supports none.</summary>
internal sealed record PregnancyPriors(BetaPrior? Fecundity, GammaPrior? MaturationRate)
{
    /// <summary>Whether <see cref="Fecundity"/> is the share pregnant among mature females, for want of a usable curve.</summary>
    public bool FromMatureFemales { get; private init; }

    /// <summary>The first age at which the population model takes all females to be mature.</summary>
    public static int MatureAge(AgesAt ages) => ages == AgesAt.Birth ? 6 : 5;

    /// <summary>Each prior has the curve's estimate as its mean and the standard error as its SD.</summary>
    public static PregnancyPriors Of(MaturationCurve? curve, IReadOnlyList<PregnancyRate> byAge, AgesAt ages)
    {
        // A curve through every point has standard errors of zero, which say nothing of the sampling error.
        GammaPrior? rate = null;
        if (curve is { MaximumSe: double se, RateSe: double rateSe, SumOfSquares: > 1e-12 })
        {
            // A shape below 1 would pile the prior up at the end of its range, far from the estimate.
            if (rateSe < curve.Rate) rate = new(Rounded(Math.Pow(curve.Rate / rateSe, 2)), Rounded(rateSe * rateSe / curve.Rate));
            double size = curve.Maximum * (1 - curve.Maximum) / (se * se) - 1;
            if (size * curve.Maximum >= 1 && size * (1 - curve.Maximum) >= 1)
                return new(new(Rounded(size * curve.Maximum), Rounded(size * (1 - curve.Maximum))), rate);
        }

        var mature = byAge.Where(age => age.Age >= MatureAge(ages)).ToList();
        if (mature.Count == 0) return new(null, rate);
        var share = new BetaPrior(1.0 + mature.Sum(age => age.Pregnant), 1.0 + mature.Sum(age => age.Sampled - age.Pregnant));
        return new(share, rate) { FromMatureFemales = true };
    }

    private static double Rounded(double value) =>
        double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
