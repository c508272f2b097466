using MathNet.Numerics;

namespace Rookery.Numerics;

/// <summary>The gamma distribution. With shape 1 it is the exponential one.</summary>
internal sealed record GammaPrior(double Shape, double Scale) : Prior
{
    public override double Mean => Shape * Scale;

    public override double Sd => Math.Sqrt(Shape) * Scale;

    public override (double Lower, double Upper) Support => (0, double.PositiveInfinity);

    public override double LogDensity(double value) => value <= 0
        ? double.NegativeInfinity
        : (Shape - 1) * Math.Log(value / Scale) - value / Scale - SpecialFunctions.GammaLn(Shape) - Math.Log(Scale);

    public override double Cdf(double value) => value <= 0 ? 0 : SpecialFunctions.GammaLowerRegularized(Shape, value / Scale);

    public override string ToString() => $"gamma(shape = {Text(Shape)}, scale = {Text(Scale)})";
}
