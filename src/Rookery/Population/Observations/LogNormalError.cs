using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

/// <summary>A lognormal survey whose mean, not its median, is the expected value.</summary>
internal sealed class LogNormalError(double observed, Term cv) : SurveyError(observed)
{
    private const double FewestPups = 0.1;

    private readonly Term logVariance = LogP1(cv * cv);

    public override double Sd(double expected) => cv.Value * expected;

    public override double Cdf(double expected) =>
        expected > 0 ? Normal.CDF(0, Math.Sqrt(logVariance.Value), Residual(expected).Value) : CdfOfEmpty;

    public override double Draw(double expected, RandomStream random) =>
        expected * Math.Exp(Math.Sqrt(logVariance.Value) * random.Normal() - 0.5 * logVariance.Value);

    protected override Term Exact(Term expected) =>
        UnlessEmpty(expected, Observed > 0 ? Smooth(expected) : double.NegativeInfinity);

    protected override Term Smooth(Term expected) =>
        -0.5 / logVariance * Residual(expected) * Residual(expected)
        - (0.5 * Log(logVariance) + Math.Log(Positive) + LogGamma.HalfLogTwoPi);

    protected override (Term Score, Term Information) SlopeAt(Term expected, Term variance)
    {
        var inverse = 1 / Max(expected, FewestPups);
        return (Residual(expected) * inverse / logVariance, inverse * inverse / logVariance);
    }

    // Only a simulated survey of an empty region is zero.
    private double Positive => Observed > 0 ? Observed : FewestPups;

    private Term Residual(Term expected) => 0.5 * logVariance - Log(Max(expected, FewestPups) / Positive);
}
