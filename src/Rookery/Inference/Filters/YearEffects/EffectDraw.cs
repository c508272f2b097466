using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// Draws a year effect from near its posterior on a grid, like the griddy Gibbs sampler of Ritter and Tanner (1992): a node by
/// weight, plus triangular noise of one spacing. The density is then the straight line between the nodes' weights. The noise
/// adds 1/6 to the variance in spacings, so the draw is shrunk towards the mean to take that off again.
/// </summary>
internal static class EffectDraw
{
    private const double NoiseVariance = 1.0 / 6;

    /// <summary>The effect, and the log of its prior density over the density with which it was drawn.</summary>
    /// <param name="graph">Gives the random numbers.</param>
    /// <param name="grid">Laid for the effect's posterior over all particles.</param>
    /// <param name="cavity">What the later data say of it, given this particle.</param>
    /// <param name="defensiveShare">The share drawn from the prior, which bounds the weight (Hesterberg 1995).</param>
    public static (Term Effect, Term LogWeight) From(Graph graph, EffectGrid grid, Cavity cavity, double defensiveShare)
    {
        if (cavity.IsSharp) grid = grid.Refined(cavity);
        var weights = grid.Weights(cavity);
        var (mean, variance) = EffectGrid.OffsetMoments(weights);
        var shrink = Sqrt((variance + NoiseVariance / 2) / (variance + 1.5 * NoiseVariance));
        var (centre, scale) = (grid.Middle + grid.Spacing * mean * (1 - shrink), grid.Spacing * shrink);

        Term left = graph.Uniform(), offset = EffectGrid.Offset(0);
        for (int node = 1; node < weights.Length; node++)
        {
            left -= weights[node - 1];
            offset = IfPositive(left, EffectGrid.Offset(node), offset);
        }
        var effect = centre + scale * (offset + graph.Uniform() - graph.Uniform());
        if (defensiveShare == 0) return (effect, 0);
        effect = IfPositive(graph.Uniform() - defensiveShare, effect, graph.Normal());

        var place = (effect - centre) / scale;
        var density = Sum(weights.Select((weight, node) =>
            weight * Max(Min(place + (1 - EffectGrid.Offset(node)), (1 + EffectGrid.Offset(node)) - place), 0))) / scale;
        var overPrior = density * Exp(Min(0.5 * effect * effect + LogGamma.HalfLogTwoPi, 60));
        return (effect, -Log(defensiveShare + (1 - defensiveShare) * overPrior));
    }
}
