using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// Draws one step's events in turn, each leaning the way that a <see cref="Guide"/> points from where the particle is.
/// </summary>
/// <param name="step">The linear step.</param>
/// <param name="leans">The guide for its events.</param>
/// <param name="deviations">How far the particle's expected values lie from the step's predictions; kept up to date here.</param>
internal abstract class GuidedChance(LinearStep step, Lean[] leans, Term[][] deviations) : IChance
{
    // The guide is not trusted to push a standard normal further than this from where it was made linear.
    private const double Reach = 3;

    private int next;

    /// <summary>
    /// The log of the model's probability of the draws so far, over the probability with which they were drawn.
    /// </summary>
    public Term LogWeight { get; protected set; }

    public Term Binomial(Term trials, Rate rate) =>
        Follow(trials * rate.Value, (tilt, narrowing) => Binomial(trials, rate, tilt, narrowing));

    public Term Failures(Term successes, Rate rate) =>
        Follow(
            ExpectedChance.Instance.Failures(successes, rate), (tilt, narrowing) => Failures(successes, rate, tilt, narrowing));

    public Term StandardNormal() => Follow(0, Normal);

    public abstract Term Whole(Term count);

    // The tilt is the wanted shift of the mean, over the event's variance.
    protected abstract Term Binomial(Term trials, Rate rate, Term tilt, Term narrowing);

    protected abstract Term Failures(Term successes, Rate rate, Term tilt, Term narrowing);

    protected abstract Term Normal(Term tilt, Term narrowing);

    private Term Follow(Term expected, Func<Term, Term, Term> draw)
    {
        var (noise, lean) = (step.Noises[next], leans[next++]);
        if (noise.Variance.IsZero) return expected;
        Stray(noise, -(noise.Anchor ?? 0));
        var slope = lean.Slope;
        foreach (var (place, feedback) in lean.Feedback) slope -= feedback * deviations[place.Block][place.Row];
        var tilt = slope * lean.Narrowing;
        var drawn = draw(noise.Anchor is { } anchor ? anchor + Clamp(tilt - anchor, -Reach, Reach) : tilt, lean.Narrowing);
        Stray(noise, drawn - expected);
        return drawn;
    }

    private void Stray(Noise noise, Term by)
    {
        foreach (var (place, effect) in noise.Effects) deviations[place.Block][place.Row] += effect * by;
    }
}

/// <summary>Whole animals from tilted distributions, with the exact weight that undoes the tilt.</summary>
internal sealed class TiltedChance(Graph graph, LinearStep step, Lean[] leans, Term[][] deviations)
    : GuidedChance(step, leans, deviations)
{
    // No probability is cut to less than a quarter or raised more than fourfold, which keeps the weights' tails light.
    private const double Cut = 0.75;

    // The data cannot tell a good year from a very good one, though the guide thinks they can. So a normal event is drawn
    // a little wider than it says, and sometimes without it, which bounds the weight.
    private const double Widening = 1.25, Unguided = 0.15;

    public override Term Whole(Term count) => Round(count);

    protected override Term Binomial(Term trials, Rate rate, Term tilt, Term narrowing)
    {
        var (p, q) = rate;
        if (!tilt.IsZero) tilt = Min(Max(tilt, -Cut / Max(q, 1 - Cut)), Cut / Max(p, 1 - Cut));
        Term more = q * tilt, fewer = -p * tilt;
        var successes = graph.Binomial(trials, p + p * more, q + q * fewer);
        LogWeight -= successes * LogP1(more) + (trials - successes) * LogP1(fewer);
        return successes;
    }

    protected override Term Failures(Term successes, Rate rate, Term tilt, Term narrowing)
    {
        var more = Clamp(tilt / rate.Value, -0.5, 3);
        var failures = graph.Poisson(graph.Gamma(successes) * (rate.Complement / rate.Value * (1 + more)));
        LogWeight += (successes + failures) * LogP1(rate.Complement * more) - failures * LogP1(more);
        return failures;
    }

    protected override Term Normal(Term tilt, Term narrowing)
    {
        var (variance, standard) = (Min(Widening * narrowing, 1), graph.Normal());
        var drawn = IfPositive(graph.Uniform() - Unguided, tilt + Sqrt(variance) * standard, standard);
        var logGuidedOverPlain = 0.5 * (drawn * drawn - (drawn - tilt) * (drawn - tilt) / variance - Log(variance));
        LogWeight -= Log(Unguided + (1 - Unguided) * Exp(logGuidedOverPlain));
        return drawn;
    }
}

/// <summary>
/// Continuous animals from the Gaussian approximation given all the data: a simulation smoother, without weights.
/// </summary>
internal sealed class SmoothingChance(Graph graph, LinearStep step, Lean[] leans, Term[][] deviations)
    : GuidedChance(step, leans, deviations)
{
    public override Term Whole(Term count) => count;

    protected override Term Binomial(Term trials, Rate rate, Term tilt, Term narrowing) =>
        Min(Count(trials * rate.Value, trials * rate.Value * rate.Complement, tilt, narrowing), trials);

    protected override Term Failures(Term successes, Rate rate, Term tilt, Term narrowing)
    {
        var mean = ExpectedChance.Instance.Failures(successes, rate);
        return Count(mean, mean / rate.Value, tilt, narrowing);
    }

    protected override Term Normal(Term tilt, Term narrowing) => tilt + Sqrt(narrowing) * graph.Normal();

    private Term Count(Term mean, Term variance, Term tilt, Term narrowing) =>
        Max(mean + variance * tilt + Sqrt(Max(variance * narrowing, 0)) * graph.Normal(), 0);
}
