using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>Gives each event its expected value, or its anchor, as a new variable whose variance is noted.</summary>
internal sealed class MomentChance(Differentiator differentiator, int firstVariable, List<Noise> noises, Term[]? anchors)
    : IChance
{
    public Term Binomial(Term trials, Rate rate) => Note(trials * rate.Value, trials * rate.Value * rate.Complement);

    public Term Failures(Term successes, Rate rate)
    {
        var mean = ExpectedChance.Instance.Failures(successes, rate);
        return Note(mean, mean / rate.Value);
    }

    public Term StandardNormal()
    {
        var anchor = anchors?[noises.Count] ?? 0;
        return Note(anchor, 1, anchor);
    }

    public Term Whole(Term count) => count;

    private Term Note(Term mean, Term variance, Term? anchor = null)
    {
        noises.Add(new(variance, [], anchor));
        return variance.IsZero ? mean : differentiator.Perturb(mean, firstVariable + noises.Count - 1);
    }
}

/// <summary>Gives each event of a step the value about which the step was made linear.</summary>
internal sealed class AnchoredChance(LinearStep step) : IChance
{
    private readonly Queue<Term> anchors =
        new(step.Noises.Where(noise => noise.Anchor is not null).Select(noise => noise.Anchor!.Value));

    public Term Binomial(Term trials, Rate rate) => ExpectedChance.Instance.Binomial(trials, rate);

    public Term Failures(Term successes, Rate rate) => ExpectedChance.Instance.Failures(successes, rate);

    public Term StandardNormal() => anchors.Dequeue();

    public Term Whole(Term count) => count;
}
