using MathNet.Numerics;
using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

/// <summary>
/// A binomial sample of one age's females, or beta-binomial with a concentration. The truth is mature fecundity.
/// </summary>
internal sealed class PregnancyError(PregnancySample sample, Term maturity, Term? concentration) : IErrorModel
{
    public static PregnancyError Of(PregnancySample sample, int region, VitalRates rates) => new(
        sample,
        rates.Maturity(region, Math.Min(sample.Age, rates.Analysis.Biology.LastClass), sample.Year).Value,
        rates.Analysis.SurveyModel.OverdispersedPregnancies
            ? rates.Parameters[ParameterNames.PregnancyConcentration, region]
            : (Term?)null);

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
