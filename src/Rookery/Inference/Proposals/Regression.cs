using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>A linear function of some predictors.</summary>
internal readonly record struct Regression(double Intercept, double[] Slopes)
{
    /// <summary>At one lane of a batch whose first rows are the predictors.</summary>
    public double At(ReadOnlySpan<float> rows, int lane)
    {
        double sum = Intercept;
        for (int row = 0; row < Slopes.Length; row++) sum += Slopes[row] * rows[row * Lanes + lane];
        return sum;
    }

    public Regression Plus(Regression other) => new(Intercept + other.Intercept, [.. Slopes.Zip(other.Slopes, (a, b) => a + b)]);
}
