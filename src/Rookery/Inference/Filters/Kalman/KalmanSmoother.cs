using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>What all the data say of one step.</summary>
/// <param name="Values">The smoothed mean of each watched quantity; null for one that is certain.</param>
/// <param name="Cavities">For each event that is a year effect, what the rest of the model says of it.</param>
internal sealed record SmoothedStep(Term?[] Values, Cavity?[] Cavities);

/// <summary>
/// The state and disturbance smoother (Durbin and Koopman 2012, sections 4.4 and 4.5). Going back, r and N are the slope and
/// curvature of the later data's log likelihood in a step's mean. The smoothed state is <c>filtered + P r</c>. An event with
/// effects b and variance v has the likelihood whose slope and curvature are <c>b'r</c> and <c>b'N b</c>, over
/// <c>1 - v b'N b</c>.
/// </summary>
internal static class KalmanSmoother
{
    // Single precision cannot tell how little is left of an event's variance below about this share.
    private const double LeastLeft = 1e-3;

    public static SmoothedStep[] Smooth(IReadOnlyList<LinearStep> steps)
    {
        bool needsCurvature = steps.Any(step => step.Noises.Exists(noise => noise.Site is not null));
        var smoothed = new SmoothedStep[steps.Count];
        Term[][] slopes = [.. steps[^1].Blocks.Select(block => new Term[block.Rows])];
        Term[][,] curvatures = [.. steps[^1].Blocks.Select(block => new Term[block.Rows, block.Rows])];
        for (int number = steps.Count - 1; number >= 0; number--)
        {
            var step = steps[number];
            var values = Means(step, slopes);
            foreach (var update in Enumerable.Reverse(step.Updates))
            {
                var (block, row) = update.Place;
                slopes[block][row] += update.Gain - update.Shrinkage * Symmetric.Dot(update.Covariances, slopes[block]);
                if (needsCurvature) Undo(update, curvatures[block]);
            }
            smoothed[number] = new(values, [.. step.Noises.Select(noise => CavityOf(noise, step, slopes, curvatures))]);
            foreach (var (index, block) in step.Blocks.Index())
            {
                slopes[index] = block.Transition.TransposeTimes(slopes[index]);
                if (needsCurvature) curvatures[index] = block.Transition.Backward(curvatures[index]);
            }
        }
        return smoothed;
    }

    private static Term?[] Means(LinearStep step, Term[][] slopes)
    {
        Term[][] shifts = [.. step.Blocks.Zip(slopes, (block, own) => Symmetric.Times(block.Covariance, own))];
        return Array.ConvertAll(step.Places, place =>
            place is var (block, row) ? step.Blocks[block].Filtered[row] + shifts[block][row] : (Term?)null);
    }

    /// <summary><c>N = L'N L + s h h'</c>, with <c>L = I - s c h'</c> for the update's shrinkage s and covariances c.</summary>
    private static void Undo(MeasurementUpdate update, Term[,] curvature)
    {
        var (own, shrinkage) = (update.Place.Row, update.Shrinkage);
        var product = Symmetric.Times(curvature, update.Covariances);
        for (int row = 0; row < product.Length; row++) curvature[row, own] = curvature[own, row] -= shrinkage * product[row];
        curvature[own, own] += shrinkage * (1 + shrinkage * Symmetric.Dot(update.Covariances, product) - product[own]);
    }

    private static Cavity? CavityOf(Noise noise, LinearStep step, Term[][] slopes, Term[][,] curvatures)
    {
        if (noise.Site is not { } site) return null;
        Term slope = 0, curvature = 0;
        foreach (int block in noise.Blocks)
        {
            var effects = noise.EffectsIn(block);
            foreach (var (row, effect) in effects)
            {
                slope += effect * slopes[block][row];
                curvature += effect * Symmetric.Dot(effects, curvatures[block], row);
            }
        }
        curvature = Max(curvature, 0);
        var scale = 1 / Max(1 - noise.Variance * curvature, LeastLeft);
        return new(site.Anchor + site.Mean, slope * scale, curvature * scale, IsSharp: step.Observes(noise));
    }
}
