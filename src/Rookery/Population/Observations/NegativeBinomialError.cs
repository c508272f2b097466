using MathNet.Numerics;
using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

/// <summary>A count with variance <c>expected + expected^2 / size</c>.</summary>
internal sealed class NegativeBinomialError(double observed, Term size) : SurveyError(observed)
{
    protected override Term? SquaredCv => 1 / size;

    public override double Sd(double expected) => Math.Sqrt(Variance(expected).Value);

    public override double Cdf(double expected) => expected > 0
        ? SpecialFunctions.BetaRegularized(size.Value, Observed + 1, size.Value / (size.Value + expected))
            - 0.5 * Math.Exp(Exact(expected).Value)
        : CdfOfEmpty;

    public override double Draw(double expected, RandomStream random) =>
        random.Poisson(expected * random.Gamma(size.Value) / size.Value);

    protected override Term Exact(Term expected)
    {
        // The same coefficient twice: each form keeps its digits when it rises by the smaller of the two numbers.
        var ways = Observed == 0 ? 0 : IfPositive(
            size - Observed,
            LogGamma.Rise(size, Observed) - SpecialFunctions.GammaLn(Observed + 1),
            LogGamma.Rise(Observed + 1, size - 1) - LogGamma.Of(size));
        return UnlessEmpty(expected, ways - size * LogP1(expected / size) - Observed * LogP1(size / expected));
    }

    protected override Term Smooth(Term expected) => Exact(Max(expected, 0) + PoissonError.Stray);

    protected override (Term Score, Term Information) SlopeAt(Term expected, Term variance)
    {
        var information = 1 / Variance(Max(expected, 0) + PoissonError.Stray);
        return ((Observed - expected) * information, information);
    }

    private Term Variance(Term expected) => expected + expected * expected / size;
}
