using Rookery.Numerics;
using static Rookery.Inference.TuningSettings.Filter;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// A log likelihood of data still to come, as a parabola: <c>Slope' d - d' Curvature d / 2</c> at a deviation d.
/// </summary>
internal sealed record TwistingFunction(Term[] Slope, Term[,] Curvature)
{
    public Term At(Term[] deviation)
    {
        Term sum = 0;
        for (int row = 0; row < deviation.Length; row++)
        {
            var slope = Slope[row] - 0.5 * Curvature[row, row] * deviation[row];
            for (int column = 0; column < row; column++) slope -= Curvature[row, column] * deviation[column];
            sum += slope * deviation[row];
        }
        return sum;
    }
}

/// <summary>The log likelihood of the data still to come, as a parabola in one chance event.</summary>
/// <param name="Slope">Its slope, for a particle at the step's origin.</param>
/// <param name="Feedback">How that slope falls as each tracked quantity strays from the origin.</param>
/// <param name="Curvature">Minus its second derivative.</param>
/// <param name="Narrowing">The share of the event's variance that is left once those data are known.</param>
internal sealed record Tilt(Term Slope, List<(Place Place, Term Slope)> Feedback, Term Curvature, Term Narrowing)
{
    public static Tilt None => new(0, [], 0, 1);
}

/// <summary>
/// The backward information filter (Mayne 1966) over a Kalman filter's linear steps, as the twisting function of a particle
/// filter (Guarniero, Johansen and Lee 2017). An observation adds its parabola. An event with effects b and variance v is
/// integrated out by <c>C -= C b b'C v / (1 + v b'C b)</c>, and a step is undone by <c>C = A'C A</c>. So a particle is told,
/// at each event, where the later data want it to go. A poor approximation costs efficiency, never correctness.
/// </summary>
internal sealed class BackwardInformationFilter
{
    public BackwardInformationFilter(IReadOnlyList<LinearStep> steps)
    {
        Twists = new TwistingFunction[steps.Count][];
        Tilts = new Tilt[steps.Count][];
        Twists[^1] =
            [.. steps[^1].Blocks.Select(block => new TwistingFunction(new Term[block.Rows], new Term[block.Rows, block.Rows]))];
        for (int number = steps.Count - 1; number >= 0; number--)
        {
            var step = steps[number];
            TwistingFunction[] twists = [.. step.Blocks.Zip(Twists[number], AboutOrigin)];
            foreach (var (place, score, information, _, _, _) in step.Updates)
            {
                twists[place.Block].Slope[place.Row] += score;
                twists[place.Block].Curvature[place.Row, place.Row] += information;
            }
            Tilts[number] = new Tilt[step.Noises.Count];
            for (int end = step.Noises.Count, first; end > 0; end = first)
            {
                first = StartOfRun(step, end);
                Tilt[] tilts = end - first == 1
                    ? [Integrate(step.Noises[first], twists)]
                    : IntegrateTogether(step.Noises[first..end], twists);
                tilts.CopyTo(Tilts[number], first);
            }
            if (number == 0) break;
            Twists[number - 1] = [.. twists.Zip(step.Blocks, (twist, block) =>
                new TwistingFunction(block.Transition.TransposeTimes(twist.Slope), block.Transition.Backward(twist.Curvature)))];
        }
    }

    /// <summary>After each step and for each block, about its anchor.</summary>
    public TwistingFunction[][] Twists { get; }

    /// <summary>For each step's chance events.</summary>
    public Tilt[][] Tilts { get; }

    private static TwistingFunction AboutOrigin(TrackedBlock block, TwistingFunction twist)
    {
        var shift = Symmetric.Times(twist.Curvature, [.. block.Anchor.Zip(block.Origin, (anchor, origin) => anchor - origin)]);
        return new([.. twist.Slope.Zip(shift, (slope, more) => slope + more)], (Term[,])twist.Curvature.Clone());
    }

    /// <summary>
    /// The first of the events that go together with the one before <paramref name="end"/>. Integrating each of a block's
    /// events out alone costs the cube of its size.
    /// </summary>
    private static int StartOfRun(LinearStep step, int end)
    {
        int? BlockOf(int noise) =>
            step.Noises[noise] is { Site: null } count && count.Blocks.ToArray() is [int only] ? only : null;
        int first = end - 1;
        if (BlockOf(first) is not int block || step.Blocks[block].Rows <= LargestExactBlock) return first;
        while (first > 0 && end - first < step.Blocks[block].Rows / RowsForEachInRun && BlockOf(first - 1) == block) first--;
        return first;
    }

    private static Tilt Integrate(Noise noise, TwistingFunction[] twists)
    {
        var whole = Tilt.None;
        foreach (int block in noise.Blocks)
        {
            var own = Along(noise.EffectsIn(block), twists[block], block);
            Remove(own, noise.Mean, noise.Variance, twists[block]);
            whole = new(whole.Slope + own.Slope, [.. whole.Feedback, .. own.Feedback], whole.Curvature + own.Curvature, 1);
        }
        return whole with { Narrowing = 1 / (1 + noise.Variance * whole.Curvature) };
    }

    /// <summary>
    /// Integrates out only the one sum of some counts that matters most to the later data. For counts that all move the same
    /// quantity, as births do, that is exact. Each row is taken to matter by the root of its curvature.
    /// </summary>
    private static Tilt[] IntegrateTogether(List<Noise> noises, TwistingFunction[] twists)
    {
        int block = noises[0].Effects[0].Place.Block;
        var twist = twists[block];
        var (tilts, variancesLeft) = (new Tilt[noises.Count], new Term[noises.Count]);
        var covariances = new Term[twist.Slope.Length];
        Term variance = 0;
        for (int index = noises.Count - 1; index >= 0; index--)
        {
            var effects = noises[index].EffectsIn(block);
            var worth = Sum(effects.Select(each => each.Slope * Sqrt(Max(twist.Curvature[each.Variable, each.Variable], 0))));
            foreach (var (row, effect) in effects) covariances[row] += noises[index].Variance * worth * effect;
            variancesLeft[index] = variance += noises[index].Variance * worth * worth;
            tilts[index] = Along(effects, twist, block);
        }

        var inverse = 1 / (variance + 1e-20);
        List<Partial> sumEffects =
            [.. covariances.Select((covariance, row) => new Partial(row, covariance * inverse))
                .Where(each => !each.Slope.IsZero)];
        var sum = Along(sumEffects, twist, block);
        Remove(sum, 0, variance, twist);
        return [.. tilts.Zip(variancesLeft, (tilt, left) => tilt with { Narrowing = 1 / (1 + left * sum.Curvature) })];
    }

    /// <summary>A twisting function's parabola in one direction.</summary>
    private static Tilt Along(List<Partial> effects, TwistingFunction twist, int block)
    {
        var column = new Term[twist.Slope.Length];
        var feedback = new List<(Place, Term)>();
        for (int row = 0; row < column.Length; row++)
        {
            column[row] = Symmetric.Dot(effects, twist.Curvature, row);
            if (!column[row].IsZero) feedback.Add((new(block, row), column[row]));
        }
        Term slope = 0, curvature = 0;
        foreach (var (row, effect) in effects)
            (slope, curvature) = (slope + effect * twist.Slope[row], curvature + effect * column[row]);
        return new(slope, feedback, Max(curvature, 0), 1);
    }

    /// <summary>Averages a twisting function over a normal deviation in one direction.</summary>
    private static void Remove(Tilt direction, Term mean, Term variance, TwistingFunction twist)
    {
        var narrowed = variance * (1 / (1 + variance * direction.Curvature));
        var shift = mean + narrowed * (direction.Slope - direction.Curvature * mean);
        var column = new Term[twist.Slope.Length];
        foreach (var (place, entry) in direction.Feedback)
        {
            column[place.Row] = entry;
            twist.Slope[place.Row] -= entry * shift;
        }
        Symmetric.SubtractOuter(twist.Curvature, column, narrowed);
    }
}
