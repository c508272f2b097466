namespace Rookery.Numerics;

/// <summary>A parameter whose value is known.</summary>
internal sealed record FixedPrior(double Value) : Prior
{
    public override double Mean => Value;

    public override double Sd => 0;

    public override (double Lower, double Upper) Support => (Value, Value);

    public override double LogDensity(double value) => value == Value ? 0 : double.NegativeInfinity;

    public override double Cdf(double value) => value < Value ? 0 : 1;

    public override string ToString() => Text(Value);
}
