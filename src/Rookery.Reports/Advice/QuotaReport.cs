using Rookery.Assessment.Advice;
using Rookery.Files;
using static Rookery.Reports.AdviceReport;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The report of <c>rookery quota</c>.</summary>
internal sealed class QuotaReport(QuotaAdvice advice)
{
    private readonly QuotaRule rule = advice.Rule;
    private readonly FittedModels fits = advice.Fits;

    public string Lead => advice.Quotas[^1] is { Limit: QuotaLimit.FailsWithNoCatch }
        ? $"The whole population misses the {rule.Name} rule even with no catch, so its quota is zero."
        : $"By the {rule.Name} rule, the quota for the whole population is {Down(advice.Quotas[^1].Animals)} "
            + $"{(rule.CountsDeaths ? "deaths" : "seals recorded")} a year, of both sexes."
            + (advice.OftenUnfilled(advice.Quotas[^1])
                ? $" The chance is {Odds(advice.Quotas[^1].Point.Shortfall)} that in some year so many are not there to take."
                : "");

    public TextTable Table => new(
        "Yearly quotas, and the pups and older seals that would be recorded under them. "
        + $"The risk is the chance that the population {Misses} the level. "
        + "The last column is the chance that in some year there are too few animals of the ages wanted.",
        [
            "Region", "Quota", "MC error", "Pups", "Older", .. rule.CountsDeaths ? ["Nmin"] : Array.Empty<string>(),
            "Level", "Risk", "Not all taken",
        ],
        [
            .. Quotas.Select(quota => (string[])
            [
                quota.Area.Name, Down(quota.Animals), Fixed(quota.Mcse ?? double.NaN, 0),
                Fixed(quota.Sum(advice.Mix.PupShare), 0),
                Fixed(quota.Sum(region => 1 - advice.Mix.PupShare(region)), 0),
                .. quota.Nmin is double nmin ? [Fixed(nmin, 0)] : Array.Empty<string>(),
                Fixed(quota.Level, 0), Odds(quota.Point.Risk), Odds(quota.Point.Shortfall),
            ]),
        ]);

    /// <summary>The rule with the numbers used, and exactly what the quota counts.</summary>
    public IEnumerable<string> Statements
    {
        get
        {
            yield return rule.Kind switch
            {
                RuleKind.N70 =>
                    $"The quota is the largest constant catch that, with a chance of {Setting(rule.Probability)}, keeps "
                    + $"the population above {Setting(rule.Level)} of its largest estimated size in all of the {rule.Years} "
                    + $"years to {End}.",
                RuleKind.Stable => $"The quota is the largest constant catch that, with a chance of {Setting(rule.Probability)}, "
                    + $"leaves the population after {rule.Years} years, in {End}, no smaller than its median of {fits.LastYear}.",
                _ => $"The quota is 0.5 × Rmax × Fr × Nmin, with Rmax {rule.Rmax}, Fr {rule.RecoveryFactor}, and Nmin the "
                    + $"{Setting(rule.NminQuantile)} point of the population in {fits.LastYear}. The risk shown plays no part in "
                    + $"it: that is the chance of falling below {Setting(rule.Level)} of the largest estimated size by {End}.",
            };
            yield return $"The population counts {Seals(fits)}.";
            yield return Counts;
            string[] shares = [.. fits.Areas[^1].Regions.Select(region => Percent(advice.Mix.PupShare(region)))];
            yield return "Pups make up "
                + (shares.Distinct().Count() == 1
                    ? $"{shares[0]} of the catch"
                    : List(shares.Zip(fits.Analysis.Regions, (share, region) => $"{share} of the catch in {region}")))
                + $", {advice.Mix.Origin}. Older seals are taken in proportion to their numbers by age and sex.";
            yield return $"The catch is taken after each breeding season from {advice.CatchYears.From} to {advice.CatchYears.To}"
                + (advice.CatchYears.From > fits.LastYear ? $", following the removals recorded for {fits.LastYear}." : ".");
            if (fits.Areas.Count > 2)
            {
                yield return "Each region's quota is the rule applied to that region, with all regions' quotas taken together. "
                    + "The total is the rule applied to the whole population, not their sum; its catch is shared as theirs is. "
                    + "If it is more than their sum, taking it breaks the rule in some region.";
            }
        }
    }

    private int End => fits.LastYear + rule.Years;

    private string Misses => rule.Kind == RuleKind.Stable ? $"in {End} is below" : $"by {End} has fallen below";

    private IEnumerable<Quota> Quotas => advice.Quotas.Take(Shown(fits).Count());

    private string Counts
    {
        get
        {
            var biology = fits.Analysis.Biology;
            string lost = biology is { PupsStruckAndLost: 0, OlderStruckAndLost: 0 }
                ? "The model has no seals struck and lost, so every death counts as recorded."
                : $"Of those killed, {Setting(biology.PupsStruckAndLost)} of pups and {Setting(biology.OlderStruckAndLost)} of "
                    + "older seals go unrecorded: the whole population's quota means "
                    + $"{Fixed(advice.Quotas[^1].Sum(_ => 1), 0)} recorded and "
                    + $"{Fixed(advice.Quotas[^1].Sum(advice.Mix.DeathsPerRecord), 0)} deaths.";
            return $"The quota counts {(rule.CountsDeaths ? "deaths" : "recorded animals")} of both sexes, from all human causes "
                + $"together, bycatch included. {lost}";
        }
    }

    public Report Page(AdviceRecord record) => Of(
        "Seal catch advice", Lead, record,
        new Section("Quotas", Table, new Bullets([.. Statements])),
        new Section(
            "Risk against catch",
            new Figure("risk-total", $"The chance that the whole population {Misses} {Animals(advice.Quotas[^1].Level)}, "
                + "at each yearly catch.", [Curve(advice.Quotas[^1]) with { Title = "", Note = "" }]),
            new Figure("risk", "The same for each region and its own level, with the regions' catches rising together.",
                fits.Areas.Count > 2 ? [.. advice.Quotas.SkipLast(1).Select(Curve)] : [])));

    /// <summary>A limit is never rounded up.</summary>
    private static string Down(double animals) => Fixed(Math.Floor(animals), 0);

    private Panel Curve(Quota quota)
    {
        double[] catches = [.. quota.Curve.Select(point => point.Catch)];
        List<Mark> marks = rule.Kind == RuleKind.Pbr ? [] : [Rule.AtY(1 - rule.Probability) with { Label = "Risk allowed" }];
        if (quota.Curve.Any(point => point.Shortfall.Value >= 0.01))
        {
            marks.Add(new Line(catches, [.. quota.Curve.Select(point => point.Shortfall.Value)])
            {
                Label = "Chance that the catch cannot all be taken",
                Ink = Ink.Green,
                Stroke = Stroke.Dotted,
            });
        }
        marks.Add(new Line(catches, [.. quota.Curve.Select(point => point.Risk.Value)]) { Label = "Risk" });
        marks.Add(new Points([quota.Animals], [quota.Point.Risk.Value]) { Label = "Quota", Ink = Ink.Vermilion });
        return new(quota.Area.Name, new(rule.CountsDeaths ? "Deaths a year" : "Seals recorded a year"), ChanceAxis, marks)
        {
            Note = $"quota {Down(quota.Animals)}",
        };
    }
}
