using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Dynamics;

/// <summary>Counts at their means, and a given year effect.</summary>
/// <param name="yearEffect">In SDs.</param>
/// <param name="whole">Whether removals take whole animals.</param>
internal sealed class MeanChance(double yearEffect = 0, bool whole = false) : IChance
{
    public bool KeepsAnimalsWhole => whole;

    public Term Binomial(Term trials, Rate rate) => ExpectedChance.Instance.Binomial(trials, rate);

    public Term Failures(Term successes, Rate rate) => ExpectedChance.Instance.Failures(successes, rate);

    public Rate[] Vary(YearEffect effect) => effect.At(yearEffect);
}
