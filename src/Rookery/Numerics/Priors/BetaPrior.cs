using MathNet.Numerics;

namespace Rookery.Numerics;

/// <summary>The beta distribution. Scaled, <c>beta(1, 1)</c> is also the uniform one.</summary>
internal sealed record BetaPrior(double A, double B) : Prior
{
    public override double Mean => A / (A + B);

    public override double Sd => Math.Sqrt(A * B / (A + B + 1)) / (A + B);

    public override (double Lower, double Upper) Support => (0, 1);

    public override double LogDensity(double value) => value is <= 0 or >= 1
        ? double.NegativeInfinity
        : (A - 1) * Math.Log(value) + (B - 1) * Math.Log(1 - value) - SpecialFunctions.BetaLn(A, B);

    public override double Cdf(double value) => SpecialFunctions.BetaRegularized(A, B, Math.Clamp(value, 0, 1));

    public override string ToString() => $"beta({Text(A)}, {Text(B)})";
}
