using Rookery.Assessment.Advice;
using Rookery.Files;

namespace Rookery;

/// <summary>
/// The result of <see cref="Tasks.Quota"/>. Its tables are <c>quota</c>, <c>risk-curve</c>, <c>removals-by-region</c> and
/// <c>removals-total</c>. Quotas are animals a year, of both sexes.
/// </summary>
public sealed class QuotaResult : AdviceResult
{
    internal QuotaResult(ResultContent content, AdviceRecord record, QuotaAdvice advice) : base(content, record)
    {
        Regions = [.. advice.Quotas.SkipLast(1).Select(quota => new AreaQuota(quota))];
        WholePopulation = new(advice.Quotas[^1]);
        (SumOfRegions, RiskOfSum, CountsDeaths) = (advice.Sum.Catch, advice.Sum.Risk.Value, advice.Rule.CountsDeaths);
    }

    /// <summary>The quota of each region. They hold when all are taken together.</summary>
    public IReadOnlyList<AreaQuota> Regions { get; }

    /// <summary>The sum of those quotas. This is the advice for the total catch.</summary>
    public double SumOfRegions { get; }

    /// <summary>The chance that the whole population misses the target when every region takes its quota.</summary>
    public double RiskOfSum { get; }

    /// <summary>The rule applied only to the whole population. Under this catch, a single region may miss the target.</summary>
    public AreaQuota WholePopulation { get; }

    /// <summary>Whether the quotas count all deaths that people cause, as PBR does, and not only the recorded catch.</summary>
    public bool CountsDeaths { get; }
}

/// <summary>The quota of a region, or of the whole population.</summary>
public sealed class AreaQuota
{
    internal AreaQuota(Quota quota) =>
        (Region, Animals, Mcse, Risk) = (quota.Area.Name, quota.Animals, quota.Mcse, quota.Point.Risk.Value);

    /// <summary>A region, or <see cref="Estimate.Total"/>.</summary>
    public string Region { get; }

    /// <summary>The animals that may be taken each year.</summary>
    public double Animals { get; }

    /// <summary>Its Monte Carlo standard error; null if that is not known.</summary>
    public double? Mcse { get; }

    /// <summary>The chance of missing the target under this quota.</summary>
    public double Risk { get; }
}
