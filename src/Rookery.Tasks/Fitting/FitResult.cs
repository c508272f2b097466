namespace Rookery;

/// <summary>
/// The result of <see cref="Tasks.Fit"/>. Its tables are <c>estimates</c>, <c>parameters</c> and those under <c>derived/</c>.
/// Pass it to any task that takes a fit.
/// </summary>
public sealed class FitResult : RunResult
{
    private readonly Lazy<Posterior> posterior;
    private readonly Lazy<NamedDraws> draws;

    internal FitResult(ResultContent content, SavedRun? saved, Lazy<Posterior> posterior) : base(content, saved) =>
        (this.posterior, draws) = (posterior, new(() => new(posterior.Value)));

    /// <summary>The estimates and parameters, and whether the fit converged.</summary>
    public Posterior Posterior => posterior.Value;

    /// <summary>The total population in the last year.</summary>
    public Summary LastTotal => Posterior.LastTotal;

    /// <summary>The draws by name. As in a fit folder, at most 10,000 are kept; the summaries rest on all of them.</summary>
    public NamedDraws Draws => draws.Value;
}
