using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// A log likelihood of data still to come, as a parabola: <c>Slope' d - d' Curvature d / 2</c> at a deviation d.
/// </summary>
internal sealed record Outlook(Term[] Slope, Term[,] Curvature)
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

/// <summary>How the data still to come lean on one chance event.</summary>
/// <param name="Slope">The slope of their log likelihood in the event, on the Kalman filter's own path.</param>
/// <param name="Feedback">How that slope falls as each tracked quantity strays from the prediction.</param>
/// <param name="Narrowing">The share of the event's variance that is left once they are known.</param>
internal sealed record Lean(Term Slope, List<(Place Place, Term Slope)> Feedback, Term Narrowing);

/// <summary>
/// A backward information filter over a Kalman filter's linear steps. It tells a particle, at each chance event, where the
/// later data want it to go. A poor guide costs efficiency, never correctness.
/// </summary>
internal sealed class Guide
{
    public Guide(IReadOnlyList<LinearStep> steps)
    {
        Outlooks = new Outlook[steps.Count][];
        Leans = new Lean[steps.Count][];
        Outlooks[^1] = [.. steps[^1].Blocks.Select(block => new Outlook(new Term[block.Rows], new Term[block.Rows, block.Rows]))];
        for (int number = steps.Count - 1; number >= 0; number--)
        {
            var step = steps[number];
            Outlook[] outlooks = [.. step.Blocks.Zip(Outlooks[number], AboutPrediction)];
            foreach (var (place, score, information, _, _, _) in step.Pulls)
            {
                outlooks[place.Block].Slope[place.Row] += score;
                outlooks[place.Block].Curvature[place.Row, place.Row] += information;
            }
            Leans[number] = new Lean[step.Noises.Count];
            for (int noise = step.Noises.Count - 1; noise >= 0; noise--)
            {
                Leans[number][noise] = AverageOver(step.Noises[noise], outlooks);
            }
            if (number > 0)
                Outlooks[number - 1] =
                [
                    .. outlooks.Select((outlook, block) =>
                        StepBack(outlook, step.Blocks[block], steps[number - 1].Blocks[block].Rows)),
                ];
        }
    }

    /// <summary>After each step and for each block, about the filtered mean.</summary>
    public Outlook[][] Outlooks { get; }

    /// <summary>For each step's chance events.</summary>
    public Lean[][] Leans { get; }

    private static Outlook AboutPrediction(TrackedBlock block, Outlook outlook)
    {
        Term[] slope = [.. outlook.Slope];
        for (int column = 0; column < block.Rows; column++)
        {
            var update = block.Filtered[column] - block.Predicted[column];
            for (int row = 0; row < block.Rows; row++) slope[row] += outlook.Curvature[row, column] * update;
        }
        return new(slope, (Term[,])outlook.Curvature.Clone());
    }

    /// <summary>Integrates one event out of the outlooks, and returns how they leaned on it.</summary>
    private static Lean AverageOver(Noise noise, Outlook[] outlooks)
    {
        Term slope = 0, curvature = 0;
        var feedback = new List<(Place, Term)>();
        for (int block = 0; block < outlooks.Length; block++)
        {
            var effects = new List<Partial>();
            foreach (var (place, effect) in noise.Effects)
            {
                if (place.Block == block) effects.Add(new(place.Row, effect));
            }
            if (effects.Count == 0) continue;

            var outlook = outlooks[block];
            var column = new Term[outlook.Slope.Length];
            for (int row = 0; row < column.Length; row++) column[row] = Symmetric.Dot(effects, outlook.Curvature, row);
            Term ownSlope = 0, ownCurvature = 0;
            foreach (var (row, effect) in effects)
            {
                (ownSlope, ownCurvature) = (ownSlope + effect * outlook.Slope[row], ownCurvature + effect * column[row]);
            }
            ownCurvature = Term.Max(ownCurvature, 0);

            var variance = noise.Variance * (1 / (1 + noise.Variance * ownCurvature));
            var mean = -(noise.Anchor ?? 0);
            var shift = mean + variance * (ownSlope - ownCurvature * mean);
            Symmetric.SubtractOuter(outlook.Curvature, column, variance);
            for (int row = 0; row < column.Length; row++)
            {
                outlook.Slope[row] -= column[row] * shift;
                if (!column[row].IsZero) feedback.Add((new(block, row), column[row]));
            }
            (slope, curvature) = (slope + ownSlope, curvature + ownCurvature);
        }
        return new(slope, feedback, 1 / (1 + noise.Variance * curvature));
    }

    private static Outlook StepBack(Outlook outlook, TrackedBlock block, int earlierRows)
    {
        List<Partial>[] transposed = [.. Enumerable.Range(0, earlierRows).Select(_ => new List<Partial>())];
        for (int row = 0; row < block.Rows; row++)
        {
            foreach (var (earlier, effect) in block.Transition[row]) transposed[earlier].Add(new(row, effect));
        }
        return new(block.CarryBack(outlook.Slope, earlierRows), Symmetric.Sandwich(transposed, outlook.Curvature));
    }
}
