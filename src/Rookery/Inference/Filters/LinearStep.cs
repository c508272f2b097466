using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>The place of a quantity among those whose covariance a block tracks.</summary>
internal readonly record struct Place(int Block, int Row);

/// <summary>One chance event of a step: its variance, and how it moves each tracked quantity.</summary>
/// <param name="Variance">Its variance.</param>
/// <param name="Effects">The derivatives of the tracked quantities by it.</param>
/// <param name="Anchor">For a standard normal, the value about which the step is made linear. Counts use their means.</param>
internal sealed record Noise(Term Variance, List<(Place Place, Term Slope)> Effects, Term? Anchor = null);

/// <summary>What an observation says of a tracked quantity: a parabola in its distance from the prediction.</summary>
/// <param name="Place">The quantity.</param>
/// <param name="Score">The parabola's slope at the prediction.</param>
/// <param name="Information">Its curvature.</param>
/// <param name="Covariances">Those of the block's rows with the quantity, before the observation.</param>
/// <param name="Gain">What the observation added to each row's mean, for each unit of that covariance.</param>
/// <param name="Shrinkage">What it took off the block's covariance, for each unit of those covariances' products.</param>
internal sealed record Pull(Place Place, Term Score, Term Information, Term[] Covariances, Term Gain, Term Shrinkage)
{
    /// <summary>If it is a count of this quantity alone: its number in the step, and the quantity's mean before it.</summary>
    public (int Observation, Term Mean)? Count { get; init; }
}

/// <summary>The uncertain quantities of one block after a step: its states, and anything else that is observed.</summary>
internal sealed class TrackedBlock
{
    /// <summary>Where each row stands in <see cref="LinearStep.Watched"/>.</summary>
    public List<int> Sources { get; } = [];

    /// <summary>Each row's derivatives by the rows of the step before.</summary>
    public List<List<Partial>> Transition { get; } = [];

    public List<Term> Predicted { get; } = [];

    public Term[] Filtered { get; set; } = [];

    public Term[,] Covariance { get; set; } = new Term[0, 0];

    public int Rows => Sources.Count;

    /// <summary>Turns the slopes of something by these rows into its slopes by the rows of the step before.</summary>
    public Term[] CarryBack(Term[] slopes, int earlierRows)
    {
        var earlier = new Term[earlierRows];
        for (int row = 0; row < Rows; row++)
        {
            foreach (var (column, effect) in Transition[row]) earlier[column] += effect * slopes[row];
        }
        return earlier;
    }
}

/// <summary>One step of a model, made linear about the Kalman filter's mean.</summary>
internal sealed class LinearStep(int blocks)
{
    public TrackedBlock[] Blocks { get; } = [.. Enumerable.Range(0, blocks).Select(_ => new TrackedBlock())];

    /// <summary>In the order in which the model calls on chance.</summary>
    public List<Noise> Noises { get; } = [];

    public List<Pull> Pulls { get; } = [];

    /// <summary>
    /// Every quantity of a step that a filter may track, in a fixed order: states, observed ones, then shared ones.
    /// </summary>
    public static List<Addend> Watched(IStateSpace model, Step step)
    {
        var watched = new List<Addend>(step.State.Length + 4);
        for (int slot = 0; slot < step.State.Length; slot++) watched.Add(new(model.Slots[slot].Block, step.State[slot]));
        foreach (var observation in step.Observations) watched.AddRange(observation.Truth);
        foreach (var share in step.Shares) watched.AddRange(share.Truth);
        return watched;
    }

    /// <summary>
    /// How far each tracked quantity of another run of this step lies from the prediction, or from the filtered mean.
    /// </summary>
    public Term[][] Deviations(List<Addend> watched, bool fromFiltered)
    {
        var deviations = new Term[Blocks.Length][];
        for (int index = 0; index < Blocks.Length; index++)
        {
            var block = Blocks[index];
            deviations[index] = new Term[block.Rows];
            for (int row = 0; row < block.Rows; row++)
                deviations[index][row] =
                    watched[block.Sources[row]].Value - (fromFiltered ? block.Filtered[row] : block.Predicted[row]);
        }
        return deviations;
    }
}
