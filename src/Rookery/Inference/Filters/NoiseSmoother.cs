using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// The means of a Kalman filter's standard normal events given all the data, by the disturbance smoother of Koopman (1993).
/// </summary>
internal static class NoiseSmoother
{
    /// <summary>For each step's events, a new anchor: the smoothed mean, if it is within reach of the old one.</summary>
    public static Term[][] Anchors(IReadOnlyList<LinearStep> steps, double reach)
    {
        var anchors = new Term[steps.Count][];
        Term[][] slopes = [.. steps[^1].Blocks.Select(block => new Term[block.Rows])];
        for (int number = steps.Count - 1; number >= 0; number--)
        {
            var step = steps[number];
            foreach (var pull in Enumerable.Reverse(step.Pulls))
            {
                var own = slopes[pull.Place.Block];
                own[pull.Place.Row] +=
                    pull.Gain - pull.Shrinkage * Term.Sum(pull.Covariances.Zip(own, (covariance, slope) => covariance * slope));
            }
            anchors[number] = [.. step.Noises.Select(noise => noise.Anchor is not { } old ? 0 : old + Term.Clamp(
                Term.Sum(noise.Effects.Select(effect => effect.Slope * slopes[effect.Place.Block][effect.Place.Row])) - old,
                -reach, reach))];
            for (int block = 0; block < slopes.Length && number > 0; block++)
                slopes[block] = step.Blocks[block].CarryBack(slopes[block], steps[number - 1].Blocks[block].Rows);
        }
        return anchors;
    }
}
