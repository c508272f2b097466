using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// Draws one step's events in turn, each tilted towards the later data from where the particle is. A count with variance v
/// has its mean moved by <c>v slope / (1 + v curvature)</c>. A year effect is drawn from its own posterior.
/// </summary>
/// <param name="graph">Gives the random numbers.</param>
/// <param name="step">The linear step.</param>
/// <param name="tilts">For its events, from a <see cref="BackwardInformationFilter"/>.</param>
/// <param name="deviations">How far the particle's expected values lie from the step's origin; kept up to date here.</param>
internal abstract class GuidedChance(Graph graph, LinearStep step, Tilt[] tilts, Term[][] deviations) : IChance
{
    private int next;

    /// <summary>
    /// The log of the model's probability of the draws so far, over the probability with which they were drawn.
    /// </summary>
    public Term LogWeight { get; protected set; }

    public abstract bool KeepsAnimalsWhole { get; }

    protected Graph Graph => graph;

    /// <summary>The share of year effects that are drawn from their prior.</summary>
    protected abstract double DefensiveShare { get; }

    public Term Binomial(Term trials, Rate rate) =>
        Follow(trials * rate.Value, (tilt, narrowing) => Binomial(trials, rate, tilt, narrowing));

    public Term Failures(Term successes, Rate rate) =>
        Follow(
            ExpectedChance.Instance.Failures(successes, rate), (tilt, narrowing) => Failures(successes, rate, tilt, narrowing));

    public Rate[] Vary(YearEffect effect)
    {
        var (noise, tilt) = (step.Noises[next], tilts[next++]);
        var site = noise.Site!;
        var cavity = new Cavity(site.Anchor, SlopeHere(tilt), tilt.Curvature, IsSharp: step.Observes(noise));
        if (cavity.Slope.IsZero && site.Grid.Effect.LogLikelihood is null) return effect.At(graph.Normal());
        var (drawn, logWeight) = EffectDraw.From(graph, site.Grid, cavity, DefensiveShare);
        LogWeight += logWeight;
        var rates = effect.At(drawn);
        Stray(noise, site.Grid.Effect.Level(rates) - site.Anchor);
        return rates;
    }

    public Term[] Disperse(Dispersal dispersal)
    {
        var own = tilts[next..(next + dispersal.Count)];
        Term[] settled = Disperse(
            dispersal, Array.ConvertAll(own, tilt => SlopeHere(tilt) * tilt.Narrowing),
            Array.ConvertAll(own, tilt => tilt.Narrowing));
        foreach (var (drawn, expected) in settled.Zip(dispersal.Expected())) Stray(step.Noises[next++], drawn - expected.Mean);
        return settled;
    }

    // The tilt is the wanted shift of the mean, over the event's variance.
    protected abstract Term Binomial(Term trials, Rate rate, Term tilt, Term narrowing);

    protected abstract Term Failures(Term successes, Rate rate, Term tilt, Term narrowing);

    protected abstract Term[] Disperse(Dispersal dispersal, Term[] tilts, Term[] narrowings);

    private Term Follow(Term expected, Func<Term, Term, Term> draw)
    {
        var (noise, tilt) = (step.Noises[next], tilts[next++]);
        if (noise.Variance.IsZero) return expected;
        var drawn = draw(SlopeHere(tilt) * tilt.Narrowing, tilt.Narrowing);
        Stray(noise, drawn - expected);
        return drawn;
    }

    private Term SlopeHere(Tilt tilt)
    {
        var slope = tilt.Slope;
        foreach (var (place, feedback) in tilt.Feedback) slope -= feedback * deviations[place.Block][place.Row];
        return slope;
    }

    private void Stray(Noise noise, Term by)
    {
        foreach (var (place, effect) in noise.Effects) deviations[place.Block][place.Row] += effect * by;
    }
}

/// <summary>Whole animals from tilted distributions, with the exact weight that undoes the tilt.</summary>
internal sealed class TiltedChance(Graph graph, LinearStep step, Tilt[] tilts, Term[][] deviations)
    : GuidedChance(graph, step, tilts, deviations)
{
    private const double Cut = TuningSettings.Filter.LargestCut;

    public override bool KeepsAnimalsWhole => true;

    protected override double DefensiveShare => TuningSettings.Filter.DefensiveShare;

    protected override Term Binomial(Term trials, Rate rate, Term tilt, Term narrowing)
    {
        var (p, q) = rate;
        if (!tilt.IsZero) tilt = Min(Max(tilt, -Cut / Max(q, 1 - Cut)), Cut / Max(p, 1 - Cut));
        Term more = q * tilt, fewer = -p * tilt;
        var successes = Graph.Binomial(trials, p + p * more, q + q * fewer);
        LogWeight -= successes * LogP1(more) + (trials - successes) * LogP1(fewer);
        return successes;
    }

    protected override Term Failures(Term successes, Rate rate, Term tilt, Term narrowing)
    {
        var more = Clamp(tilt / rate.Value, -0.5, 3);
        var failures = Graph.Poisson(Graph.Gamma(successes) * (rate.Complement / rate.Value * (1 + more)));
        LogWeight += (successes + failures) * LogP1(rate.Complement * more) - failures * LogP1(more);
        return failures;
    }

    /// <summary>Every mover favours a herd by the same factor, so the weight needs only how many settle in each.</summary>
    protected override Term[] Disperse(Dispersal dispersal, Term[] tilts, Term[] narrowings)
    {
        Term[] more = Array.ConvertAll(tilts, tilt => Clamp(tilt, -0.5, 1));
        Term[] settled = dispersal.Draw(new RandomChance(Graph), Array.ConvertAll(more, each => 1 + each));
        for (int herd = 0; herd < settled.Length; herd++)
            LogWeight += dispersal.Movers[herd] * LogP1(dispersal.Mean(herd, more)) - settled[herd] * LogP1(more[herd]);
        return settled;
    }
}

/// <summary>
/// Continuous animals from the Gaussian approximation given all the data: a simulation smoother, without weights.
/// </summary>
internal sealed class SmoothingChance(Graph graph, LinearStep step, Tilt[] tilts, Term[][] deviations)
    : GuidedChance(graph, step, tilts, deviations)
{
    public override bool KeepsAnimalsWhole => false;

    protected override double DefensiveShare => 0;

    protected override Term Binomial(Term trials, Rate rate, Term tilt, Term narrowing) =>
        Min(Count(trials * rate.Value, trials * rate.Value * rate.Complement, tilt, narrowing), trials);

    protected override Term Failures(Term successes, Rate rate, Term tilt, Term narrowing)
    {
        var mean = ExpectedChance.Instance.Failures(successes, rate);
        return Count(mean, mean / rate.Value, tilt, narrowing);
    }

    protected override Term[] Disperse(Dispersal dispersal, Term[] tilts, Term[] narrowings) =>
        [.. dispersal.Expected().Select((settlers, herd) =>
            Count(settlers.Mean, settlers.Variance, tilts[herd], narrowings[herd]))];

    private Term Count(Term mean, Term variance, Term tilt, Term narrowing) =>
        Max(mean + variance * tilt + Sqrt(Max(variance * narrowing, 0)) * Graph.Normal(), 0);
}
