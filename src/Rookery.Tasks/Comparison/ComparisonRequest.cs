namespace Rookery;

/// <summary>What the models of an average are weighted by.</summary>
public enum ModelWeighting
{
    /// <summary>The marginal likelihood, with all models equally likely beforehand.</summary>
    Evidence,

    /// <summary>The posterior mean of AICc.</summary>
    Aicc,
}

/// <summary>The settings of <see cref="Tasks.Compare"/>.</summary>
public sealed record ComparisonRequest : OutputRequest
{
    /// <summary>What the average is weighted by; the evidence by default.</summary>
    public ModelWeighting? Weights { get; init; }

    /// <summary>Whether to add the fits up as separate populations, even if their regions share names.</summary>
    public bool Sum { get; init; }
}
