using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>Reads <c>data.totals</c>, the independent estimates of population size.</summary>
internal static class TotalSettings
{
    private const string Forms =
        "Give estimate with lower and upper (its 95% limits), or with se or cv; or shift, shape and scale.";

    public static List<(IndependentTotal Total, Setting Setting)> Read(Setting? totals, RegionNames regions, Findings findings)
    {
        List<(IndependentTotal Total, Setting Setting)> read = [];
        foreach (var entry in totals?.AsList() ?? [])
        {
            if (findings.Table(entry, AnalysisKeys.Total) is null) continue;
            int? year = findings.Year(findings.Required(entry, "year", "2008"));
            var covered = Covered(entry, regions, findings);
            if (Likelihood(entry, findings) is not { Inner: GammaPrior gamma } likelihood || year is null || covered is null)
                continue;
            read.Add((new(year.Value, covered, likelihood.Shift, gamma.Shape, gamma.Scale), entry));
            if (entry["estimate"] is not { } estimate) continue;
            TypedValue.WarnOfPoint(estimate, findings);

            string fitted =
                $"The total of {year}, {Phrases.Number(likelihood.Mean)}, enters as {Phrases.Number(likelihood.Shift)} + "
                + $"gamma(shape = {Phrases.Number(gamma.Shape)}, scale = {Phrases.Number(gamma.Scale)}), whose 95% limits are "
                + $"{Phrases.Number(likelihood.Quantile(0.025))} and {Phrases.Number(likelihood.Quantile(0.975))}.";
            bool missed = entry["lower"]?.Number is double lower
                && Math.Abs(likelihood.Quantile(0.025) - lower) > 0.05 * likelihood.Sd;
            if (missed)
            {
                findings.Warnings.Add(Warning.Check("total-leans-left", $"data.totals, {year}",
                    $"{fitted} The limits given lean left, which a gamma cannot; their width is kept.",
                    "Check the estimate and its limits, or give its se in their place."));
            }
            else findings.Notes.Add(fitted);
        }
        return [.. read.OrderBy(
            pair => (pair.Total.Year, string.Join(',', pair.Total.Regions), pair.Total.Shift, pair.Total.Scale))];
    }

    /// <summary>A total must fall in a year in which the model holds all of its regions.</summary>
    public static void Check(IndependentTotal total, Setting setting, Analysis analysis, Findings findings)
    {
        if (total.Year < analysis.FirstYear || total.Year > analysis.LastYear)
        {
            findings.Refuse(
                ErrorCode.DataDoNotSuitModel,
                setting,
                $"The total of {total.Year} is outside the model's years, {analysis.FirstYear} to {analysis.LastYear}.",
                "Change the years, or drop the totals with unset = [\"data.totals\"] or --set data.totals= .");
        }
        else if (total.Regions.Where(region => analysis.StartYear(region) > total.Year).ToList() is [int late, ..])
        {
            findings.Refuse(
                ErrorCode.DataDoNotSuitModel, setting,
                $"The total of {total.Year} covers {analysis.Regions[late]}, "
                    + $"which does not start until {analysis.StartYear(late)}.",
                "Give that region a prior in priors.first_pups, or list the total's regions.");
        }
    }

    private static int[]? Covered(Setting entry, RegionNames regions, Findings findings)
    {
        if (entry["regions"] is { } named) return regions.Whole(named, findings);
        if (regions.LeftOut.Count == 0) return [.. regions.All];
        findings.Refuse(
            ErrorCode.MissingSetting,
            entry,
            $"This total does not say which regions it covers, and the analysis leaves out {Phrases.List(regions.LeftOut)}.",
            "Give it regions = [...], or unset data.totals.");
        return null;
    }

    private static ScaledPrior? Likelihood(Setting entry, Findings findings)
    {
        double? Get(string key) => findings.Positive(entry[key]);
        string form = string.Join(' ', AnalysisKeys.Total[2..].Where(key => entry[key] is not null));
        switch (form)
        {
            case "estimate lower upper":
                return (Get("estimate"), Get("lower"), Get("upper")) is (double mean, double lower, double upper)
                    ? findings.Try(entry, () => new StatedInterval(mean, lower, upper).ShiftedGamma())
                    : null;
            case "estimate se" or "estimate cv":
                if (Get("estimate") is not double estimate || (Get("cv") ?? Get("se") / estimate) is not double cv) return null;
                if (cv is >= 1e-4 and <= 1) return new(0, 1, new GammaPrior(1 / (cv * cv), estimate * cv * cv));
                findings.Refuse(ErrorCode.BadValue, entry,
                    $"This total has a CV of {Phrases.Number(cv)}.", "Give one from 0.0001 to 1.");
                return null;
            case "shift shape scale":
                double? shape = findings.Number(entry["shape"], "a number from 1 to 1e8", value => value is >= 1 and <= 1.1e8);
                double? shift = findings.Number(entry["shift"], "a number", _ => true);
                return (shift, shape, Get("scale")) is (not null, not null, double scale)
                    ? new(shift.Value, 1, new GammaPrior(shape.Value, scale))
                    : null;
            default:
                findings.Refuse(ErrorCode.BadValue, entry,
                    "This total has no estimate with its uncertainty, or has it in two ways.", Forms);
                return null;
        }
    }
}
