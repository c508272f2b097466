using MathNet.Numerics.Distributions;

namespace Rookery.Numerics;

/// <summary>The normal distribution, cut to an interval and renormalised.</summary>
internal sealed record NormalPrior(
    double Location, double Scale, double Lower = double.NegativeInfinity, double Upper = double.PositiveInfinity) : Prior
{
    public override double Mean => Location + Scale * Shift;

    public override double Sd => Scale * Math.Sqrt(1 + (Moment(Lower) - Moment(Upper)) / Mass - Shift * Shift);

    public override (double Lower, double Upper) Support => (Lower, Upper);

    /// <summary>The share of the uncut distribution that lies within the interval.</summary>
    public double Mass => MassBelow(Upper);

    private double Shift => (Height(Lower) - Height(Upper)) / Mass;

    public override double LogDensity(double value) =>
        value < Lower || value > Upper ? double.NegativeInfinity : Normal.PDFLn(Location, Scale, value) - Math.Log(Mass);

    public override double Cdf(double value) => MassBelow(Math.Clamp(value, Lower, Upper)) / Mass;

    public override string ToString() => $"normal({Text(Location)}, {Text(Scale)}"
        + (double.IsFinite(Lower) ? $", lower = {Text(Lower)}" : "")
        + (double.IsFinite(Upper) ? $", upper = {Text(Upper)}" : "") + ")";

    // An interval above the centre is measured from the upper tail, where the difference keeps its digits.
    private double MassBelow(double value) => Lower > Location
        ? Normal.CDF(0, 1, (Location - Lower) / Scale) - Normal.CDF(0, 1, (Location - value) / Scale)
        : Normal.CDF(Location, Scale, value) - Normal.CDF(Location, Scale, Lower);

    private double Height(double end) => double.IsFinite(end) ? Normal.PDF(0, 1, (end - Location) / Scale) : 0;

    private double Moment(double end) => double.IsFinite(end) ? Height(end) * (end - Location) / Scale : 0;
}
