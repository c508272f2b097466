namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Sensitivity"/>.</summary>
public sealed record SensitivityRequest : OutputRequest
{
    /// <summary>Other priors to try, all together, each as in <c>fecundity=beta(mean=0.8,sd=0.05)</c>.</summary>
    public IReadOnlyList<string> Priors { get; init; } = [];

    /// <summary>Whether to fit again with those priors, even where reweighting the draws would be enough.</summary>
    public bool Refit { get; init; }

    /// <summary>The effective sample size of such a fit; 2000 by default.</summary>
    public int? Ess { get; init; }

    /// <inheritdoc cref="FittingRequest.Threads"/>
    public int? Threads { get; init; }
}
