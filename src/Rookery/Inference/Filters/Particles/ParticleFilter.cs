using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>A filter met NaN. The caller knows the names of the step and of the lane's parameters.</summary>
internal readonly record struct Fault(int Step, int Lane);

/// <summary>
/// Runs one particle filter in each lane, for an unbiased estimate of that lane's likelihood and one path drawn by weight.
/// The estimate is the product of the mean weights between resamplings (Del Moral 2004), which look ahead as in the auxiliary
/// filter of Pitt and Shephard (1999). It holds one thread's buffers.
/// </summary>
internal sealed class ParticleFilter
{
    // Weights within this log range of each other have an ESS above a half, so they need no closer look.
    private const float EvenEnough = 1.7f;

    private float[] states = [], history = [], logWeights = [], twists = [], spare = [];
    private ushort[] ancestors = [];
    private bool[] resampled = [];
    private double[] weights = [], guided = [];
    private int particles;

    /// <param name="machine">Seeded by the caller.</param>
    /// <param name="random">For resampling.</param>
    /// <param name="filter">The model.</param>
    /// <param name="parameters">A batch of them, by rows.</param>
    /// <param name="count">The particles in each lane.</param>
    /// <param name="logEstimates">Each lane's estimate is added here.</param>
    /// <param name="paths">Each lane's path is added here, lane after lane, unless it is empty.</param>
    public Fault? Run(
        Machine machine, RandomStream random, FilterTape filter, ReadOnlySpan<float> parameters, int count,
        Span<double> logEstimates, Span<float> paths)
    {
        Reserve(filter, count);
        machine.Run(filter.Tape, parameters);
        for (int lane = 0; lane < Lanes; lane++) logEstimates[lane] += machine.Output(0)[lane];

        int stride = filter.MostStates * Lanes, written = 0, held = 0;
        for (int number = 0; number < filter.Steps.Count; number++)
        {
            var step = filter.Steps[number];
            for (int particle = 0; particle < particles; particle++)
            {
                states.AsSpan(particle * stride, held * Lanes).CopyTo(machine.Inputs(step.FirstInput, held));
                machine.Run(number + 1);
                if (Weigh(particle, machine.Output(step.FirstOutput)) is int lane) return new(number, lane);
                machine.Output(step.FirstOutput + 1).CopyTo(twists.AsSpan(particle * Lanes));
                machine.CopyOutputs(step.FirstOutput + 2, states.AsSpan(particle * stride, step.States * Lanes));
                machine.CopyOutputs(step.FirstOutput + 2 + step.States, history.AsSpan(written, step.Traced.Length * Lanes));
                written += step.Traced.Length * Lanes;
            }
            held = step.States;

            // Two particles always have an ESS of a half or more.
            for (int lane = 0; particles > 2 && number < filter.Steps.Count - 1 && lane < Lanes; lane++)
                resampled[number * Lanes + lane] = Resample(random, number, lane, held, stride);
        }

        int width = paths.Length / Lanes;
        for (int lane = 0; lane < Lanes; lane++)
        {
            logEstimates[lane] += Normalise(weights, lane, twisted: false).LogMean;
            if (width > 0 && Trace(filter, lane, random, paths.Slice(lane * width, width), packed: false) is { } fault) return fault;
        }
        return null;
    }

    /// <summary>Draws one lane's path from the last run, as the traced values of all steps end to end.</summary>
    public Fault? DrawPacked(FilterTape filter, int lane, RandomStream random, Span<float> traced)
    {
        Normalise(weights, lane, twisted: false);
        traced.Clear();
        return Trace(filter, lane, random, traced, packed: true);
    }

    private static void Grow<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length) buffer = new T[length];
    }

    private void Reserve(FilterTape filter, int count)
    {
        particles = count;
        Grow(ref states, count * filter.MostStates * Lanes);
        Grow(ref history, count * filter.TracedRows * Lanes);
        Grow(ref logWeights, count * Lanes);
        Grow(ref twists, count * Lanes);
        Grow(ref spare, count * filter.MostStates);
        Grow(ref ancestors, count * filter.Steps.Count * Lanes);
        Grow(ref resampled, filter.Steps.Count * Lanes);
        Grow(ref weights, count);
        Grow(ref guided, count);
        logWeights.AsSpan(0, count * Lanes).Clear();
        resampled.AsSpan().Clear();
    }

    /// <summary>Adds a step's log weights, and returns a lane that is no number or plus infinity.</summary>
    private int? Weigh(int particle, ReadOnlySpan<float> increments)
    {
        var sums = logWeights.AsSpan(particle * Lanes, Lanes);
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (!((sums[lane] += increments[lane]) < float.PositiveInfinity)) return lane;
        }
        return null;
    }

    private (double LogMean, double Ess) Normalise(double[] into, int lane, bool twisted)
    {
        for (int particle = 0; particle < particles; particle++)
            into[particle] = (double)logWeights[particle * Lanes + lane] + (twisted ? twists[particle * Lanes + lane] : 0);
        return Weights.Normalise(into.AsSpan(0, particles));
    }

    /// <summary>
    /// Resamples a lane whose weights are uneven, by weight times twisting function, so that a particle is judged by the
    /// data to come as well as the data so far. Each survivor's weight then undoes that favour.
    /// </summary>
    private bool Resample(RandomStream random, int step, int lane, int held, int stride)
    {
        float least = float.PositiveInfinity, most = float.NegativeInfinity;
        for (int at = lane; at < particles * Lanes; at += Lanes)
        {
            float value = logWeights[at] + twists[at];
            (least, most) = (value < least ? value : least, value > most ? value : most);
        }
        if (!(most - least > EvenEnough)) return false;
        double ess = Normalise(guided, lane, twisted: true).Ess;
        if (!(ess > 0 && ess < 0.5 * particles)) return false;
        double logMean = Normalise(weights, lane, twisted: false).LogMean;
        for (int particle = 0; particle < particles; particle++)
        {
            guided[particle] += TuningSettings.Filter.UnguidedShare * (weights[particle] - guided[particle]);
        }

        var parents = ancestors.AsSpan((step * Lanes + lane) * particles, particles);
        Weights.Systematic(guided.AsSpan(0, particles), random.Uniform(), parents);
        for (int particle = 0, at = 0; particle < particles; particle++)
        {
            for (int row = 0; row < held; row++) spare[at++] = states[parents[particle] * stride + row * Lanes + lane];
        }
        for (int particle = 0, at = 0; particle < particles; particle++)
        {
            logWeights[particle * Lanes + lane] =
                (float)(logMean + Math.Log(weights[parents[particle]] / guided[parents[particle]]));
            for (int row = 0; row < held; row++) states[particle * stride + row * Lanes + lane] = spare[at++];
        }
        return true;
    }

    /// <summary>Draws a particle by weight and follows it back through its ancestors. A fault is a value that is no number.</summary>
    private Fault? Trace(FilterTape filter, int lane, RandomStream random, Span<float> path, bool packed)
    {
        Fault? fault = null;
        int particle = 0;
        for (double left = random.Uniform(); particle < particles - 1 && (left -= weights[particle]) > 0;) particle++;
        for (int number = filter.Steps.Count - 1, first = filter.TracedRows; number >= 0; number--)
        {
            int[] columns = filter.Steps[number].Traced;
            if (resampled[number * Lanes + lane]) particle = ancestors[(number * Lanes + lane) * particles + particle];
            first -= columns.Length;
            int at = (first * particles + particle * columns.Length) * Lanes + lane;
            for (int row = 0; row < columns.Length; row++, at += Lanes)
            {
                if (float.IsNaN(path[packed ? first + row : columns[row]] += history[at])) fault = new(number, lane);
            }
        }
        return fault;
    }
}
