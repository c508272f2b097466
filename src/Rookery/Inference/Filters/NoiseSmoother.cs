using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// Better points about which to make a Kalman filter linear, from the disturbance smoother of Koopman (1993).
/// </summary>
internal static class NoiseSmoother
{
    private const double LeastCentre = 0.1, MostRise = 3;

    /// <summary>For each step's events, a new anchor: the smoothed mean, if it is within reach of the old one.</summary>
    public static Term[][] Anchors(IReadOnlyList<LinearStep> steps, double reach)
    {
        var anchors = new Term[steps.Count][];
        Sweep(steps, pulled: null, stepped: (number, slopes) => anchors[number] =
        [
            .. steps[number].Noises.Select(noise => noise.Anchor is not { } old ? 0 : old + Term.Clamp(
                Term.Sum(noise.Effects.Select(effect => effect.Slope * slopes[effect.Place.Block][effect.Place.Row])) - old,
                -reach, reach)),
        ]);
        return anchors;
    }

    /// <summary>
    /// The smoothed truth behind each count, by its step and number. It is never put below the prediction, since a count's
    /// parabola sharpens without bound towards zero.
    /// </summary>
    public static Dictionary<(int, int), Term> Centres(IReadOnlyList<LinearStep> steps)
    {
        var centres = new Dictionary<(int, int), Term>();
        Sweep(steps, stepped: null, pulled: (number, pull, slopes) =>
        {
            if (pull.Count is not var (observation, mean)) return;
            var least = Term.Max(mean, LeastCentre);
            centres[(number, observation)] = Term.Min(Term.Max(mean + Shift(pull, slopes), least), MostRise * least);
        });
        return centres;
    }

    /// <summary>Carries the later data's slopes back, showing them before each observation and each step's events.</summary>
    private static void Sweep(IReadOnlyList<LinearStep> steps, Action<int, Pull, Term[]>? pulled, Action<int, Term[][]>? stepped)
    {
        Term[][] slopes = [.. steps[^1].Blocks.Select(block => new Term[block.Rows])];
        for (int number = steps.Count - 1; number >= 0; number--)
        {
            var step = steps[number];
            foreach (var pull in Enumerable.Reverse(step.Pulls))
            {
                var own = slopes[pull.Place.Block];
                own[pull.Place.Row] += pull.Gain - pull.Shrinkage * Shift(pull, own);
                pulled?.Invoke(number, pull, own);
            }
            stepped?.Invoke(number, slopes);
            for (int block = 0; block < slopes.Length && number > 0; block++)
                slopes[block] = step.Blocks[block].CarryBack(slopes[block], steps[number - 1].Blocks[block].Rows);
        }
    }

    private static Term Shift(Pull pull, Term[] slopes) =>
        Term.Sum(pull.Covariances.Zip(slopes, (covariance, slope) => covariance * slope));
}
