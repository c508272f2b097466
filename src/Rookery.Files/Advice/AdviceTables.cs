using Rookery.Assessment.Advice;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>The tables of <c>project</c>, <c>quota</c> and <c>survey-value</c>.</summary>
internal static class AdviceTables
{
    public static void Write(Projection projection, AdviceRecord record, string folder)
    {
        Of(projection).Write(folder);
        record.Write(folder, ("to", projection.To));
    }

    public static NamedTables Of(Projection projection)
    {
        string basis = AdviceRecord.Basis(projection.Fits);
        ResultTable Estimates(IReadOnlyList<Estimate> rows, string scenario) =>
            SummaryTables.Estimates(rows, basis).With("scenario", _ => scenario);
        ResultTable estimates = Estimates([], ""), differences = Estimates([], "");
        var risks = new ResultTable(
            "scenario", "region", "level", "year", "probability", "probability_by_then", "mcse", "mcse_by_then", "basis");
        var shortfalls = new ResultTable(
            "scenario", "region", "year", "planned", "probability", "probability_by_then", "mean_missing", "basis");
        foreach (var result in projection.Results)
        {
            var (name, removals) = result.Scenario;
            foreach (var row in Estimates(result.Estimates, name).Rows) estimates.Add([.. row]);
            foreach (var row in Estimates(result.Differences, name).Rows) differences.Add([.. row]);
            foreach (var (level, year, inYear, byThen) in result.Risks)
                risks.Add(name, level.Area.Name, level.Size, year, inYear.Value, byThen.Value, inYear.Mcse, byThen.Mcse, basis);
            foreach (var (area, year, inYear, byThen, missing) in result.Shortfalls)
            {
                double planned = removals.Where(each => each.Year == year && area.Regions.Contains(each.Region))
                    .Sum(each => each.Animals);
                shortfalls.Add(name, area.Name, year, planned, inYear.Value, byThen.Value, missing, basis);
            }
        }
        NamedTables tables = new() { [SummaryTables.EstimatesName] = estimates, ["shortfall.csv"] = shortfalls };
        if (differences.Rows.Count > 0) tables["differences.csv"] = differences;
        if (risks.Rows.Count > 0) tables["risk.csv"] = risks;
        return tables;
    }

    public static void Write(QuotaAdvice advice, AdviceRecord record, string folder)
    {
        Of(advice).Write(folder);
        (record with { RegionPupShares = advice.Rule.RegionPupShares })
            .Write(folder, [.. Settings(advice.Rule), ("largest_to", advice.Largest.LastYear)]);
    }

    public static NamedTables Of(QuotaAdvice advice)
    {
        var (rule, mix, basis) = (advice.Rule, advice.Mix, AdviceRecord.Basis(advice.Fits));
        var quotas = new ResultTable(
            "region", "rule", "quota", "mcse", "counts", "sexes", "recorded", "pups", "older", "older_females", "deaths",
            "first_year", "last_year", "level", "nmin", "risk", "shortfall_probability", "limited_by", "basis",
            "pup_share", "mix", "mix_source", "largest", "largest_year", "risk_below_70", "risk_below_30", "sum_of_regions",
            "risk_of_sum");
        var curves = new ResultTable("region", "rule", "catch", "risk", "mcse", "shortfall_probability", "basis");
        foreach (var quota in advice.Quotas)
        {
            bool total = quota.Area.Name == Estimate.Total;
            int? own = quota.Area.Regions is [int only] ? only : null;
            var largest = advice.Largest.Of(quota.Area);
            double Sum(Func<int, double> perRecord) => Math.Round(quota.Sum(perRecord), 6);
            quotas.Add(
                quota.Area.Name, rule.Name, quota.Animals, quota.Mcse, rule.CountsDeaths ? "deaths" : "recorded animals", "both",
                Sum(_ => 1), Sum(mix.PupShare), Sum(region => 1 - mix.PupShare(region)), Sum(mix.FemaleShare),
                Sum(mix.DeathsPerRecord), advice.CatchYears.From, advice.CatchYears.To, quota.Level, quota.Nmin,
                quota.Point.Risk.Value, quota.Point.Shortfall.Value, NameOf(quota.Limit), basis,
                advice.PupShare(quota), own is null ? null : MixText(mix, own.Value),
                own is null ? null : mix.Source(own.Value).ToString().ToLowerInvariant(), largest.Size, largest.Year,
                quota.Point.Below70.Value, quota.Point.Below30.Value, total ? advice.Sum.Catch : null,
                total ? advice.Sum.Risk.Value : null);
            foreach (var (animals, risk, shortfall, _, _) in quota.Curve)
                curves.Add(quota.Area.Name, rule.Name, animals, risk.Value, risk.Mcse, shortfall.Value, basis);
        }
        return new()
        {
            ["quota.csv"] = quotas,
            ["risk-curve.csv"] = curves,
            ["removals-by-region.csv"] = Removals(advice.Removals(ofTotal: false), advice.Fits),
            ["removals-total.csv"] = Removals(advice.Removals(ofTotal: true), advice.Fits),
        };
    }

    /// <summary>A region's mix in words: "12.5% pups + 87.5% aged 1 and older".</summary>
    public static string MixText(CatchMix mix, int region) => string.Join(" + ", mix.Shares(region).Select(each =>
        FormattableString.Invariant($"{each.Share:0.0%} ")
        + (each.Ages.First == 0 || each.Ages.First == each.Ages.Last ? "" : "aged ") + AgeClassNames.Of(each.Ages)));

    public static void Write(SurveyValue value, AdviceRecord record, string folder)
    {
        Of(value).Write(folder);
        record.Write(folder, ("year", value.Plans.Year));
    }

    public static NamedTables Of(SurveyValue value)
    {
        var table = new ResultTable(
            "survey", "region", "year", "cv", "sampled", "width_before", "width_after", "narrowing", "mcse", "basis");
        foreach (var worth in value.Worths)
        {
            var narrowing = worth.IntervalReduction;
            table.Add(
                worth.Kind.ToString().ToLowerInvariant(), worth.Area.Name, value.Plans.Year, worth.Cv, worth.Sampled,
                narrowing.Before, narrowing.After, narrowing.Share, narrowing.Mcse, AdviceRecord.Basis(value.Fits));
        }
        return new() { ["survey-value.csv"] = table };
    }

    private static IEnumerable<(string, double)> Settings(QuotaRule rule)
    {
        yield return ("years", rule.Years);
        if (rule.Kind != RuleKind.Stable) yield return ("level", rule.Level);
        yield return rule.PupShare is double share ? ("pup_share", share) : ("mix_years", rule.MixYears);
        if (rule.Kind != RuleKind.Pbr)
        {
            yield return ("probability", rule.Probability);
            yield break;
        }
        yield return ("rmax", rule.Rmax);
        yield return ("recovery_factor", rule.RecoveryFactor);
        yield return ("nmin_quantile", rule.NminQuantile);
    }

    private static string NameOf(QuotaLimit limit) => limit switch
    {
        QuotaLimit.FailsWithNoCatch => "rule fails with no catch",
        QuotaLimit.Supply => "animals available",
        QuotaLimit.OtherRegion => "rule in another region",
        _ => "rule",
    };

    /// <summary>As <c>project --removals</c> reads it. Three decimals could be taken for thousands.</summary>
    private static ResultTable Removals(IEnumerable<Removal> removals, FittedModels fits)
    {
        var table = new ResultTable("year", "region", "class", "sex", "removed", "basis");
        foreach (var (year, region, ages, animals, _) in removals)
        {
            table.Add(
                year, fits.Analysis.Regions[region], AgeClassNames.Of(ages), "both", Math.Round(animals, 2),
                AdviceRecord.Basis(fits));
        }
        return table;
    }
}
