namespace Rookery.Assessment.Advice;

internal enum RuleKind
{
    /// <summary>The largest constant catch under which the population stays above a share of its largest size.</summary>
    N70,

    /// <summary>Potential biological removal.</summary>
    Pbr,

    /// <summary>The largest constant catch under which the population ends no smaller than its present median.</summary>
    Stable,
}

/// <summary>A rule for setting a catch, with its numbers.</summary>
internal sealed record QuotaRule(RuleKind Kind)
{
    public string Name => Kind.ToString().ToLowerInvariant();

    /// <summary>The share of the largest estimated size to stay above. Under PBR it only sets the risk that is shown.</summary>
    public double Level { get; init; } = 0.7;

    /// <summary>The chance with which the aim must be met.</summary>
    public double Probability { get; init; } = Kind == RuleKind.Stable ? 0.5 : 0.8;

    /// <summary>The horizon, counted from the fit's last year.</summary>
    public int Years { get; init; } = 15;

    public double Rmax { get; init; } = 0.12;

    public double RecoveryFactor { get; init; } = 0.5;

    /// <summary>The quantile of the population that is Nmin.</summary>
    public double NminQuantile { get; init; } = 0.2;

    /// <summary>The share of pups in every region's catch; null for that of its own recent removals.</summary>
    public double? PupShare { get; init; }

    /// <summary>The shares of single regions, by name, which override <see cref="PupShare"/>.</summary>
    public IReadOnlyDictionary<string, double> RegionPupShares { get; init; } = new Dictionary<string, double>();

    /// <summary>The last year that may give the largest size; null for the last with data.</summary>
    public int? LargestTo { get; init; }

    /// <summary>How many years of removals count as recent. With 0, all ages are taken in proportion.</summary>
    public int MixYears { get; init; } = 10;

    /// <summary>PBR limits deaths from all human causes. The other rules give a catch as it would be recorded.</summary>
    public bool CountsDeaths => Kind == RuleKind.Pbr;

    public double? StatedPupShare(string region) => RegionPupShares.TryGetValue(region, out double share) ? share : PupShare;
}
