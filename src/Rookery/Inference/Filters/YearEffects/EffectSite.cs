using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// The normal that stands in for a year effect's level in a Kalman filter, by expectation propagation (Minka 2001). Times
/// the cavity, it has the mean m and variance v that the true prior and the direct data have times the cavity:
/// <c>1 / variance = 1 / v - curvature</c>, and <c>mean = m - variance * slope at m</c>. A tangent to the logistic curve would
/// instead misplace the mean of every year, and rule out a rate that is high but for one very bad year.
/// </summary>
internal sealed class EffectSite
{
    // A skewed prior can widen what the cavity says. No normal can, so the stand-in is at most this many times v.
    private const double MostWidening = 30;

    // The stand-in is only good near the anchor, so its mean lies within so many of its SDs of that.
    private const double FurthestMean = 4;

    private readonly Term[] anchors, loadings;
    private readonly Cavity fittedTo;

    /// <param name="effect">With its direct data.</param>
    /// <param name="cavity">From the pass before; null in the first.</param>
    public EffectSite(MeasuredEffect effect, Cavity? cavity)
    {
        cavity ??= effect.Effect.Divides ? NearTypical(effect) : Cavity.Flat;
        (fittedTo, Grid) = (cavity, EffectGrid.For(effect, cavity));
        var weights = Grid.Weights(cavity);
        Anchor = Symmetric.Dot(weights, Grid.Levels);
        Term[] gaps = Array.ConvertAll(Grid.Levels, level => level - Anchor);
        Term[] weightedGaps = [.. weights.Zip(gaps, (weight, gap) => weight * gap)];
        var variance = Symmetric.Dot(weightedGaps, gaps);

        Variance = variance / Max(1 - cavity.Curvature * variance, 1 / MostWidening);
        var steepest = FurthestMean / Sqrt(Variance + 1e-30);
        var slope = Min(Max(cavity.SlopeAt(Anchor), -steepest), steepest);
        Mean = -Variance * slope;

        // Where one effect moves several rates, each is regressed on their average level.
        int rates = effect.Effect.Baselines.Length;
        (anchors, loadings) = ([Anchor], [1]);
        if (rates == 1) return;
        (anchors, loadings) = (new Term[rates], new Term[rates]);
        var levels = Array.ConvertAll(Grid.Rates, effect.Levels);
        for (int rate = 0; rate < rates; rate++)
        {
            var anchor = anchors[rate] = Symmetric.Dot(weights, Array.ConvertAll(levels, each => each[rate]));
            loadings[rate] =
                Symmetric.Dot(weightedGaps, Array.ConvertAll(levels, each => each[rate] - anchor)) / (variance + 1e-20);
        }
    }

    /// <summary>Laid for the effect's posterior.</summary>
    public EffectGrid Grid { get; }

    /// <summary>The posterior mean of the level, about which the step is made linear.</summary>
    public Term Anchor { get; }

    /// <summary>The stand-in's mean, less the anchor.</summary>
    public Term Mean { get; }

    public Term Variance { get; }

    /// <summary>The log of a cavity's integral under the true prior and direct data, over that under the stand-in.</summary>
    /// <param name="later">A later cavity, in place of the one to which the stand-in was fitted.</param>
    public Term LogCorrection(Cavity? later = null)
    {
        var (cavity, grid) = later is null ? (fittedTo, Grid) : (later, EffectGrid.For(Grid.Effect, later));
        var weights = grid.Weights(cavity);
        var mean = Symmetric.Dot(weights, grid.Levels);
        var variance = Sum(weights.Zip(grid.Levels, (weight, level) => weight * (level - mean) * (level - mean)));

        // Each integral is taken about its own posterior mean, so that no digits cancel. At first the two means are one.
        var surprise = 1 + Variance * cavity.Curvature;
        var shift = later is null ? -Mean : Variance * cavity.SlopeAt(Anchor + Mean) / surprise;
        var gap = later is null ? 0 : mean - (Anchor + Mean + shift);
        return grid.LogIntegralBeyond(cavity) + gap * cavity.SlopeAt(mean - 0.5 * gap)
            - 0.5 * (cavity.Curvature * variance - shift * shift / (Variance + 1e-30) - Log(surprise));
    }

    /// <summary>The rates when the level lies so far from the anchor.</summary>
    public Rate[] RatesAt(Term deviation) =>
        [.. anchors.Zip(loadings, (anchor, loading) => Grid.Effect.RateAt(Bounded(anchor) + loading * deviation))];

    /// <summary>
    /// One over a rate has so long a tail that its mean and variance say little. The first pass keeps near its middle.
    /// </summary>
    private static Cavity NearTypical(MeasuredEffect effect)
    {
        var typical = effect.Level(effect.Effect.Baselines);
        return new(typical, 0, 4 / (typical * typical), IsSharp: false);
    }

    // Rounding must not carry a mean of rates past 1.
    private Term Bounded(Term level) => Grid.Effect.Effect.Divides ? Max(level, 1) : Min(level, 1);
}
