using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// Makes one skewed coordinate nearly normal: about its median, each side is bent by a power of its own, as in Yeo and
/// Johnson (2000). A power below 1 pulls in a long tail.
/// </summary>
internal sealed record YeoJohnson(double Median, double Scale, double LowerPower, double UpperPower)
{
    public static YeoJohnson None { get; } = new(0, 1, 1, 1);

    /// <summary>Matches a sample's quantiles at the median, and at 1 and 2.33 SDs on each side. It sorts the sample.</summary>
    public static YeoJohnson Fit(float[] sample)
    {
        Array.Sort(sample);
        double median = sample[sample.Length / 2];
        double Distance(double probability) => Math.Abs(sample[(int)(probability * sample.Length)] - median) + 1e-6;
        var tails = new YeoJohnson(median, (Distance(0.1587) + Distance(0.8413)) / 2, 1, 1);
        for (int round = 0; round < 4; round++)
        {
            double lower = PowerFor(Distance(0.01) / tails.Scale), upper = PowerFor(Distance(0.99) / tails.Scale);
            double width = Bend(Distance(0.1587) / tails.Scale, lower).Value + Bend(Distance(0.8413) / tails.Scale, upper).Value;
            tails = new(median, round < 3 ? tails.Scale * width / 2 : tails.Scale, lower, upper);
        }
        return tails;
    }

    /// <summary>The nearly normal value, and the log of its slope.</summary>
    public (Term Value, Term LogSlope) Apply(Term value)
    {
        if (this == None) return (value, 0);
        var centred = (value - Median) / Scale;
        Term sign = IfPositive(centred, 1, -1), power = IfPositive(centred, UpperPower, LowerPower);
        return (sign * Bend(sign * centred, power), (power - 1) * LogP1(sign * centred) - Math.Log(Scale));
    }

    public Term Undo(Term normal)
    {
        if (this == None) return normal;
        Term sign = IfPositive(normal, 1, -1), power = IfPositive(normal, UpperPower, LowerPower);
        return Median + Scale * (sign * ExpM1(LogP1(power * (sign * normal)) / power));
    }

    private static Term Bend(Term distance, Term power) => ExpM1(power * LogP1(distance)) / power;

    /// <summary>
    /// The power that takes a distance to the normal's 99th percentile, within limits that keep the tails safe.
    /// </summary>
    private static double PowerFor(double distance)
    {
        double low = 0.35, high = 1.1;
        for (int round = 0; round < 8; round++)
            (low, high) = Bend(distance, (low + high) / 2).Value < 2.326 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return low;
    }
}
