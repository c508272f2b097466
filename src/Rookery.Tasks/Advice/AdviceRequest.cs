namespace Rookery;

/// <summary>
/// What the requests for advice share. The overrides, method, ESS and replicates apply only to an analysis file, which is
/// fitted first.
/// </summary>
public abstract record AdviceRequest : FittingRequest
{
    private protected AdviceRequest()
    {
    }

    /// <summary>The number of futures to simulate; 10,000 by default.</summary>
    public int? Paths { get; init; }

    /// <summary>Tables of future covariates, each as <c>NAME=FILE</c>. Years with no value are drawn from past years.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>A table of future multipliers on pup survival. Years outside its span are drawn from past years.</summary>
    public string? PupMultiplier { get; init; }

    /// <summary>The earliest past year to draw from; by default the first that each table covers.</summary>
    public int? ResampleFrom { get; init; }

    /// <summary>Keys of these tables, as in an analysis file, each as in <c>removals.sexes=both</c>.</summary>
    public IReadOnlyList<string> TableKeys { get; init; } = [];
}
