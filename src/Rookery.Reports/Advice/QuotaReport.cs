using Rookery.Assessment.Advice;
using Rookery.Files;
using static Rookery.Reports.AdviceReport;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The report of <c>rookery quota</c>.</summary>
internal sealed class QuotaReport(QuotaAdvice advice)
{
    private const int MostNamed = 4;

    private readonly QuotaRule rule = advice.Rule;
    private readonly FittedModels fits = advice.Fits;

    /// <summary>The headline is the sum of the regions' quotas: the one catch that keeps the rule in each of them.</summary>
    public string Lead
    {
        get
        {
            if (Regional.All(quota => quota.Limit == QuotaLimit.FailsWithNoCatch))
            {
                return $"{(Several ? "Every region" : "The population")} misses the {rule.Name} rule even with no catch, "
                    + "so the quota is zero.";
            }
            string each = Regional.Count > MostNamed
                ? ", shared as in the table"
                : ": " + List(Regional.Select(quota => $"{Down(quota.Animals)} in {quota.Area.Name}"));
            return $"By the {rule.Name} rule, the quota is {Down(Advised)} {(rule.CountsDeaths ? "deaths" : "seals recorded")} "
                + "a year, of both sexes."
                + (Several ? $" That is the sum of the regions' quotas{each}." : "")
                + $" It is valid only for the mix of ages that is stated{(Several ? " for each region" : "")}."
                + (Regional.Any(quota => QuotaWarnings.OftenUnfilled(rule, quota))
                    ? $" The chance is {Odds(advice.Sum.Shortfall)} that in some year there are too few animals "
                        + "to take all of it."
                    : "");
        }
    }

    public TextTable Table => new(
        "Yearly quotas, and the pups and older seals that would be recorded under them. "
        + $"The risk is the chance that the population {Misses} the level. "
        + "The last column is the chance that in some year there are too few animals of the ages wanted.",
        [
            "Region", "Quota", "MC error", "Pup share", "Pups", "Older", .. rule.CountsDeaths ? ["Nmin"] : Array.Empty<string>(),
            "Level", "Risk", "Not all taken",
        ],
        [
            .. Regional.Select(quota => Row(quota.Area.Name, quota)),
            .. Several ? [Row("Sum of regions", SumOfRegions), Row("Total, as one herd", Whole)] : Array.Empty<string[]>(),
        ]);

    public TextTable MixTable => new(
        "The mix for which each quota is valid. A catch with more older seals, or more older females, has a higher risk.",
        ["Region", "Mix of ages", "Older females", "The mix is"],
        [
            .. Regional.Select((quota, region) => new[]
            {
                quota.Area.Name, AdviceTables.MixText(advice.Mix, region), Down(quota.Sum(advice.Mix.FemaleShare)),
                advice.Mix.Source(region) switch
                {
                    MixSource.Stated => "as you asked",
                    MixSource.Removals => $"that of its removals, {advice.Mix.Years.From} to {advice.Mix.Years.To}",
                    _ => $"that of its living seals in {fits.LastYear}",
                },
            }),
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
                    + $"leaves the population after {rule.Years} years, in {End}, no smaller than its median of "
                    + $"{StartYear(fits)}.",
                _ => $"The quota is 0.5 × Rmax × Fr × Nmin, with Rmax {rule.Rmax}, Fr {rule.RecoveryFactor}, and Nmin the "
                    + $"{Setting(rule.NminQuantile)} point of the population in {StartYear(fits)}. The risk shown is not used "
                    + $"to set it: that is the chance of falling below {Setting(rule.Level)} of the largest estimated size "
                    + $"by {End}.",
            };
            yield return $"The population counts {Seals(fits)}.";
            yield return Counts;
            yield return "Within each class of ages, seals are taken in proportion to their numbers by age and sex.";
            yield return $"The catch is taken after each breeding season from {advice.CatchYears.From} to {advice.CatchYears.To}"
                + (advice.CatchYears.From > fits.LastYear ? $", following the removals recorded for {fits.LastYear}." : ".");
            if (Several)
            {
                yield return "Each region's quota is the rule applied to that region, with all regions' quotas taken together. "
                    + "Quota that is not used in one region cannot be taken in another.";
                yield return "The total as one herd is the rule applied to the whole population, with its catch shared as the "
                    + "regions' quotas are. It is not the advice: if it is more than their sum, it breaks the rule in "
                    + "some region.";
            }
        }
    }

    private int End => advice.EndYear;

    private bool Several => Regional.Count > 1;

    private List<Quota> Regional { get; } = [.. advice.Quotas.SkipLast(1)];

    private Quota Whole => advice.Quotas[^1];

    /// <summary>In whole animals, so that the table adds up.</summary>
    private double Advised => Regional.Sum(quota => Math.Floor(quota.Animals));

    private Quota SumOfRegions => new(
        Whole.Area, advice.Sum with { Catch = Advised }, Whole.Level,
        [.. Regional.Select((quota, region) => quota.Records[region])], []);

    private string Misses => rule.Kind == RuleKind.Stable ? $"in {End} is below" : $"by {End} has fallen below";

    private string Counts
    {
        get
        {
            var biology = fits.Analysis.Biology;
            string lost = biology is { PupsStruckAndLost: 0, OlderStruckAndLost: 0 }
                ? "The model has no seals struck and lost, so every death counts as recorded."
                : $"Of those killed, {Setting(biology.PupsStruckAndLost)} of pups and {Setting(biology.OlderStruckAndLost)} of "
                    + "older seals go unrecorded: the quota means "
                    + $"{Fixed(SumOfRegions.Sum(_ => 1), 0)} recorded and "
                    + $"{Fixed(SumOfRegions.Sum(advice.Mix.DeathsPerRecord), 0)} deaths.";
            return $"The quota counts {(rule.CountsDeaths ? "deaths" : "recorded animals")} of both sexes, from all human causes "
                + $"together, bycatch included. {lost}";
        }
    }

    public Report Page(AdviceRecord record) => Of(
        "Seal catch advice", Lead, record,
        new Section("Quotas", Table, MixTable, new Bullets([.. Statements])),
        new Section(
            "Risk against catch",
            new Figure(
                "risk",
                $"The chance that each region's population {Misses} its level, with the regions' catches rising together.",
                Several ? [.. Regional.Select(Curve)] : []),
            new Figure(
                "risk-total", $"The chance that the whole population {Misses} {Animals(Whole.Level)}, at each yearly catch.",
                [Curve(Whole) with { Title = "", Note = "" }])));

    /// <summary>A limit is never rounded up.</summary>
    private static string Down(double animals) => Fixed(Math.Floor(animals), 0);

    private string[] Row(string name, Quota quota) =>
    [
        name, Down(quota.Animals), Fixed(quota.Mcse ?? double.NaN, 0), Percent(advice.PupShare(quota) ?? double.NaN),
        Fixed(quota.Sum(advice.Mix.PupShare), 0), Fixed(quota.Sum(region => 1 - advice.Mix.PupShare(region)), 0),
        .. rule.CountsDeaths ? [Fixed(quota.Nmin ?? double.NaN, 0)] : Array.Empty<string>(),
        Fixed(quota.Level, 0), Odds(quota.Point.Risk), Odds(quota.Point.Shortfall),
    ];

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
        var advised = quota.Point;
        if (quota.Area.Regions.Count > 1)
        {
            marks.Add(new Points([quota.Animals], [quota.Point.Risk.Value])
            {
                Label = "Total, as one herd",
                Ink = Ink.Black,
                Symbol = Symbol.OpenCircle,
            });
            advised = advice.Sum;
        }
        marks.Add(new Points([advised.Catch], [advised.Risk.Value]) { Label = "Quota", Ink = Ink.Vermilion });
        return new(quota.Area.Name, new(rule.CountsDeaths ? "Deaths a year" : "Seals recorded a year"), ChanceAxis, marks)
        {
            Note = $"quota {Down(quota.Animals)}",
        };
    }
}
