using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

/// <summary>Student's t about the expected value, with the SE or the CV giving its scale.</summary>
internal sealed class StudentError(double observed, ErrorSpread spread, Term freedom) : SurveyError(observed)
{
    public override double Sd(double expected) => spread.Sd(expected).Value;

    public override double Cdf(double expected) =>
        Sd(expected) > 0 ? StudentT.CDF(expected, Sd(expected), freedom.Value, Observed) : CdfOfEmpty;

    public override double Draw(double expected, RandomStream random) =>
        expected + Sd(expected) * random.Normal() * Math.Sqrt(0.5 * freedom.Value / random.Gamma(0.5 * freedom.Value));

    protected override Term Exact(Term expected)
    {
        var logDensity = AtVariance(expected, spread.Sd(expected) * spread.Sd(expected));
        return spread.IsKnown ? logDensity : UnlessEmpty(expected, logDensity);
    }

    protected override Term Smooth(Term expected) => AtVariance(expected, spread.SmoothVariance(expected));

    /// <summary>A survey counts for less the further it stays from the truth once the truth has moved towards it.</summary>
    protected override (Term Score, Term Information) SlopeAt(Term expected, Term variance)
    {
        var (error, square) = (Observed - expected, spread.SmoothVariance(expected));
        var information = 1 / square;
        for (int round = 0; round < 3; round++)
        {
            var kept = 1 / (1 + variance * information);
            information = (freedom + 1) / (freedom * square + (error * error * kept + variance) * kept);
        }
        return (error * information, information);
    }

    private Term AtVariance(Term expected, Term square) =>
        LogGamma.Rise(0.5 * freedom, 0.5) - 0.5 * Log(Math.PI * freedom * square)
        - 0.5 * (freedom + 1) * LogP1((Observed - expected) * (Observed - expected) / (freedom * square));
}
