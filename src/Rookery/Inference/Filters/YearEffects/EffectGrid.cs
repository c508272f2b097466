using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// A year effect, and the log likelihood of the data that measure its rates directly. The population is nearly linear in a
/// rate, or in one over it, and far from linear in the effect. So filters follow that <em>level</em>, averaged over the rates.
/// </summary>
internal sealed record MeasuredEffect(YearEffect Effect, Func<Rate[], Term>? LogLikelihood)
{
    private const double LeastDivisor = 1e-4;

    public Term[] Levels(Rate[] rates) =>
        Array.ConvertAll(rates, rate => Effect.Divides ? 1 / Max(rate.Value, LeastDivisor) : rate.Value);

    public Term Level(Rate[] rates) => Sum(Levels(rates)) / rates.Length;

    public Rate RateAt(Term level) => Rate.Of(Effect.Divides ? 1 / level : level);
}

/// <summary>The log likelihood of a year effect's level by all but its direct data, as a parabola.</summary>
/// <param name="Origin">The level at which it is 0.</param>
/// <param name="Slope">Its slope there.</param>
/// <param name="Curvature">Minus its second derivative.</param>
/// <param name="IsSharp">Whether a count of the same year bears on it, so that it may be far narrower than the prior.</param>
internal sealed record Cavity(Term Origin, Term Slope, Term Curvature, bool IsSharp)
{
    public static Cavity Flat { get; } = new(0, 0, 0, IsSharp: false);

    public Term At(Term level) => (level - Origin) * (Slope - 0.5 * Curvature * (level - Origin));

    public Term SlopeAt(Term level) => Slope - Curvature * (level - Origin);
}

/// <summary>
/// The posterior of one year effect e on evenly spaced nodes: <c>phi(e) likelihood(e) exp(cavity(level(e)))</c>. The
/// trapezoid rule is exact to about <c>exp(-2 pi^2 (sd / spacing)^2)</c> for such a curve (Trefethen and Weideman 2014), so a
/// few nodes are enough once they have been moved to it.
/// </summary>
internal sealed class EffectGrid
{
    public const int Nodes = 11;

    // In SDs of the posterior that the grid is laid for.
    private const double NodeSpacing = 0.85;

    // A grid cannot measure an SD that is much below its spacing, so this share of that is added.
    private const double Blur = 0.35;

    private const int Refinements = 2;

    private readonly Term[] logPriors;

    private EffectGrid(MeasuredEffect effect, Term middle, Term spacing)
    {
        (Effect, Middle, Spacing) = (effect, middle, spacing);
        Term[] nodes = [.. Enumerable.Range(0, Nodes).Select(node => middle + spacing * Offset(node))];
        Rates = Array.ConvertAll(nodes, effect.Effect.At);
        Levels = Array.ConvertAll(Rates, effect.Level);
        logPriors = [.. nodes.Zip(Rates, (node, rates) => -0.5 * node * node + (effect.LogLikelihood?.Invoke(rates) ?? 0))];
    }

    public MeasuredEffect Effect { get; }

    public Term Middle { get; }

    public Term Spacing { get; }

    public Rate[][] Rates { get; }

    public Term[] Levels { get; }

    /// <summary>Laid for the prior, and moved to the posterior if that may be much narrower.</summary>
    public static EffectGrid For(MeasuredEffect effect, Cavity cavity)
    {
        var grid = new EffectGrid(effect, 0, NodeSpacing);
        bool narrow = effect.LogLikelihood is not null || cavity.IsSharp || effect.Effect.Divides;
        for (int round = 0; narrow && round < Refinements; round++) grid = grid.Refined(cavity);
        return grid;
    }

    /// <summary>A node's distance from the middle, in spacings.</summary>
    public static double Offset(int node) => node - (Nodes - 1) / 2.0;

    /// <summary>The mean and variance of the offset, under weights that sum to 1.</summary>
    public static (Term Mean, Term Variance) OffsetMoments(Term[] weights)
    {
        var mean = Sum(weights.Select((weight, node) => weight * Offset(node)));
        var square = Sum(weights.Select((weight, node) => weight * (Offset(node) * Offset(node))));
        return (mean, Max(square - mean * mean, 0));
    }

    /// <summary>The nodes' weights, which sum to 1.</summary>
    public Term[] Weights(Cavity cavity)
    {
        var (shares, sum, _) = LogSumExp.Of(LogWeights(cavity));
        return Array.ConvertAll(shares, share => share * (1 / sum));
    }

    /// <summary>
    /// The log of the integral, less the posterior mean of the cavity. That is the mean log prior plus the entropy, a form in
    /// which a steep cavity cancels no digits.
    /// </summary>
    public Term LogIntegralBeyond(Cavity cavity)
    {
        Term[] logs = LogWeights(cavity), weights = Weights(cavity);
        var most = logs.Aggregate(Max);
        return Sum(weights.Select((weight, node) => weight * (logPriors[node] - (logs[node] - most))))
            + Log(LogSumExp.Of(logs).Sum * Spacing) - LogGamma.HalfLogTwoPi;
    }

    /// <summary>A grid laid for the posterior that this one finds.</summary>
    public EffectGrid Refined(Cavity cavity)
    {
        var (mean, variance) = OffsetMoments(Weights(cavity));
        return new(Effect, Middle + Spacing * mean, Spacing * NodeSpacing * Sqrt(variance + Blur * Blur));
    }

    private Term[] LogWeights(Cavity cavity) => [.. logPriors.Zip(Levels, (logPrior, level) => logPrior + cavity.At(level))];
}
