using Rookery.Files;

namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Simulate"/>.</summary>
public sealed record SimulationRequest
{
    /// <summary>
    /// The folder for the true values, the simulated data and their analysis file. If it is null, none are kept.
    /// </summary>
    public string? Out { get; init; }

    /// <inheritdoc cref="OutputRequest.Overwrite"/>
    public bool Overwrite { get; init; }

    /// <inheritdoc cref="FittingRequest.Overrides"/>
    public AnalysisOverrides Overrides { get; init; } = new();

    /// <inheritdoc cref="FittingRequest.Seed"/>
    public long? Seed { get; init; }
}
