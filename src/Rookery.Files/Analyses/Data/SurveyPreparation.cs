using Rookery.Population;

namespace Rookery.Files;

/// <summary>The optional steps between a survey table and the likelihood. Each says what it did.</summary>
internal sealed class SurveyPreparation(Setting data, SurveyModel model, RegionNames regions, Findings findings)
{
    private static readonly (string, SameYear)[] SameYearChoices =
        [("refuse", SameYear.Refuse), ("keep", SameYear.Keep), ("weighted_mean", SameYear.WeightedMean)];

    private enum SameYear { Refuse, Keep, WeightedMean }

    public List<Located<Survey>> Apply(List<Located<Survey>> surveys)
    {
        var sameYear = findings.Choice(data["same_year"], SameYearChoices) ?? SameYear.Refuse;
        if (data["fill_se"] is { } fill) surveys = FillSes(surveys, fill);
        var years = surveys.GroupBy(survey => (survey.Value.Year, string.Join(',', survey.Value.Regions))).ToList();
        if (sameYear != SameYear.Refuse) WarnOfPooling(years.Select(year => Reason([.. year])).OfType<Repeat>().Distinct());
        if (sameYear != SameYear.Keep) surveys = WithoutSums([.. years.Select(year => Combine([.. year], sameYear))]);
        if (model.IsCount || model.Width is ErrorWidth.Cv or ErrorWidth.Precision) return surveys;
        if (model.SeMultiplier != 1)
            findings.Notes.Add($"Each survey's error is multiplied by {Phrases.Number(model.SeMultiplier)}.");
        return ToModelWidth(surveys);
    }

    /// <summary>What one table shows of why it has several of these surveys.</summary>
    private static Repeat? Reason(Located<Survey>[] sameYear) =>
        sameYear.Where(survey => survey.Repeat is not null).GroupBy(survey => survey.Repeat)
            .FirstOrDefault(table => table.Count() > 1)?.Key;

    private void WarnOfPooling(IEnumerable<Repeat> repeats)
    {
        foreach (var problem in repeats.Where(repeat => !repeat.IsSettled).Select(repeat => repeat.Problem))
        {
            findings.Warnings.Add(Warning.Check("repeats-pooled", Path.GetFileName(problem.File)!,
                $"{problem.Cause} data.same_year takes each as a survey of all the region's pups.",
                $"{problem.Remedy} If each is such a survey, name the columns that tell them apart in the table's ignore."));
        }
    }

    private static double? SeOf(Survey survey) => survey.Se ?? survey.Cv * Math.Abs(survey.Estimate);

    private string Describe(IEnumerable<Located<Survey>> surveys) => string.Join("; ", surveys
        .GroupBy(survey => regions.Describe(survey.Value.Regions), survey => survey.Value.Year)
        .Select(years => $"{years.Key} in {Phrases.Years(years)}"));

    /// <summary>
    /// A complete count has no SE, or one of zero. It is given a fixed CV, or a variance in proportion to its size.
    /// </summary>
    private List<Located<Survey>> FillSes(List<Located<Survey>> surveys, Setting fill)
    {
        static bool Lacks(Located<Survey> survey) => survey.Value.Estimate > 0 && SeOf(survey.Value) is null or 0;
        if (fill.Entries is null) findings.Choice(fill, [("variance_ratio", true)]);
        else if (findings.Table(fill, ["variance_ratio", "regions", "cv"])!.Entries!.Count != 1)
            findings.Refuse(ErrorCode.BadValue, fill,
                "data.fill_se needs exactly one rule.", "Give one of variance_ratio, regions and cv.");
        double? cv = findings.Positive(fill["cv"]), ratio = findings.Positive(fill["variance_ratio"]);
        int[] donors = (fill["regions"] is { } named ? regions.Whole(named, findings) : null) ?? [.. regions.All];
        if (!surveys.Exists(Lacks)) return surveys;

        string rule = cv is not null
            ? $"a CV of {Phrases.Number(cv.Value)}"
            : $"a variance of {Phrases.Number(ratio ?? 0)} times the estimate";
        if (cv is null && ratio is null)
        {
            double[] logs = [.. surveys.Select(survey => survey.Value)
                .Where(survey => survey.Estimate > 0 && SeOf(survey) > 0 && survey.Regions.All(donors.Contains))
                .Select(survey => 2 * Math.Log(SeOf(survey)!.Value) - Math.Log(survey.Estimate))];
            if (logs.Length == 0)
            {
                findings.Refuse(
                    ErrorCode.DataDoNotSuitModel, fill,
                    "No survey has an SE from which to estimate the ratio.", "Give it: fill_se = { variance_ratio = 14 }.");
                return surveys;
            }
            ratio = Math.Exp(logs.Average());
            rule =
                $"a variance of {Phrases.Number(ratio.Value)} times the estimate (the geometric mean of "
                    + $"{Phrases.Count(logs.Length, "survey")})";
        }
        findings.Notes.Add($"SEs are filled in by {rule}: {Describe(surveys.Where(Lacks))}.");
        Survey Filled(Survey survey) =>
            survey with { Se = cv * survey.Estimate ?? Math.Sqrt(ratio!.Value * survey.Estimate), Cv = null };
        return surveys.ConvertAll(survey => Lacks(survey) ? survey with { Value = Filled(survey.Value) } : survey);
    }

    private Located<Survey> Combine(Located<Survey>[] repeats, SameYear rule)
    {
        if (repeats is [var only]) return only;
        var inFile = repeats.OrderBy(survey => survey.File, StringComparer.Ordinal).ThenBy(survey => survey.Line).ToList();
        string what = Describe(repeats);
        if (rule == SameYear.Refuse && Reason(repeats) is { } reason)
        {
            if (!findings.Problems.Contains(reason.Problem)) findings.Problems.Add(reason.Problem);
            return inFile[0];
        }
        if (rule == SameYear.Refuse)
        {
            findings.Problems.AddRange(inFile.Skip(1).Select(survey => survey.Problem(
                ErrorCode.RepeatedData, $"This is a duplicate: {what} already has a survey, on line {inFile[0].Line}"
                    + (survey.File == inFile[0].File ? "." : $" of {inFile[0].File}."),
                "Remove one. If each is a survey of all the region's pups, set data.same_year = \"keep\" or \"weighted_mean\"."
                    + (survey.File == inFile[0].File ? " If they are counts through a season, "
                        + "set data.pups.per_season = \"max\", or \"sum\" if each is only of new pups."
                    : ""))));
            return inFile[0];
        }
        if (inFile.Find(survey => SeOf(survey.Value) is not > 0) is { } bare)
        {
            findings.Problems.Add(Reason(repeats)?.Problem ?? bare.Problem(
                ErrorCode.DataDoNotSuitModel, $"The surveys of {what} cannot be weighted, because this one has no SE above zero.",
                "Give it one, or set data.same_year = \"keep\"."));
            return inFile[0];
        }
        static double Weight(Located<Survey> survey) => Math.Pow(SeOf(survey.Value)!.Value, -2);
        double weight = repeats.Sum(Weight), se = 1 / Math.Sqrt(weight);
        double mean = repeats.Sum(survey => Weight(survey) * survey.Value.Estimate) / weight;
        findings.Notes.Add(
            $"The {repeats.Length} surveys of {what} give a variance-weighted mean of {Phrases.Number(mean)}, "
                + $"SE {Phrases.Number(se)}.");
        return inFile[0] with { Value = inFile[0].Value with { Estimate = mean, Se = se, Cv = null } };
    }

    /// <summary>A figure for several regions, beside one for each of them, is their sum and no survey of its own.</summary>
    private List<Located<Survey>> WithoutSums(List<Located<Survey>> surveys)
    {
        var own = surveys.Where(survey => survey.Value.Regions.Count == 1)
            .Select(survey => (survey.Value.Year, survey.Value.Regions[0])).ToHashSet();
        var sums = surveys.FindAll(survey =>
            survey.Value.Regions.Count > 1 && survey.Value.Regions.All(region => own.Contains((survey.Value.Year, region))));
        if (sums.Count > 0)
        {
            findings.Warnings.Add(Warning.Check("joint-survey-left-out", "data.pups",
                $"Left out, since each of their regions has its own survey that year: {Describe(sums)}.",
                "If they are independent surveys, set data.same_year = \"keep\"."));
        }
        return [.. surveys.Except(sums)];
    }

    private List<Located<Survey>> ToModelWidth(List<Located<Survey>> surveys)
    {
        bool bySe = model.Width == ErrorWidth.SurveySe;
        bool Converts(Located<Survey> survey) => bySe
            ? survey.Value is { Se: null, Cv: not null }
            : survey.Value is { Cv: null, Se: not null, Estimate: not 0 };
        Survey Converted(Survey survey) =>
            bySe ? survey with { Se = SeOf(survey) } : survey with { Cv = survey.Se / Math.Abs(survey.Estimate) };
        if (surveys.Exists(Converts))
        {
            string rule = bySe ? "The SE is the CV times the estimate" : "The CV is the SE divided by the estimate";
            findings.Notes.Add($"{rule} for {Describe(surveys.Where(Converts))}.");
        }
        return surveys.ConvertAll(survey => Converts(survey) ? survey with { Value = Converted(survey.Value) } : survey);
    }
}
