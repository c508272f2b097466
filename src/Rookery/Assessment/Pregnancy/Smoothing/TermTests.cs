using MathNet.Numerics;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace Rookery.Assessment.Pregnancy;

/// <summary>Wald tests that a term has no effect.</summary>
internal static class TermTests
{
    /// <summary>The p-value that all levels are equal, in a model of one factor alone, whose levels are independent.</summary>
    public static double OfLoneFactor(PenalisedFit fit)
    {
        var precision = 1 / fit.Covariance.Diagonal();
        var deviations = fit.Coefficients - fit.Coefficients * precision / precision.Sum();
        return ChiSquaredTail(deviations.Count - 1, deviations.PointwiseMultiply(deviations) * precision);
    }

    /// <summary>
    /// The p-value of Wood (2013) for the smooth that is the model's last term. Its fitted values are tested against a
    /// pseudo-inverse of their covariance, whose rank is the smooth's degrees of freedom and so seldom a whole number.
    /// </summary>
    public static double OfLastSmooth(PenalisedFit fit, ModelTerm smooth)
    {
        int size = smooth.Penalty.Length, first = fit.Coefficients.Count - size;
        var influence = fit.Influence();
        double rank = Math.Clamp((2 * influence - influence * influence).Diagonal().SubVector(first, size).Sum(), 1, size);

        // The smooth's standardised components, from the one of largest variance down.
        var root = (Matrix<double>.Build.DiagonalOfDiagonalVector(fit.Weights.PointwiseSqrt()) * smooth.Design).QR().R;
        var axes = (root * fit.Covariance.SubMatrix(first, size, first, size))
            .TransposeAndMultiply(root).Evd(Symmetricity.Symmetric);
        var components = axes.EigenVectors.TransposeThisAndMultiply(root * fit.Coefficients.SubVector(first, size));
        double[] scores = [.. Enumerable.Range(0, size).OrderByDescending(axis => axes.EigenValues[axis].Real)
            .Select(axis => components[axis] / Math.Sqrt(Math.Max(axes.EigenValues[axis].Real, 1e-300)))];

        int whole = (int)rank;
        double part = rank - whole, statistic = scores.Take(whole).Sum(score => score * score);
        if (part == 0) return ChiSquaredTail(whole, statistic);

        // The last whole component and the partial one are coupled, with a sign that is arbitrary: both signs are averaged.
        statistic += part * scores[whole] * scores[whole];
        double coupling = Math.Sqrt(2 * part * (1 - part)) * scores[whole - 1] * scores[whole];
        double larger = (1 + part + Math.Sqrt(1 - part * part)) / 2, smaller = 1 + part - larger;
        return (MixtureTail(whole - 1, larger, smaller, statistic + coupling)
            + MixtureTail(whole - 1, larger, smaller, statistic - coupling)) / 2;
    }

    /// <summary>The chance that a chi-squared of <paramref name="df"/> plus two weighted ones of 1 df exceeds a value.</summary>
    /// <remarks>
    /// In polar coordinates the sum is a chi-squared of <c>df + 2</c> times a factor that depends on direction alone:
    /// on the angle between the weighted pair, and on the share of the squared length that lies outside their plane.
    /// </remarks>
    public static double MixtureTail(int df, double firstWeight, double secondWeight, double value)
    {
        const int Nodes = 64;
        double AtAngle(double angle)
        {
            double pair = double.Lerp(firstWeight, secondWeight, Math.Pow(Math.Sin(angle), 2));
            return df == 0 ? ChiSquaredTail(2, value / pair) : GaussLegendreRule.Integrate(
                outside =>
                    df * Math.Pow(outside, df - 1) * ChiSquaredTail(df + 2, value / double.Lerp(pair, 1, outside * outside)),
                0, 1, Nodes);
        }
        return Math.Min(1, GaussLegendreRule.Integrate(AtAngle, 0, Math.PI / 2, Nodes) * 2 / Math.PI);
    }

    private static double ChiSquaredTail(int df, double value) =>
        value <= 0 ? 1 : SpecialFunctions.GammaUpperRegularized(df / 2.0, value / 2);
}
