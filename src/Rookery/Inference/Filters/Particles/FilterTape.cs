using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>Where one step of a particle reads and writes on a <see cref="FilterTape"/>.</summary>
/// <param name="FirstInput">Its first input; it has as many as the step before has <paramref name="States"/>.</param>
/// <param name="FirstOutput">Its log weight. The twisting function, the states and the traced values follow in that order.</param>
/// <param name="States">The values carried to the next step.</param>
/// <param name="Traced">The column that each traced value is added to.</param>
internal sealed record FilterStep(int FirstInput, int FirstOutput, int States, int[] Traced);

/// <summary>
/// A guided particle, compiled. Stage 0 runs the Kalman filter and the guide for a batch of parameters, and gives the
/// log of all that depends on them alone as output 0. Stage t + 1 takes one particle of each through step t.
/// </summary>
internal sealed class FilterTape
{
    /// <param name="graph">Holds the parameters, and nothing of a later stage.</param>
    /// <param name="parameters">The inputs on which the model depends.</param>
    /// <param name="model">The model.</param>
    /// <param name="kalman">Its Kalman filter, on the same graph.</param>
    /// <param name="logPrior">Added to every estimate.</param>
    /// <param name="columns">
    /// The traced columns: after them come the data's log density, and then the shared observations.
    /// </param>
    /// <param name="exact">False gives draws from the Gaussian approximation, whose weights mean nothing.</param>
    public FilterTape(
        Graph graph, Term[] parameters, IStateSpace model, KalmanFilter kalman, Term logPrior, int columns, bool exact)
    {
        // A count's parabola at the prediction asks far too much of a small colony, so it is taken again at the smoothed mean.
        var steps = exact && kalman.HasCounts && !model.HasYearEffects ? kalman.Again().Steps : kalman.Steps;
        var guide = new BackwardInformationFilter(steps);
        List<Term> inputs = [.. parameters], outputs = [logPrior], carried = [];
        var state = new Term[model.Slots.Count];
        for (int number = 0; number < model.Steps; number++)
        {
            graph.Stage = number + 1;
            int firstInput = inputs.Count;
            inputs.AddRange(graph.Inputs(carried.Count));
            for (int slot = 0; slot < state.Length; slot++)
            {
                if (graph.StageOf(state[slot]) > 0) state[slot] = inputs[firstInput + carried.FindIndex(state[slot].IsSame)];
            }

            var linear = steps[number];
            var deviations = linear.Deviations(
                LinearStep.Watched(model, model.Advance(number, state, new AnchoredChance(linear))), block => block.Origin);
            GuidedChance chance = exact
                ? new TiltedChance(graph, linear, guide.Tilts[number], deviations)
                : new SmoothingChance(graph, linear, guide.Tilts[number], deviations);
            var step = model.Advance(number, state, chance);
            var logDensity = exact
                ? step.LogDensity()
                : Term.Sum(step.Observations.Select(seen => seen.Error.SmoothLogDensity(Step.Sum(seen.Truth))));
            var reached = linear.Deviations(LinearStep.Watched(model, step), block => block.Anchor);
            List<Kept> traced =
            [
                .. step.Keep(), .. step.Shares.Select(share => new Kept(columns + 1 + share.Observation, Step.Sum(share.Truth))),
            ];
            if (!logDensity.IsZero) traced.Add(new(columns, logDensity));

            state = step.State;
            carried = [];
            foreach (var value in state)
            {
                if (graph.StageOf(value) > 0 && !carried.Exists(value.IsSame)) carried.Add(value);
            }
            Steps.Add(new(firstInput, outputs.Count, carried.Count, [.. traced.Select(kept => kept.Column)]));
            outputs[0] += step.LogAllowed;
            outputs.Add(exact ? chance.LogWeight + logDensity : 0);
            outputs.Add(
                exact ? TuningSettings.Filter.Trust * Term.Sum(guide.Twists[number].Zip(reached, (twist, deviation) => twist.At(deviation))) : 0);
            outputs.AddRange(carried);
            outputs.AddRange(traced.Select(kept => kept.Value));
        }
        Tape = new(graph, [.. inputs], [.. outputs]);
        MostStates = Steps.Max(step => step.States);
        TracedRows = Steps.Sum(step => step.Traced.Length);
    }

    public Tape Tape { get; }

    public List<FilterStep> Steps { get; } = [];

    public int MostStates { get; }

    public int TracedRows { get; }

    /// <summary>The cost of one more particle in each lane, in the units of <see cref="Tape.Cost"/>.</summary>
    public long ParticleCost => Tape.Cost - Tape.Stage(0).Length;
}
