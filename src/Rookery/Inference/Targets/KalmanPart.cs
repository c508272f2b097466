using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>
/// One part's Kalman filter, compiled. Its inputs are the shared coordinates and its own. Its outputs are the log of its
/// likelihood times its own priors, the mean and variance of its share in each joint total, and the log likelihood by step.
/// In a coupled space, each region's share of the first output follows.
/// </summary>
internal sealed class KalmanPart
{
    private const double LeastLogPrior = -1e5;

    private readonly Lazy<FilterTape> filter;

    /// <param name="coordinates">Of the model.</param>
    /// <param name="part">Counted from 0.</param>
    /// <param name="passes">Of the iterated filter.</param>
    /// <param name="exact">False makes the particle filter draw from the Gaussian approximation.</param>
    /// <param name="cancellation">Stops the compiling.</param>
    public KalmanPart(Coordinates coordinates, int part, int passes, bool exact, CancellationToken cancellation)
    {
        var (model, graph) = (coordinates.Model, new Graph(cancellation));
        var inputs = graph.Inputs(coordinates.Inputs(part + 1).Length);
        var point = coordinates.Embed(part + 1, inputs);
        var stateSpace =
            model.StateSpace(part, coordinates.ValuesAt(coordinates.Space.Coupled ? Tamed(coordinates, point) : point));
        var kalman = KalmanFilter.Record(graph, stateSpace, passes);
        Term[] logPriors = Array.ConvertAll(coordinates.BlocksOf(part), block => coordinates.LogPrior(point, block));
        var logPrior = Term.Sum(logPriors);
        var shares = new Term[2 * model.JointData.Count];
        foreach (var (total, mean, variance) in kalman.Shares) (shares[2 * total], shares[2 * total + 1]) = (mean, variance);
        var logPosterior = WherePossible(coordinates.LogPrior(point, 0) + logPrior, logPrior + kalman.LogLikelihood());
        Term[] byRegion = !coordinates.Space.Coupled ? [] : [.. logPriors.Zip(kalman.BlockLogLikelihoods, (prior, likelihood) =>
            WherePossible(coordinates.LogPrior(point, 0) + prior, prior + likelihood))];
        Tape = new(graph, inputs, [logPosterior, .. shares, .. kalman.LogLikelihoods, .. byRegion]);
        filter = new(() => new(graph, inputs, stateSpace, kalman, logPrior, model.Layout.Count, exact));
    }

    public Tape Tape { get; }

    /// <summary>The particle filter that this Kalman filter guides, compiled by the first thread to ask.</summary>
    public FilterTape Filter => filter.Value;

    /// <summary>
    /// A prior density below exp(-100,000) is zero in any arithmetic, so the likelihood is not consulted there. Heavy-tailed
    /// proposals do reach such points, where rates of a million overflow the filter.
    /// </summary>
    public static Term WherePossible(Term logPrior, Term logDensity) =>
        Term.IfPositive(logPrior - LeastLogPrior, logDensity, double.NegativeInfinity);

    /// <summary>
    /// With each impossible block at the middle of its priors, so that it does not spoil the factors of the others.
    /// </summary>
    private static Term[] Tamed(Coordinates coordinates, Term[] point)
    {
        Term[] tamed = [.. point];
        for (int block = 1; block < coordinates.Space.Blocks; block++)
        {
            var allowance = coordinates.LogPrior(point, 0) + coordinates.LogPrior(point, block) - LeastLogPrior;
            foreach (int row in Enumerable.Range(coordinates.Space.Start(block), coordinates.Space.Size(block)))
                tamed[row] = Term.IfPositive(allowance, point[row], 0);
        }
        return tamed;
    }
}
