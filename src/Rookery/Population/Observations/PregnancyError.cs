using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

/// <summary>
/// A binomial sample of one age's females, or beta-binomial with a concentration. The truth is mature fecundity.
/// </summary>
internal sealed class PregnancyError(PregnancySample sample, Term maturity, Term? concentration) : IObservationModel
{
    public static PregnancyError Of(PregnancySample sample, int region, VitalRates rates) => new(
        sample,
        rates.Maturity(region, Math.Min(sample.Age, rates.Analysis.Biology.LastClass), sample.Year).Value,
        rates.Analysis.SurveyModel.OverdispersedPregnancies
            ? rates.Parameters[ParameterNames.PregnancyConcentration, region]
            : (Term?)null);

    public double Observed => sample.Pregnant;

    public bool IsDiscrete => true;

    /// <summary>The share pregnant, with the limits of Clopper and Pearson.</summary>
    public (double Value, double Lower, double Upper) Shown => (
        Observed / sample.Sampled,
        sample.Pregnant == 0 ? 0 : Beta.InvCDF(sample.Pregnant, sample.Sampled - sample.Pregnant + 1, 0.025),
        sample.Pregnant == sample.Sampled ? 1 : Beta.InvCDF(sample.Pregnant + 1, sample.Sampled - sample.Pregnant, 0.975));

    public double ShownAt(double truth) => truth * maturity.Value;

    public double MeanAt(double truth) => sample.Sampled * ShownAt(truth);

    public double SdAt(double truth) => Math.Sqrt(
        MeanAt(truth) * (1 - ShownAt(truth)) * (concentration is { } c ? (c.Value + sample.Sampled) / (c.Value + 1) : 1));

    public double CdfAt(double truth)
    {
        double rate = Math.Min(ShownAt(truth), 1 - 3e-8), own = Math.Exp(LogDensity(truth).Value);
        if (rate <= 0) return sample.Pregnant == 0 ? 0.5 : 1;
        if (concentration is not { } c) return Binomial.CDF(rate, sample.Sampled, sample.Pregnant) - 0.5 * own;

        // Beta-binomial probabilities by their recurrence, in logarithms since the first may be too small for a double.
        double a = c.Value * rate, b = c.Value * (1 - rate), below = 0;
        double logChance = SpecialFunctions.BetaLn(a, sample.Sampled + b) - SpecialFunctions.BetaLn(a, b);
        for (int count = 0; count < sample.Pregnant; count++)
        {
            below += Math.Exp(logChance);
            logChance += Math.Log((sample.Sampled - count) * (count + a) / ((count + 1) * (sample.Sampled - count - 1 + b)));
        }

        return below + 0.5 * own;
    }

    public double DrawAt(double truth, RandomStream random) => Draw(truth, random);

    // A float cannot tell a rate within 3e-8 of 1 from 1 itself.
    public Term LogDensity(Term truth) => maturity.IsZero && sample.Pregnant == 0
        ? 0
        : IfPositive(
            truth * maturity, AtRate(truth * maturity, Max(1 - truth * maturity, 3e-8)),
            sample.Pregnant == 0 ? 0 : double.NegativeInfinity);

    public Term SmoothLogDensity(Term truth) => AtRate(Inside(truth), 1 - Inside(truth));

    public (Term Score, Term Information) Slope(Term truth, Term variance)
    {
        var rate = Inside(truth);
        var worth = maturity / (rate * (1 - rate)) * (concentration is { } c ? (c + 1) / (c + sample.Sampled) : 1);
        return (worth * (sample.Pregnant - sample.Sampled * rate), worth * maturity * sample.Sampled);
    }

    /// <summary>The number pregnant in a new sample of the same size. It needs constant parameters.</summary>
    public int Draw(double fecundity, RandomStream random)
    {
        double rate = fecundity * maturity.Value;
        if (concentration is { } c && rate is > 0 and < 1) rate = random.Beta(c.Value * rate, c.Value * (1 - rate));
        return (int)random.Binomial(sample.Sampled, rate);
    }

    private Term Inside(Term truth) => Clamp(truth * maturity, 1e-6, 1 - 1e-6);

    private Term AtRate(Term rate, Term complement)
    {
        int pregnant = sample.Pregnant, barren = sample.Sampled - sample.Pregnant;
        return SpecialFunctions.BinomialLn(sample.Sampled, pregnant) + (concentration is { } c
            ? LogGamma.Rise(c * rate, pregnant) + LogGamma.Rise(c * complement, barren) - LogGamma.Rise(c, sample.Sampled)
            : pregnant * Log(rate) + barren * Log(complement));
    }
}
