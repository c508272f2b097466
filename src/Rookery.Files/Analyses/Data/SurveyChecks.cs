using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>Finds surveys that the chosen model could not fit.</summary>
internal static class SurveyChecks
{
    private const string OtherWidths = "or use one CV for all surveys, as in priors.cv = 0.1";
    private const int LongGap = 30;
    private const int AbsurdGap = 80;

    /// <summary>A year far from all others is a likely slip, such as 1897 for 1987, unless the analysis allows for it.</summary>
    public static void Years(List<SurveyRow> rows, int? first, int? last, Findings findings)
    {
        int[] years = [.. rows.Select(row => row.Year).Distinct().Order()];
        if (years.Length < 3) return;
        Judge(years[0], years[1] - years[0], allowedFor: first is not null);
        Judge(years[^1], years[^1] - years[^2], allowedFor: years[^1] <= last);

        void Judge(int year, int gap, bool allowedFor)
        {
            if (gap <= LongGap || allowedFor) return;
            var row = rows.Find(row => row.Year == year)!;
            string cause = $"The year {year} is {gap} years from any other survey.";
            const string Remedy = "Correct it, or if it is right, set data.first_year and data.last_year to include it.";
            if (gap > AbsurdGap) findings.Problems.Add(new(ErrorCode.BadCell, row.File, row.Line, cause, Remedy));
            else findings.Warnings.Add(Warning.Check("far-year", $"{Path.GetFileName(row.File)}, line {row.Line}", cause,
                Remedy));
        }
    }

    /// <summary>What needs no priors.</summary>
    public static void Signs(IEnumerable<Located<Survey>> surveys, SurveyModel model, Findings findings)
    {
        bool mayBeNegative = model.Family is ErrorFamily.Normal or ErrorFamily.StudentT;
        foreach (var row in surveys.OrderBy(row => row.Line))
        {
            if (row.Value.Estimate < 0 && !(model.AllowNegative && mayBeNegative))
            {
                findings.Problems.Add(row.Problem(
                    ErrorCode.BadCell, $"The count {Phrases.Number(row.Value.Estimate)} is negative.",
                    $"Correct it. If it marks a missing value, set data.pups.missing = {row.Value.Estimate:R}"
                        + (mayBeNegative ? "; if it is simulated, observations.allow_negative = true." : ".")));
            }
            if (row.Value.Se < 0 || row.Value.Cv < 0)
            {
                findings.Problems.Add(
                    row.Problem(ErrorCode.BadCell,
                        "The SE or CV is negative.", "Correct it. If it marks a missing value, list it in data.pups.missing."));
            }
        }
    }

    public static void Errors(Analysis analysis, List<Located<Survey>> surveys, Findings findings)
    {
        var model = analysis.SurveyModel;
        var fitted = analysis.FittedSurveys().ToHashSet(ReferenceEqualityComparer.Instance);
        bool needsOwn = !model.IsCount && model.Width is ErrorWidth.SurveySe or ErrorWidth.SurveyCv;
        if (needsOwn && surveys.TrueForAll(row => row.Value is { Se: null, Cv: null }))
        {
            findings.Problems.Add(new(
                ErrorCode.DataDoNotSuitModel, surveys[0].File, null, "No survey has an SE or a CV, and the model needs one.",
                $"Add a column of them, set data.fill_se = {{ cv = 0.1 }}, {OtherWidths}; for small counts, "
                    + "set observations.errors = \"poisson\". If the table has 95% limits, set data.pups.limits = 95."));
            needsOwn = false;
        }
        foreach (var row in surveys.OrderBy(row => row.Line))
        {
            var survey = row.Value;
            double? width = model.Width == ErrorWidth.SurveySe ? survey.Se : survey.Cv;
            void Refuse(string cause, string remedy) =>
                findings.Problems.Add(row.Problem(ErrorCode.DataDoNotSuitModel, cause, remedy));
            bool isFitted = fitted.Contains(survey);
            if (isFitted && model.Family == ErrorFamily.LogNormal && survey.Estimate == 0)
            {
                Refuse(
                    "A count of zero cannot have lognormal errors.",
                    "Set observations.errors = \"negative_binomial\" or \"poisson\".");
            }
            else if (isFitted && model.IsCount && !double.IsInteger(survey.Estimate))
            {
                Refuse(
                    $"The estimate {survey.Estimate:R} is not a whole number, as counts must be.",
                    "Round it, or choose other observations.errors.");
            }
            else if (needsOwn && (width is null ? isFitted || survey.Estimate != 0 : width == 0 && isFitted))
            {
                Refuse(
                    width is null ? $"The survey of {survey.Year} has no SE or CV, and the model needs one."
                        : $"The survey of {survey.Year} has an SE of zero, which only a region's first survey may have.",
                    survey.Estimate == 0
                        ? "Give it an SE, or for real zeros set observations.errors = \"poisson\" or \"negative_binomial\"."
                        : $"Give it one, fill it in with data.fill_se = \"variance_ratio\", {OtherWidths}.");
            }
        }
    }

    /// <summary>Each region needs a beginning, and nothing can be observed of it before.</summary>
    public static void Starts(
        Analysis analysis, List<Located<Survey>> surveys, Setting regions, RegionNames names, Findings findings)
    {
        int[] starts = [.. names.All.Select(analysis.StartYear)];
        foreach (int region in names.All)
        {
            if (analysis.StartingSurvey(region) is null
                && analysis.Priors.GetValueOrDefault(ParameterNames.FirstPups)?.GroupOf(region) is null)
            {
                string? near = Names.Nearest(names[region], names.LeftOut);
                findings.Refuse(
                    ErrorCode.DataDoNotSuitModel, regions,
                    $"{Names.Quote(names[region])} has no survey of its own from {analysis.FirstYear} to {analysis.LastYear} to "
                        + "start from.",
                    (near is null ? "" : $"Did you mean {Names.Quote(near)}? ")
                        + "Give it a prior in priors.first_pups, or leave it out by data.regions.");
            }
            else if (analysis.Biology.Movement == Movement.None && FirstPupsPrior.Of(analysis, region) is FixedPrior { Value: 0 }
                && surveys.Find(row => row.Value.Regions.SequenceEqual([region]) && row.Value.Estimate > 0) is { } row)
            {
                findings.Problems.Add(row.Problem(
                    ErrorCode.DataDoNotSuitModel,
                    $"{names[region]} starts empty and no female can move there, so it cannot have these pups.",
                    "Choose a model.movement, give the region a prior in priors.first_pups, or remove its first zeros."));
            }
        }
        foreach (var row in surveys)
        {
            if (DividedParameter(analysis, row.Value) is { } name)
                findings.Problems.Add(row.Problem(ErrorCode.DataDoNotSuitModel,
                    $"This survey covers regions that differ in {name}.", $"Give those regions one {name}."));
            if (row.Value.Regions.Where(region => starts[region] > row.Value.Year).ToList() is not [int late, ..]) continue;
            findings.Problems.Add(row.Problem(
                ErrorCode.DataDoNotSuitModel,
                $"This survey covers {names[late]}, which does not start until its own first survey, in {starts[late]}.",
                "Give that region a prior in priors.first_pups."));
        }
        string[] lateStarts = [.. names.All.Where(region => starts[region] > analysis.FirstYear)
            .Select(region => $"{names[region]} in {starts[region]}")];
        if (lateStarts.Length == 0) return;
        findings.Warnings.Add(Warning.Check("late-region", "",
            $"Regions that start late, at their first survey, are left out of the totals before it: {Phrases.List(lateStarts)}.",
            $"A prior in priors.first_pups starts a region in {analysis.FirstYear}."));
    }

    /// <summary>A survey has one error, so its regions cannot differ in a parameter of that error.</summary>
    private static string? DividedParameter(Analysis analysis, Survey survey)
    {
        string[] names = [ParameterNames.Cv, ParameterNames.Precision, ParameterNames.Dispersion];
        if (survey.Year >= analysis.SurveyModel.ScaleFromYear) names = [.. names, ParameterNames.SurveyScale];
        return names.FirstOrDefault(name => survey.Regions.Count > 1 && analysis.Priors.GetValueOrDefault(name) is { } prior
            && (prior.RegionalSd is not null || !survey.Regions.All(prior.GroupOf(survey.Regions[0])!.Regions.Contains)));
    }
}
