using Rookery.Population;
using static Rookery.Files.Phrases;
using static Rookery.Population.ParameterNames;

namespace Rookery.Files;

/// <summary>Finds values that a model can take but a seal cannot, such as a percentage where a share belongs.</summary>
internal static class LikelySlips
{
    /// <summary>For each parameter, the range of a plausible prior mean, and the usual slip on each side of it.</summary>
    private static readonly PlausibleRange[] Rules =
    [
        new(SexRatio, 1.2, 3,
            "It is the number of older animals of both sexes for each female, so 1 means no males. With equal sexes it is 2.",
            "It is the number of older animals of both sexes for each female. With equal sexes it is 2."),
        new(Cv, 0.002, 1.5, "It is a share: a CV of 10% is 0.1.", "It is a share: a CV of 50% is 0.5."),
        new(Precision, 1, 250_000, "It is 1 divided by the squared CV: a CV of 0.1 is a precision of 100.",
            "It is 1 divided by the squared CV: a CV of 0.1 is a precision of 100."),
        new(Dispersion, 0.3, double.MaxValue, "A larger value means less scatter: 100 adds a CV of 0.1 to Poisson errors.", ""),
        new(AdultSurvival, 0.55, 1, "It is the share that live through a year, not the share that die.", ""),
        new(PupSurvival, 0.08, 1, "It is the share of pups that live a year when the population is small.", ""),
        new(Fecundity, 0.25, 1, "It is the share of mature females that have a pup, of either sex.", ""),
        new(MaturationAge, 2, 12, "It is an age in years.", "It is an age in years."),
        new(DensityShape, 0.1, 50, "The usual curve has a shape of 1.", "The usual curve has a shape of 1."),
        new(SurveyScale, 0.25, 4, "It is a ratio: 10% fewer is 0.9.", "It is a ratio: 10% more is 1.1."),
        new(YearSd(VitalRate.PupSurvival), 0, 4, "", "It is an SD on the log-odds, where 1 is large."),
        new(YearSd(VitalRate.Fecundity), 0, 4, "", "It is an SD on the log-odds, where 1 is large."),
    ];

    public static IEnumerable<Warning> Of(Analysis analysis) =>
        [.. Parameters(analysis), .. Sizes(analysis), .. Options(analysis), .. SurveyErrors(analysis)];

    private static Warning Slip(string place, string cause, string remedy) =>
        Warning.Caution("likely-slip", place, cause, remedy);

    private static string Place(string name, PriorGroup group) =>
        $"priors.{name}" + (group.Label == "" ? "" : $" for {group.Label}");

    private static IEnumerable<(string Name, PriorGroup Group)> Priors(Analysis analysis) =>
        from kind in ParameterCatalogue.Of(analysis)
        from each in analysis.Priors.GetValueOrDefault(kind.Name)?.Groups ?? []
        select (kind.Name, each);

    /// <summary>A vague prior that reaches the plausible range is no slip, wherever its mean lies.</summary>
    private static IEnumerable<Warning> Parameters(Analysis analysis)
    {
        foreach (var (name, group) in Priors(analysis))
        {
            var prior = group.Prior;
            if (Array.Find(Rules, rule => rule.Name == name) is not { } rule) continue;
            bool low = prior.Mean < rule.Least && prior.Quantile(0.75) < rule.Least;
            bool high = prior.Mean > rule.Most && prior.Quantile(0.25) > rule.Most;
            if (!low && !high) continue;
            yield return Slip(
                Place(name, group), $"{Number(prior.Mean)} is very {(low ? "low" : "high")}. {(low ? rule.Low : rule.High)}",
                "Correct it if it is a mistake.");
        }
    }

    /// <summary>Priors on numbers of pups, against the counts.</summary>
    private static IEnumerable<Warning> Sizes(Analysis analysis)
    {
        foreach (var (name, group) in Priors(analysis).Where(each => each.Name is Capacity or FirstPups))
        {
            foreach (int region in group.Regions)
            {
                var counts = analysis.Surveys.Where(survey => survey.Regions is [int only] && only == region).ToList();
                if (counts.Count == 0 || (name == FirstPups && counts[0].Year > analysis.FirstYear + 5)) continue;
                double pups = name == Capacity ? counts.Max(survey => survey.Estimate) : counts[0].Estimate;
                bool low = pups > 100 && group.Prior.Mean < pups / 20 && group.Prior.Quantile(0.975) < pups / 20;
                bool high = name == FirstPups && group.Prior.Mean > 20 * (pups + 10)
                    && group.Prior.Quantile(0.025) > 20 * (pups + 10);
                if (!low && !high) continue;
                yield return Slip(
                    Place(name, group),
                    $"It is about {Number(group.Prior.Mean)}, but {analysis.Regions[region]} has a count of {Number(pups)} pups.",
                    "Give it in pups, not in thousands and not in seals of all ages.");
            }
        }
    }

    private static IEnumerable<Warning> Options(Analysis analysis)
    {
        if (analysis.SurveyModel.SeMultiplier is (< 0.2 or > 10) and double multiplier)
        {
            yield return Slip(
                "observations.se_multiplier", $"It multiplies every survey's error by {Number(multiplier)}.",
                "Give a ratio: errors 20% larger are 1.2.");
        }

        if (Math.Max(analysis.Biology.PupsStruckAndLost, analysis.Biology.OlderStruckAndLost) is > 0.8 and double lost)
        {
            yield return Slip(
                "model.struck_and_lost", $"At {Number(lost)}, each recorded animal stands for {Number(1 / (1 - lost))} deaths.",
                "Give the share of deaths that go unrecorded, not the share that are recorded.");
        }

        var multipliers = analysis.PupMultipliers;
        if (multipliers.Count >= 5 && 2 * multipliers.Count(each => each.Value <= 0.1) > multipliers.Count)
        {
            yield return Slip(
                "data.pup_multiplier", "In most of its years, 90% or more of the pups die.",
                "Give the share that survive, not the share that die.");
        }

        foreach (var covariate in analysis.Covariates.Where(covariate => covariate.Values.Count > 2))
        {
            double mean = covariate.Values.Average(each => each.Value);
            double sd = Math.Sqrt(covariate.Values.Average(each => Math.Pow(each.Value - mean, 2)));
            if (sd == 0 || Math.Abs(mean) <= 3 * sd) continue;
            yield return Slip(
                $"covariates.{covariate.Name}",
                $"Its values are around {Number(mean)}, but the prior on {ParameterNames.Of(covariate.Rate)} describes a year "
                    + "in which it is 0.",
                $"Subtract {Number(mean)} from each value.");
        }
    }

    /// <summary>A column of percentages read as shares, or of CVs read as SEs.</summary>
    private static IEnumerable<Warning> SurveyErrors(Analysis analysis)
    {
        var model = analysis.SurveyModel;
        if (model.IsCount || model.Width is not (ErrorWidth.SurveySe or ErrorWidth.SurveyCv)) yield break;
        double[] cvs = [.. analysis.Surveys.Where(survey => survey.Estimate > 0)
            .Select(survey => survey.Se / survey.Estimate ?? survey.Cv ?? 0).Where(cv => cv > 0).Order()];
        if (cvs.Length == 0 || cvs[cvs.Length / 2] is not ((< 0.002 or > 1.5) and double typical)) yield break;
        yield return Slip(
            "data.pups", $"A typical survey's error is {Number(100 * typical)}% of its estimate.",
            typical > 1
                ? "Check that CVs are shares and not percentages, and that SEs are not variances."
                : "Check that the SEs are in the units of the estimates, and are not CVs.");
    }

    private sealed record PlausibleRange(string Name, double Least, double Most, string Low, string High);
}
