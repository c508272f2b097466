using static Rookery.Numerics.Term;

namespace Rookery.Numerics;

/// <summary>The log-gamma function as a formula, arranged so that large arguments do not cancel in single precision.</summary>
internal static class LogGamma
{
    public const double HalfLogTwoPi = 0.9189385332046728;

    public static Term Of(Term x) => (x - 0.5) * Log(x) - x + HalfLogTwoPi + StirlingError(x);

    /// <summary><c>lgamma(x + step) - lgamma(x)</c>.</summary>
    public static Term Rise(Term x, Term step) => step.IsZero
        ? 0
        : (x - 0.5) * LogP1(step / x) + step * (Log(x + step) - 1) + StirlingError(x + step) - StirlingError(x);

    /// <summary>What Stirling's formula leaves out, to 3e-9. A small argument is first raised by four.</summary>
    private static Term StirlingError(Term x)
    {
        var raised = x + 4;
        var fromRaised = Series(raised) + (x + 3.5) * Log(raised) - (x + 0.5) * Log(x) - 4 - Log((x + 1) * (x + 2) * (x + 3));
        return IfPositive(x - 4, Series(x), fromRaised);
    }

    private static Term Series(Term x)
    {
        var inverse = 1 / x;
        var square = inverse * inverse;
        return inverse * (1.0 / 12 + square * (-1.0 / 360 + square * (1.0 / 1260 + square * (-1.0 / 1680))));
    }
}
