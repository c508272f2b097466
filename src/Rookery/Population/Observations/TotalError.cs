using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

/// <summary>The shifted gamma likelihood of an independent total.</summary>
internal sealed class TotalError(IndependentTotal total) : IObservationModel
{
    // Below this share of the gamma's mean, the smooth density goes on as a parabola and does not fall to zero.
    private const double Knee = 0.1;

    private readonly double mean = total.Shape * total.Scale;
    private readonly double atMean = new GammaPrior(total.Shape, total.Scale).LogDensity(total.Shape * total.Scale);

    public double Observed => total.Shift + mean;

    public bool IsDiscrete => false;

    public (double Value, double Lower, double Upper) Shown =>
        (Observed, total.Distribution.Quantile(0.025), total.Distribution.Quantile(0.975));

    public double MeanAt(double truth) => truth;

    public double SdAt(double truth) => total.Distribution.Sd;

    /// <summary>A larger gamma gives a lower estimate of the same truth.</summary>
    public double CdfAt(double truth) => 1 - total.Distribution.Cdf(truth);

    public double DrawAt(double truth, RandomStream random) => truth + mean - total.Scale * random.Gamma(total.Shape);

    public Term LogDensity(Term truth) =>
        IfPositive(truth - total.Shift, AtExcess(Max(Excess(truth), -0.9999999)), double.NegativeInfinity);

    public Term SmoothLogDensity(Term truth)
    {
        var below = Min(Excess(truth) + (1 - Knee), 0) * mean;
        var (score, information) = SlopeAtExcess(Knee - 1);
        return AtExcess(Max(Excess(truth), Knee - 1)) + below * (score - 0.5 * information * below);
    }

    public (Term Score, Term Information) Slope(Term truth, Term variance)
    {
        var (score, information) = SlopeAtExcess(Max(Excess(truth), Knee - 1));
        return (score - information * (Min(Excess(truth) + (1 - Knee), 0) * mean), information);
    }

    /// <summary>How far the truth lies above the estimate, as a share of the gamma's mean.</summary>
    private Term Excess(Term truth) => (truth - (total.Shift + mean)) / mean;

    private Term AtExcess(Term excess) =>
        (total.Shape - 1) * LogP1(excess) - total.Shape * excess + atMean;

    private (Term Score, Term Information) SlopeAtExcess(Term excess)
    {
        var inverse = 1 / (mean * (1 + excess));
        return ((-1 - total.Shape * excess) * inverse, Math.Max(total.Shape - 1, 1) * inverse * inverse);
    }
}
