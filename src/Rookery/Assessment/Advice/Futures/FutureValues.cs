using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>What the user says of future covariates and pup multipliers, beyond what the analysis holds.</summary>
internal sealed record FutureValues
{
    public IReadOnlyDictionary<string, IReadOnlyList<YearlyValue>> Covariates { get; init; } =
        new Dictionary<string, IReadOnlyList<YearlyValue>>();

    public IReadOnlyList<YearlyValue> PupMultipliers { get; init; } = [];

    /// <summary>The earliest past year that may stand in for a future one.</summary>
    public int? ResampleFrom { get; init; }
}
