using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

internal sealed class NormalError(double observed, ErrorSpread spread) : SurveyError(observed)
{
    public override double Sd(double expected) => spread.Sd(expected).Value;

    public override double Cdf(double expected) => Sd(expected) > 0 ? Normal.CDF(expected, Sd(expected), Observed) : CdfOfEmpty;

    public override double Draw(double expected, RandomStream random) => expected + Sd(expected) * random.Normal();

    protected override Term Exact(Term expected)
    {
        var residual = (Observed - expected) / spread.Sd(expected);
        var logDensity = -0.5 * residual * residual - Log(spread.Sd(expected)) - LogGamma.HalfLogTwoPi;
        return spread.IsKnown ? logDensity : UnlessEmpty(expected, logDensity);
    }

    protected override Term Smooth(Term expected)
    {
        var (error, variance) = (Observed - expected, spread.SmoothVariance(expected));
        return -0.5 * (error * error / variance + Log(variance)) - LogGamma.HalfLogTwoPi;
    }

    protected override (Term Score, Term Information) SlopeAt(Term expected, Term variance)
    {
        var (error, information) = (Observed - expected, 1 / spread.SmoothVariance(expected));
        if (spread.IsKnown) return (error * information, information);

        // A larger truth also widens the error. That pull is held back far from the survey, where it would overshoot.
        var settled = error / (1 + variance * information);
        var widening = (Min(settled * settled * information, 9) - 1) * (spread.Cv * spread.Cv * expected);
        return ((error + widening) * information, information);
    }
}
