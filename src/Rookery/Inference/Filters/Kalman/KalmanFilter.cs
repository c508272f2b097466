using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// Records an extended Kalman filter for any state-space model (Durbin and Koopman 2012, chapters 4 and 10). The model runs
/// at its expected values. Its derivatives A by the last state and B by the chance events, whose variances are D, give
/// <c>P = A P A' + B D B'</c>. An observation of row h, with score s and information i, then adds <c>P h s / (1 + i h'P h)</c>
/// to the mean. The first pass is made linear about its own filtered means, and a later one about the smoothed means of the
/// pass before (Bell 1994).
/// </summary>
internal sealed class KalmanFilter
{
    // A nearly exact survey cancels most digits of the covariance. This much on the diagonal keeps it positive definite.
    private const double Jitter = 1e-5;

    // Very eager movement between blocks can multiply a variance by a million every year, until it overflows.
    private const double MostVariance = 1e16;

    // An observation's parabola is taken within this factor of its prediction.
    private const double FurthestCentre = 3, LeastCountCentre = 0.1;

    // A third or later pass that raises the log likelihood by more than this has not settled, and is not believed.
    private const double UnsettledGain = 3;

    private readonly Graph graph;
    private readonly IStateSpace model;
    private readonly int blocks;
    private readonly KalmanFilter? previous;
    private readonly SmoothedStep[]? smoothed;
    private List<Addend> watched = [];

    private KalmanFilter(Graph graph, IStateSpace model, KalmanFilter? before)
    {
        (this.graph, this.model, previous, smoothed) = (graph, model, before, before?.Smoothed);
        blocks = model.Slots.Max(slot => slot.Block) + 1;
        BlockLogLikelihoods = new Term[blocks];
        for (int step = 0; step < model.Steps; step++) Advance(step);
    }

    public List<LinearStep> Steps { get; } = [];

    /// <summary>
    /// The approximate log likelihood, with what the stand-ins for the year effects got wrong put right. That can be worked out
    /// from the cavities before this pass, or from those after it. They agree once the passes settle. Where they do not, either
    /// may be far too high and make a false mode, so the lower is taken.
    /// </summary>
    public Term LogLikelihood()
    {
        if (!model.HasYearEffects) return LogLikelihoods[^1];
        return previous?.previous is null ? Corrected() : Min(Corrected(), previous.Corrected() + UnsettledGain);
    }

    /// <summary>That of the linear model alone, after each step.</summary>
    public List<Term> LogLikelihoods { get; } = [];

    /// <summary>The terms of the log likelihood that come from observations of one block alone.</summary>
    public Term[] BlockLogLikelihoods { get; }

    /// <summary>The filtered mean and variance of the model's part in each observation that lies beyond it.</summary>
    public List<(int Observation, Term Mean, Term Variance)> Shares { get; } = [];

    /// <summary>Whether any observation is a count, whose parabola depends much on where it is taken.</summary>
    public bool HasCounts { get; private set; }

    private SmoothedStep[] Smoothed => field ??= KalmanSmoother.Smooth(Steps);

    /// <summary>The last of so many passes.</summary>
    public static KalmanFilter Record(Graph graph, IStateSpace model, int passes)
    {
        var filter = new KalmanFilter(graph, model, before: null);
        for (int pass = 1; pass < passes; pass++) filter = filter.Again();
        return filter;
    }

    /// <summary>One more pass, made linear about what this one says given all the data.</summary>
    public KalmanFilter Again() => new(graph, model, this);

    /// <summary>
    /// Laplace's approximation to the log likelihood of one observation of a normal truth. It is taken at the updated
    /// mean, so it never exceeds the highest value of the observation's own density. A small count has a better form.
    /// </summary>
    /// <param name="error">The observation.</param>
    /// <param name="mean">Of the truth.</param>
    /// <param name="variance">Of the truth.</param>
    /// <param name="centre">Where to take the observation's parabola, if not at the mean.</param>
    public static (Term LogLikelihood, Term Score, Term Information) Weigh(
        IErrorModel error, Term mean, Term variance, Term? centre = null)
    {
        if (variance.IsZero) return (error.SmoothLogDensity(mean), 0, 0);
        var (score, information) = error.Slope(centre ?? mean, centre is null ? variance : 0);
        score -= information * (mean - (centre ?? mean));
        var surprise = 1 + variance * information;
        var gain = score * (1 / surprise);
        var shift = variance * gain;
        var predictive = centre is null ? error.Predictive(mean, variance) : null;
        return (predictive ?? error.SmoothLogDensity(mean + shift) - 0.5 * (shift * gain + Log(surprise)), score, information);
    }

    private Term Corrected()
    {
        Term before = 0, after = 0;
        foreach (var (noise, cavity) in Steps.Zip(Smoothed).SelectMany(pair => pair.First.Noises.Zip(pair.Second.Cavities)))
        {
            if (noise.Site is { } site) (before, after) = (before + site.LogCorrection(), after + site.LogCorrection(cavity));
        }
        return LogLikelihoods[^1] + Min(before, after);
    }

    private void Advance(int number)
    {
        var last = Steps.LastOrDefault();
        var linear =
            new LinearStep([.. Enumerable.Range(0, blocks).Select(block => new TrackedBlock(last?.Blocks[block].Rows ?? 0))]);
        var state = AnchoredState(last);
        var rateData = model.HasYearEffects ? new RateData(graph, model, number, state) : null;

        var differentiator = new Differentiator(graph, joinable: state.Length);
        var variables = Perturb(state, last, differentiator);
        var step = model.Advance(number, state, new MomentChance(differentiator, state.Length, linear.Noises, (noise, effect) =>
            new(new(effect, rateData!.Of(noise)), smoothed?[number].Cavities[noise])));
        watched = LinearStep.Watched(model, step);
        Linearisation.Fill(linear, watched, differentiator, variables);
        Predict(linear, last);
        Steps.Add(linear);

        var logLikelihood = LogLikelihoods.LastOrDefault() + step.LogAllowed;
        int next = state.Length;
        foreach (var (index, observation) in step.Observations.Index())
        {
            var own = rateData?.Holds(index) == true ? 0 : Update(linear, observation, next);
            if (observation.Truth is [var only]) BlockLogLikelihoods[only.Block] += own;
            logLikelihood += own;
            next += observation.Truth.Count;
        }
        foreach (var share in step.Shares)
        {
            var (mean, variance) = Moments(linear, next, share.Truth.Count);
            Shares.Add((share.Observation, mean, variance));
            next += share.Truth.Count;
        }
        LogLikelihoods.Add(logLikelihood);
        foreach (var block in linear.Blocks) ChooseAnchor(block, number);
    }

    private Term[] AnchoredState(LinearStep? last)
    {
        var state = new Term[model.Slots.Count];
        for (int slot = 0; slot < state.Length && last is not null; slot++)
            state[slot] = last.Places[slot] is { } place ? last.Blocks[place.Block].Anchor[place.Row] : watched[slot].Value;
        return state;
    }

    /// <summary>
    /// Makes each uncertain row of the state a variable, numbered by its first slot, and gives the rows' places.
    /// </summary>
    private static Place?[] Perturb(Term[] state, LinearStep? last, Differentiator differentiator)
    {
        for (int slot = 0; slot < state.Length && last is not null; slot++)
        {
            if (last.Places[slot] is not { } place) continue;
            int first = last.Blocks[place.Block].Sources[place.Row];
            state[slot] = first < slot ? state[first] : differentiator.Perturb(state[slot], slot);
        }
        return last?.Places[..state.Length] ?? new Place?[state.Length];
    }

    private static void Predict(LinearStep linear, LinearStep? last)
    {
        foreach (var (index, block) in linear.Blocks.Index())
        {
            var earlier = last?.Blocks[index] ?? new(0);
            var offsets = block.Transition.Times([.. earlier.Filtered.Zip(earlier.Anchor, (mean, anchor) => mean - anchor)]);
            block.Filtered = [.. block.Origin.Zip(offsets, (origin, offset) => origin + offset)];
            block.Covariance = block.Transition.Forward(earlier.Covariance);
            if (linear.Blocks.Length > 1) Symmetric.Bound(block.Covariance, MostVariance);
        }
        foreach (var noise in linear.Noises)
        {
            foreach (var ((index, row), slope) in noise.Effects)
            {
                var block = linear.Blocks[index];
                block.Filtered[row] += slope * noise.Mean;
                foreach (var (other, otherSlope) in noise.Effects)
                {
                    if (other.Block != index || other.Row > row) continue;
                    block.Covariance[other.Row, row] = block.Covariance[row, other.Row] += noise.Variance * slope * otherSlope;
                }
            }
        }
    }

    private (Term Mean, Term Variance) Moments(LinearStep linear, int first, int count)
    {
        Term mean = 0, variance = 0;
        for (int source = first; source < first + count; source++)
        {
            mean += linear.Places[source] is { } known ? linear.Blocks[known.Block].Filtered[known.Row] : watched[source].Value;
            if (linear.Places[source] is { } place) variance += linear.Blocks[place.Block].Covariance[place.Row, place.Row];
        }
        return (mean, Max(variance, 0));
    }

    /// <summary>
    /// The smoothed truth behind an observation, if there is one yet. That of a count is never put below the prediction, since
    /// a count's parabola sharpens without bound towards zero.
    /// </summary>
    private Term? Centre(Observation observation, int first, Term mean)
    {
        if (smoothed is null) return null;
        var values = smoothed[Steps.Count - 1].Values;
        var centre =
            Sum(Enumerable.Range(first, observation.Truth.Count).Select(source => values[source] ?? watched[source].Value));
        if (!observation.Error.IsCount) return Max(centre, mean / FurthestCentre);
        var least = Max(mean, LeastCountCentre);
        return Min(Max(centre, least), FurthestCentre * least);
    }

    private Term Update(LinearStep linear, Observation observation, int first)
    {
        HasCounts |= observation.Error.IsCount;
        var (mean, variance) = Moments(linear, first, observation.Truth.Count);
        var (logLikelihood, score, information) = Weigh(observation.Error, mean, variance, Centre(observation, first, mean));
        var kept = 1 / (1 + variance * information);
        for (int source = first; source < first + observation.Truth.Count; source++)
        {
            if (linear.Places[source] is not { } place) continue;
            var block = linear.Blocks[place.Block];
            var column = Symmetric.Column(block.Covariance, place.Row);

            // The other blocks of a sum are taken at their updated means.
            var own = block.Filtered[place.Row] - block.Origin[place.Row];
            var others = observation.Truth.Count == 1 ? 0 : (variance - column[place.Row]) * (score * kept);
            linear.Updates.Add(
                new(place, score + information * (own - others), information, column, score * kept, information * kept));

            for (int row = 0; row < block.Rows; row++)
            {
                block.Filtered[row] += column[row] * (score * kept);
                block.Covariance[row, row] *= 1 + Jitter;
            }
            Symmetric.SubtractOuter(block.Covariance, column, information * kept);
        }
        return logLikelihood;
    }

    private void ChooseAnchor(TrackedBlock block, int number)
    {
        block.Anchor = [.. block.Filtered];
        for (int row = 0; row < block.Rows; row++)
        {
            int source = block.Sources[row];
            if (source >= model.Slots.Count) continue;
            var value = smoothed?[number].Values[source] ?? block.Filtered[row];
            if (value.IsSame(block.Origin[row]) && !model.HasYearEffects) continue;
            if (!model.Slots[source].IsCount) block.Anchor[row] = Clamp(value, 0, 1);
            else if (smoothed is not null) block.Anchor[row] = Clamp(value, 0, Year.MostAnimals);
            else if (!model.HasYearEffects) block.Anchor[row] = block.Filtered[row] = Max(value, 0);

            // Catches may wipe out a herd in average years that good ones would save, and nothing is linear about no animals.
            else block.Anchor[row] = Clamp(Max(value, Sqrt(Max(block.Covariance[row, row], 0))), 0, Year.MostAnimals);
        }
    }
}
