using static Rookery.Numerics.Term;

namespace Rookery.Numerics;

/// <summary>A probability beside its complement, so that a survival of 0.9999 keeps its digits in single precision.</summary>
internal readonly record struct Rate(Term Value, Term Complement)
{
    public static Rate Of(Term value) => new(value, 1 - value);

    /// <summary>The rate with these odds.</summary>
    public static Rate FromOdds(Term odds)
    {
        var complement = 1 / (1 + odds);
        return new(odds * complement, complement);
    }

    public static Rate FromLogOdds(Term logOdds) => FromOdds(Exp(Clamp(logOdds, -30, 30)));

    /// <summary>The chance of both.</summary>
    public static Rate operator *(Rate left, Rate right) =>
        new(left.Value * right.Value, left.Complement + left.Value * right.Complement);

    public Rate Opposite => new(Complement, Value);

    /// <summary>Adds to the log-odds.</summary>
    public Rate Shifted(Term logOdds)
    {
        if (logOdds.IsZero) return this;
        var raised = Value * Exp(Clamp(logOdds, -30, 30));
        var scale = 1 / (raised + Complement);
        return new(raised * scale, Complement * scale);
    }
}
