using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// Records an extended Kalman filter for any state-space model. The model runs at its expected values, and its
/// derivatives by the last state and by each chance event carry the covariance forward.
/// </summary>
internal sealed class KalmanFilter
{
    // A yearly effect acts through a logistic curve, which a straight line through an average year follows badly in a
    // bad one. So the filter is run again about the smoothed effects, by steps of Gauss and Newton of bounded length.
    private const int Relinearisations = 3;
    private const double LongestShift = 1.25;

    // A nearly exact survey cancels most digits of the covariance. This much on the diagonal keeps it positive definite.
    private const double Jitter = 1e-5;

    private readonly Graph graph;
    private readonly IStateSpace model;
    private readonly int blocks;
    private readonly Term[][]? anchors;
    private readonly Dictionary<(int, int), Term> centres;
    private List<Addend> watched = [];
    private Place?[] places = [];

    private KalmanFilter(Graph graph, IStateSpace model, Term[][]? anchors, Dictionary<(int, int), Term> centres)
    {
        (this.graph, this.model, this.anchors, this.centres) = (graph, model, anchors, centres);
        blocks = model.Slots.Max(slot => slot.Block) + 1;
        for (int step = 0; step < model.Steps; step++) Advance(step);
    }

    public List<LinearStep> Steps { get; } = [];

    /// <summary>The approximate log likelihood after each step.</summary>
    public List<Term> LogLikelihoods { get; } = [];

    /// <summary>The filtered mean and variance of the model's part in each observation that lies beyond it.</summary>
    public List<(int Observation, Term Mean, Term Variance)> Shares { get; } = [];

    public static KalmanFilter Record(Graph graph, IStateSpace model)
    {
        var filter = new KalmanFilter(graph, model, anchors: null, centres: []);
        for (int round = 0; round < Relinearisations
            && filter.Steps.Exists(step => step.Noises.Exists(noise => noise.Anchor is not null)); round++)
            filter = new(graph, model, NoiseSmoother.Anchors(filter.Steps, LongestShift), centres: []);
        return filter;
    }

    /// <summary>
    /// Steps to guide particles by. A count's parabola is taken at the prediction, which in a small colony can be a fraction of
    /// what all the data point to. It then asks far too much of the particles, so it is taken again at the smoothed mean
    /// (Durbin and Koopman 1997).
    /// </summary>
    public List<LinearStep> Recentred() => Steps.Exists(step => step.Pulls.Exists(pull => pull.Count is not null))
        ? new KalmanFilter(graph, model, anchors, NoiseSmoother.Centres(Steps)).Steps
        : Steps;

    /// <summary>
    /// Laplace's approximation to the log likelihood of one observation of a normal truth. It is taken at the updated
    /// mean, so it never exceeds the highest value of the observation's own density.
    /// </summary>
    public static (Term LogLikelihood, Term Score, Term Information) Weigh(IErrorModel error, Term mean, Term variance)
    {
        if (variance.IsZero) return (error.SmoothLogDensity(mean), 0, 0);
        var (score, information) = error.Slope(mean, variance);
        var surprise = 1 + variance * information;
        var gain = score * (1 / surprise);
        var shift = variance * gain;
        return (error.SmoothLogDensity(mean + shift) - 0.5 * (shift * gain + Log(surprise)), score, information);
    }

    private void Advance(int number)
    {
        var differentiator = new Differentiator(graph);
        var (state, variables) = PerturbState(differentiator);
        var linear = new LinearStep(blocks);
        var step =
            model.Advance(number, state, new MomentChance(differentiator, variables.Count, linear.Noises, anchors?[number]));
        Track(step, linear, differentiator, variables);
        for (int block = 0; block < blocks; block++) Predict(linear, block);
        Steps.Add(linear);

        var logLikelihood = (number == 0 ? 0 : LogLikelihoods[^1]) + step.LogAllowed;
        int next = state.Length;
        foreach (var (index, observation) in step.Observations.Index())
        {
            logLikelihood += Update(linear, observation, index, next);
            next += observation.Truth.Count;
        }
        foreach (var share in step.Shares)
        {
            var (mean, variance) = Moments(linear, next, share.Truth.Count);
            Shares.Add((share.Observation, mean, variance));
            next += share.Truth.Count;
        }
        LogLikelihoods.Add(logLikelihood);
        KeepCountsPositive(linear);
    }

    /// <summary>The last filtered state, with each uncertain row made a variable.</summary>
    private (Term[] State, List<Place> Variables) PerturbState(Differentiator differentiator)
    {
        var state = new Term[model.Slots.Count];
        var variables = new List<Place>();
        for (int slot = 0; slot < state.Length && Steps.Count > 0; slot++)
        {
            if (places[slot] is not { } place)
            {
                state[slot] = watched[slot].Value;
                continue;
            }
            var block = Steps[^1].Blocks[place.Block];
            int first = block.Sources[place.Row];
            state[slot] = first < slot ? state[first] : differentiator.Perturb(block.Filtered[place.Row], variables.Count);
            if (first == slot) variables.Add(place);
        }
        return (state, variables);
    }

    /// <summary>Gives each distinct uncertain quantity a row, and sorts its derivatives into transition and noise.</summary>
    private void Track(Step step, LinearStep linear, Differentiator differentiator, List<Place> variables)
    {
        watched = LinearStep.Watched(model, step);
        places = new Place?[watched.Count];
        for (int source = 0; source < watched.Count; source++)
        {
            var (index, value) = watched[source];
            var gradient = differentiator.Gradient(value);
            if (gradient.Length == 0) continue;
            var block = linear.Blocks[index];
            int row = 0;
            while (row < block.Rows && !block.Predicted[row].IsSame(value)) row++;
            places[source] = new(index, row);
            if (row < block.Rows) continue;

            block.Sources.Add(source);
            block.Predicted.Add(value);
            block.Transition.Add([]);
            foreach (var (variable, slope) in gradient)
            {
                if (variable >= variables.Count) linear.Noises[variable - variables.Count].Effects.Add((new(index, row), slope));
                else if (variables[variable].Block == index) block.Transition[row].Add(new(variables[variable].Row, slope));
            }
        }
    }

    private void Predict(LinearStep linear, int index)
    {
        var block = linear.Blocks[index];
        var covariance =
            Symmetric.Sandwich(block.Transition, Steps.Count == 0 ? new Term[0, 0] : Steps[^1].Blocks[index].Covariance);
        foreach (var noise in linear.Noises)
        {
            foreach (var (first, firstSlope) in noise.Effects)
            {
                foreach (var (second, secondSlope) in noise.Effects)
                {
                    if (first.Block != index || second.Block != index || second.Row > first.Row) continue;
                    covariance[second.Row, first.Row] = covariance[first.Row, second.Row] += noise.Variance * firstSlope
                        * secondSlope;
                }
            }
        }
        (block.Filtered, block.Covariance) = ([.. block.Predicted], covariance);
        foreach (var noise in linear.Noises)
        {
            foreach (var (place, slope) in noise.Effects)
            {
                if (place.Block == index) block.Filtered[place.Row] -= slope * (noise.Anchor ?? 0);
            }
        }
    }

    private (Term Mean, Term Variance) Moments(LinearStep linear, int first, int count)
    {
        Term mean = 0, variance = 0;
        for (int source = first; source < first + count; source++)
        {
            mean += places[source] is { } known ? linear.Blocks[known.Block].Filtered[known.Row] : watched[source].Value;
            if (places[source] is { } place) variance += linear.Blocks[place.Block].Covariance[place.Row, place.Row];
        }
        return (mean, Max(variance, 0));
    }

    private Term Update(LinearStep linear, Observation observation, int index, int first)
    {
        var (mean, variance) = Moments(linear, first, observation.Truth.Count);
        var (logLikelihood, score, information) = Weigh(observation.Error, mean, variance);
        if (centres.TryGetValue((Steps.Count - 1, index), out var centre))
        {
            (score, information) = observation.Error.Slope(centre, 0);
            score -= information * (mean - centre);
        }
        var kept = 1 / (1 + variance * information);
        for (int source = first; source < first + observation.Truth.Count; source++)
        {
            if (places[source] is not { } place) continue;
            var block = linear.Blocks[place.Block];
            var column = Symmetric.Column(block.Covariance, place.Row);

            // The other blocks of a sum are taken at their updated means.
            var own = block.Filtered[place.Row] - block.Predicted[place.Row];
            var others = observation.Truth.Count == 1 ? 0 : (variance - column[place.Row]) * (score * kept);
            linear.Pulls.Add(
                new(place, score + information * (own - others), information, column, score * kept, information * kept)
                {
                    Count = observation is { Error.IsCount: true, Truth.Count: 1 } ? (index, mean) : null,
                });

            for (int row = 0; row < block.Rows; row++)
            {
                block.Filtered[row] += column[row] * (score * kept);
                block.Covariance[row, row] *= 1 + Jitter;
            }
            Symmetric.SubtractOuter(block.Covariance, column, information * kept);
        }
        return logLikelihood;
    }

    private void KeepCountsPositive(LinearStep linear)
    {
        foreach (var block in linear.Blocks)
        {
            for (int row = 0; row < block.Rows; row++)
            {
                int source = block.Sources[row];
                if (source < model.Slots.Count && model.Slots[source].IsCount
                    && !block.Filtered[row].IsSame(block.Predicted[row]))
                {
                    block.Filtered[row] = Max(block.Filtered[row], 0);
                }
            }
        }
    }
}
