using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>How likely one observed number is, as a function of the true quantity that it measures.</summary>
internal interface IErrorModel
{
    /// <summary>Whether the number is a count of animals, whose log density is far from a parabola when they are few.</summary>
    bool IsCount => false;

    Term LogDensity(Term truth);

    /// <summary>Nearly the same, but finite for any real truth. Only approximations use it.</summary>
    Term SmoothLogDensity(Term truth);

    /// <summary>The log density for an uncertain truth, where a parabola would give a poor one; otherwise null.</summary>
    Term? Predictive(Term truth, Term variance) => null;

    /// <summary>The slope of the smooth log density and a positive stand-in for its curvature, at an uncertain truth.</summary>
    (Term Score, Term Information) Slope(Term truth, Term variance);
}
