using MathNet.Numerics;
using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

internal sealed class PoissonError(double observed) : SurveyError(observed)
{
    /// <summary>Added to the expected count in approximations, so that a region that is dying out stays possible.</summary>
    public const double Stray = 0.02;

    protected override Term? SquaredCv => 0;

    public override double Sd(double expected) => Math.Sqrt(expected);

    public override double Cdf(double expected) => expected > 0
        ? SpecialFunctions.GammaUpperRegularized(Observed + 1, expected) - 0.5 * Math.Exp(Exact(expected).Value)
        : CdfOfEmpty;

    public override double Draw(double expected, RandomStream random) => random.Poisson(expected);

    // Written about the observed count, since y log(expected) would swamp a float.
    protected override Term Exact(Term expected) => Observed == 0
        ? -expected
        : UnlessEmpty(expected, Observed * LogP1(Max((expected - Observed) / Observed, -0.9999999)) - (expected - Observed)
            + (Observed * (Math.Log(Observed) - 1) - SpecialFunctions.GammaLn(Observed + 1)));

    protected override Term Smooth(Term expected) => Exact(Max(expected, 0) + Stray);

    protected override (Term Score, Term Information) SlopeAt(Term expected, Term variance)
    {
        var information = 1 / (Max(expected, 0) + Stray);
        return ((Observed - expected) * information, information);
    }
}
