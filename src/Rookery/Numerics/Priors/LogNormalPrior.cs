using MathNet.Numerics.Distributions;

namespace Rookery.Numerics;

/// <summary>The distribution whose logarithm is normal.</summary>
internal sealed record LogNormalPrior(double MeanLog, double SdLog) : Prior
{
    public override double Mean => Math.Exp(MeanLog + 0.5 * SdLog * SdLog);

    public override double Sd => Mean * Math.Sqrt(Math.Exp(SdLog * SdLog) - 1);

    public override (double Lower, double Upper) Support => (0, double.PositiveInfinity);

    public override double LogDensity(double value) =>
        value <= 0 ? double.NegativeInfinity : Normal.PDFLn(MeanLog, SdLog, Math.Log(value)) - Math.Log(value);

    public override double Cdf(double value) => value <= 0 ? 0 : Normal.CDF(MeanLog, SdLog, Math.Log(value));

    public override double Quantile(double probability) => Math.Exp(Normal.InvCDF(MeanLog, SdLog, probability));

    public override string ToString() => $"lognormal(meanlog = {Text(MeanLog)}, sdlog = {Text(SdLog)})";
}
