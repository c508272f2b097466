using static System.FormattableString;

namespace Rookery.Assessment.Advice;

/// <summary>What a reader must know before taking a quota.</summary>
internal static class QuotaWarnings
{
    private const double NotableShortfall = 0.25, NotableRounding = 0.05;

    /// <summary>The chances of a fall below 70% and below 30% of the largest size that count as high.</summary>
    private const double HighBelow70 = 0.2, HighBelow30 = 0.05;

    public static IEnumerable<Warning> Of(QuotaAdvice advice) =>
    [
        .. OfLimits(advice),
        .. OfSum(advice),
        .. advice.Rule.Kind == RuleKind.N70 ? [] : advice.Distinct.SelectMany(quota => OfFall(advice, quota)),
        .. advice.Mix.Warnings([.. advice.Fits.Areas[^1].Regions.Where(region => advice.Quotas[region].Animals > 0)]),
        .. advice.Rule.Kind == RuleKind.Stable ? [] : advice.Largest.Warnings(advice.Fits.Distinct),
    ];

    /// <summary>Paths that miss the aim may well run out of animals too, so only a chance beyond theirs counts.</summary>
    public static bool OftenUnfilled(QuotaRule rule, Quota quota) =>
        quota.Limit is QuotaLimit.Rule or QuotaLimit.OtherRegion
        && quota.Point.Shortfall.Value > Math.Max(NotableShortfall, 1.05 - rule.Probability);

    private static IEnumerable<Warning> OfLimits(QuotaAdvice advice)
    {
        string Named(Func<Quota, bool> which) =>
            Prose.List(advice.Distinct.Where(which).Select(quota => FittedModels.NameOf(quota.Area)));

        if (Named(quota => quota.Limit == QuotaLimit.FailsWithNoCatch) is [_, ..] failing)
        {
            yield return Warning.Caution(
                "rule-missed-with-no-catch", failing,
                "The population misses the target even with no catch, so the quota is zero.",
                "Use 'rookery project' to see how it fares with no catch.");
        }
        if (Named(quota => quota.Limit == QuotaLimit.Supply) is [_, ..] unbounded)
        {
            yield return Warning.Caution(
                "quota-limited-by-supply", unbounded,
                $"No catch of this mix breaks the rule within {advice.Rule.Years} years, so the quota is only the most that "
                + "can be taken every year. It need not be sustainable.",
                "Try more --years, or a mix with older seals.");
        }
        if (Named(quota => quota.Limit == QuotaLimit.OtherRegion) is [_, ..] sources)
        {
            yield return Warning.Check(
                "quota-limited-by-neighbour", sources,
                "The quota is lower than the rule would allow here, because a region with no quota meets the rule only with the "
                + "seals that move into it.",
                "Use 'rookery project' to try other ways of sharing the catch.");
        }
        if (Named(quota => OftenUnfilled(advice.Rule, quota)) is [_, ..] scarce)
        {
            yield return Warning.Caution(
                "quota-often-unfilled", scarce, "There are often too few animals of some age to fill the quota.",
                "Do not make up what is missing from other ages or regions: the risk that is stated would not hold.");
        }
        bool Rounded(Quota quota) =>
            quota.Area.Regions is [int only] && advice.Mix.RoundedAway(only, quota.Records[only]) > NotableRounding;
        if (Named(Rounded) is [_, ..] small)
        {
            yield return Warning.Caution(
                "quota-of-few-animals", small,
                "The model takes whole pups and whole females of each class, so it rounds part of this small catch away, and the "
                + "true risk is higher than is stated.",
                "Use 'rookery project' with a plan of whole pups and females, in some years only if need be.");
        }
    }

    private static IEnumerable<Warning> OfSum(QuotaAdvice advice)
    {
        var (sum, allowed) = (advice.Sum, 1 - advice.Rule.Probability);
        if (advice.Rule.Kind == RuleKind.Pbr || sum.Catch == 0 || sum.Risk.Value <= allowed + 2 * sum.Risk.Mcse) yield break;
        yield return Warning.Caution(
            "sum-breaks-rule", FittedModels.NameOf(advice.Fits.Areas[^1]),
            Invariant($"With all the regions' quotas taken, its risk is {sum.Risk.Value:0.#%}, ")
            + Invariant($"where the rule allows {allowed:0.#%}."),
            "If the rule must hold for the whole population too, take no more than the quota in the Total row.");
    }

    /// <summary>Neither PBR nor a stable median looks at how far the unlucky paths fall.</summary>
    private static IEnumerable<Warning> OfFall(QuotaAdvice advice, Quota quota)
    {
        // The whole population is judged under the catch that is advised, which is the regions' own.
        var point = quota.Area.Name == Estimate.Total ? advice.Sum : quota.Point;
        if (point.Catch == 0 || (point.Below70.Value <= HighBelow70 && point.Below30.Value <= HighBelow30)) yield break;
        yield return Warning.Caution(
            "deep-fall-risk", FittedModels.NameOf(quota.Area),
            Invariant($"Under this catch the chance is {point.Below70.Value:0%} that by {advice.EndYear} the population has ")
            + Invariant($"been below 70% of its largest size ({quota.Curve[0].Below70.Value:0%} with no catch), ")
            + Invariant($"and {point.Below30.Value:0%} that it has been below 30%."),
            $"The {advice.Rule.Name} rule does not limit that risk. Compare the quota of --rule n70.");
    }
}
