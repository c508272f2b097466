using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>The place of a quantity among those whose covariance a block tracks.</summary>
internal readonly record struct Place(int Block, int Row);

/// <summary>One chance event of a step, as a normal deviation from the value about which the step is made linear.</summary>
/// <param name="Mean">Its mean, which is 0 for a count.</param>
/// <param name="Variance">Its variance.</param>
/// <param name="Site">For a year effect, the normal that stands in for it.</param>
internal sealed record Noise(Term Mean, Term Variance, EffectSite? Site = null)
{
    /// <summary>The derivatives of the tracked quantities by it.</summary>
    public List<(Place Place, Term Slope)> Effects { get; } = [];

    /// <summary>Those in one block, by row.</summary>
    public List<Partial> EffectsIn(int block)
    {
        var effects = new List<Partial>();
        foreach (var (place, slope) in Effects)
        {
            if (place.Block == block) effects.Add(new(place.Row, slope));
        }
        return effects;
    }

    public IEnumerable<int> Blocks => Effects.Select(effect => effect.Place.Block).Distinct();
}

/// <summary>What an observation says of a tracked quantity: a parabola in its distance from the step's linear origin.</summary>
/// <param name="Place">The quantity.</param>
/// <param name="Score">The parabola's slope at <see cref="TrackedBlock.Origin"/>.</param>
/// <param name="Information">Its curvature.</param>
/// <param name="Covariances">Those of the block's rows with the quantity, before the observation.</param>
/// <param name="Gain">What the observation added to each row's mean, for each unit of that covariance.</param>
/// <param name="Shrinkage">What it took off the block's covariance, for each unit of those covariances' products.</param>
internal sealed record MeasurementUpdate(
    Place Place, Term Score, Term Information, Term[] Covariances, Term Gain, Term Shrinkage);

/// <summary>The uncertain quantities of one block after a step: its states, and anything else that is observed.</summary>
/// <param name="earlierRows">The block's rows in the step before.</param>
internal sealed class TrackedBlock(int earlierRows)
{
    /// <summary>Where each row stands in <see cref="LinearStep.Watched"/>.</summary>
    public List<int> Sources { get; } = [];

    /// <summary>The rows' derivatives by the rows of the step before.</summary>
    public Jacobian Transition { get; } = new(earlierRows);

    /// <summary>What the model gives from the last step's <see cref="Anchor"/>, with no deviation in any event.</summary>
    public List<Term> Origin { get; } = [];

    /// <summary>The mean, given the data up to and in this step.</summary>
    public Term[] Filtered { get; set; } = [];

    public Term[,] Covariance { get; set; } = new Term[0, 0];

    /// <summary>The values about which the next step is made linear.</summary>
    public Term[] Anchor { get; set; } = [];

    public int Rows => Sources.Count;
}

/// <summary>
/// One step of a model, made linear: <c>x = origin + A (last x - last anchor) + sum of effects times noise</c>.
/// </summary>
internal sealed class LinearStep(TrackedBlock[] blocks)
{
    public TrackedBlock[] Blocks => blocks;

    /// <summary>In the order in which the model calls on chance.</summary>
    public List<Noise> Noises { get; } = [];

    public List<MeasurementUpdate> Updates { get; } = [];

    /// <summary>The row of each watched quantity; null for one that is certain.</summary>
    public Place?[] Places { get; set; } = [];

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

    /// <summary>How far each tracked quantity of another run of this step lies from some values of its block.</summary>
    public Term[][] Deviations(List<Addend> watched, Func<TrackedBlock, IReadOnlyList<Term>> from) =>
        [.. blocks.Select(block => block.Sources.Zip(from(block), (source, value) => watched[source].Value - value).ToArray())];

    /// <summary>Whether a count of this step measures something that an event moves.</summary>
    public bool Observes(Noise noise) => Updates.Exists(update => noise.Effects.Exists(effect => effect.Place == update.Place));
}
