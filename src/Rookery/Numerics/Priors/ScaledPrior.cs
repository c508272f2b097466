namespace Rookery.Numerics;

/// <summary><c>Shift + Factor * Inner</c>, with a factor above zero and an inner prior that is not fixed.</summary>
internal sealed record ScaledPrior(double Shift, double Factor, Prior Inner) : Prior
{
    public override double Mean => Shift + Factor * Inner.Mean;

    public override double Sd => Factor * Inner.Sd;

    public override (double Lower, double Upper) Support =>
        (Shift + Factor * Inner.Support.Lower, Shift + Factor * Inner.Support.Upper);

    public override double LogDensity(double value) => Inner.LogDensity((value - Shift) / Factor) - Math.Log(Factor);

    public override double Cdf(double value) => Inner.Cdf((value - Shift) / Factor);

    public override double Quantile(double probability) => Shift + Factor * Inner.Quantile(probability);

    public override string ToString() =>
        (Shift == 0 ? "" : $"{Text(Shift)} + ") + (Factor == 1 ? "" : $"{Text(Factor)} * ") + Inner;
}
