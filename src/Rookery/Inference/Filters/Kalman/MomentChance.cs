using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>Gives each event its expected value, as a new variable whose variance is noted.</summary>
/// <param name="differentiator">Makes the variables.</param>
/// <param name="firstVariable">The number of the first.</param>
/// <param name="noises">Takes a note of each event.</param>
/// <param name="siteOf">The normal that stands in for the year effect which is the event of this number.</param>
internal sealed class MomentChance(
    Differentiator differentiator, int firstVariable, List<Noise> noises, Func<int, YearEffect, EffectSite> siteOf) : IChance
{
    public bool KeepsAnimalsWhole => false;

    public Term Binomial(Term trials, Rate rate) => Note(trials * rate.Value, new(0, trials * rate.Value * rate.Complement));

    public Term Failures(Term successes, Rate rate)
    {
        var mean = ExpectedChance.Instance.Failures(successes, rate);
        return Note(mean, new(0, mean / rate.Value));
    }

    public Rate[] Vary(YearEffect effect)
    {
        var site = siteOf(noises.Count, effect);
        return site.RatesAt(Note(0, new(site.Mean, site.Variance, site)));
    }

    /// <summary>Each herd's settlers are one event, which depends on that herd alone.</summary>
    public Term[] Disperse(Dispersal dispersal) =>
    [
        .. dispersal.Expected().Select((settlers, herd) => Note(
            differentiator.Through(
                settlers.Mean, (dispersal.Movers[herd], settlers.ByMovers), (dispersal.Fitness[herd], settlers.ByFitness)),
            new(0, settlers.Variance))),
    ];

    private Term Note(Term value, Noise noise)
    {
        noises.Add(noise);
        return noise.Variance.IsZero ? value : differentiator.Perturb(value, firstVariable + noises.Count - 1);
    }
}

/// <summary>Gives each event of a step the value about which the step was made linear.</summary>
internal sealed class AnchoredChance(LinearStep step) : IChance
{
    private readonly Queue<EffectSite> sites = new(step.Noises.Select(noise => noise.Site).OfType<EffectSite>());

    public bool KeepsAnimalsWhole => false;

    public Term Binomial(Term trials, Rate rate) => ExpectedChance.Instance.Binomial(trials, rate);

    public Term Failures(Term successes, Rate rate) => ExpectedChance.Instance.Failures(successes, rate);

    public Rate[] Vary(YearEffect effect) => sites.Dequeue().RatesAt(0);

    public Term[] Disperse(Dispersal dispersal) => ExpectedChance.Instance.Disperse(dispersal);
}
