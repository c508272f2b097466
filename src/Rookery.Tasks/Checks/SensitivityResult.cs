using Rookery.Assessment;

namespace Rookery;

/// <summary>
/// The result of <see cref="Tasks.Sensitivity"/>. Its tables are <c>sensitivity</c>, and <c>alternative</c> if other priors
/// were tried.
/// </summary>
public sealed class SensitivityResult : TaskResult
{
    internal SensitivityResult(ResultContent content, Posterior fit, AlternativePrior? alternative) : base(content) =>
        (LastTotal, AlternativeTotal, Refitted) = (fit.LastTotal, alternative?.LastTotal, alternative?.Refit is not null);

    /// <summary>The total population in the last year, with the fit's own priors.</summary>
    public Summary LastTotal { get; }

    /// <summary>The same with the other priors; null if none were given, or if the fit with them failed.</summary>
    public Summary? AlternativeTotal { get; }

    /// <summary>Whether that comes from a new fit, and not from reweighting the draws.</summary>
    public bool Refitted { get; }
}
