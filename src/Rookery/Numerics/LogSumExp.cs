using static Rookery.Numerics.Term;

namespace Rookery.Numerics;

/// <summary>A sum of exponentials as a formula, taken relative to the largest so that none overflows.</summary>
internal static class LogSumExp
{
    /// <summary>The exponentials of some terms over that of the largest, their sum, and the log of the unscaled sum.</summary>
    public static (Term[] Shares, Term Sum, Term LogSum) Of(Term[] logs)
    {
        var most = logs.Aggregate(Max);
        Term[] shares = [.. logs.Select(log => Exp(log - most))];
        var sum = Sum(shares);
        return (shares, sum, most + Log(sum));
    }
}
