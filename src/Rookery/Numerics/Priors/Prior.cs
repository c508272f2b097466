using System.Globalization;

namespace Rookery.Numerics;

/// <summary>The distribution of one parameter. <c>ToString</c> gives it as an analysis file writes it, without loss.</summary>
internal abstract record Prior
{
    public abstract double Mean { get; }

    public abstract double Sd { get; }

    /// <summary>The ends of the support, which may be infinite.</summary>
    public abstract (double Lower, double Upper) Support { get; }

    public abstract double LogDensity(double value);

    public abstract double Cdf(double value);

    /// <summary>Inverts <see cref="Cdf"/> by bisection, which stays accurate in the far tails.</summary>
    public virtual double Quantile(double probability)
    {
        double low = Math.Max(Support.Lower, Mean - Sd / Math.Sqrt(Math.Max(probability, 1e-16)));
        double high = Math.Min(Support.Upper, Mean + Sd / Math.Sqrt(Math.Max(1 - probability, 1e-16)));
        for (int step = 0; step < 200 && high - low > 1e-13 * Math.Abs(low + high); step++)
        {
            double middle = 0.5 * (low + high);
            if (Cdf(middle) < probability) low = middle;
            else high = middle;
        }
        return 0.5 * (low + high);
    }

    protected static string Text(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}
