namespace Rookery;

/// <summary>A rule for setting a yearly catch.</summary>
public enum ManagementRule
{
    /// <summary>The largest constant catch under which the population stays above a share of its largest size.</summary>
    N70,

    /// <summary>Potential biological removal.</summary>
    Pbr,

    /// <summary>The largest constant catch under which the population ends no smaller than its present median.</summary>
    Stable,
}

/// <summary>The settings of <see cref="Tasks.Quota"/>. A setting that the rule does not use is refused.</summary>
public sealed record QuotaRequest : AdviceRequest
{
    /// <summary>The rule.</summary>
    public required ManagementRule Rule { get; init; }

    /// <summary>How many years to look ahead from the fit's last year; 15 by default.</summary>
    public int? Years { get; init; }

    /// <summary>
    /// The share of the largest estimated size to stay above; 0.7 by default. For PBR it only sets the risk shown.
    /// </summary>
    public double? Level { get; init; }

    /// <summary>The chance with which the target must be met. The default is 0.8 for N70, and 0.5 for Stable.</summary>
    public double? Probability { get; init; }

    /// <summary>For PBR, the largest rate of increase; 0.12 by default.</summary>
    public double? Rmax { get; init; }

    /// <summary>For PBR, the recovery factor; 0.5 by default.</summary>
    public double? RecoveryFactor { get; init; }

    /// <summary>For PBR, the quantile of the population that is taken as Nmin; 0.2 by default.</summary>
    public double? NminQuantile { get; init; }

    /// <summary>
    /// The share of pups in the catch. By default it is as in each region's recent removals, or its population.
    /// </summary>
    public double? PupShare { get; init; }

    /// <summary>The shares of pups in single regions, by name. They override <see cref="PupShare"/>.</summary>
    public IReadOnlyDictionary<string, double> RegionPupShares { get; init; } = new Dictionary<string, double>();

    /// <summary>How many years of removals count as recent; 10 by default. With 0, all ages are taken in proportion.</summary>
    public int? MixYears { get; init; }

    /// <inheritdoc cref="ProjectionRequest.LargestTo"/>
    public int? LargestTo { get; init; }
}
