using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment.Comparison;

/// <summary>One term of a likelihood.</summary>
/// <param name="What">The kind, place and year, in words.</param>
/// <param name="Value">What was observed.</param>
/// <param name="Error">What the table says of its error, where the model uses that.</param>
internal sealed record Observation(string What, string Value, double? Error = null);

/// <summary>
/// Describes the data in an analysis's likelihood, in a form that does not depend on the order of rows or regions.
/// </summary>
internal static class Observations
{
    /// <summary>
    /// The surveys that start a region are priors, and covariates, removals and distances are part of the model.
    /// </summary>
    public static IReadOnlyList<Observation> Of(Analysis analysis)
    {
        string Place(IEnumerable<int> regions) =>
            string.Join(" + ", regions.Select(region => analysis.Regions[region]).Order(StringComparer.Ordinal));
        string Where(int? region) => region is int index ? $" of {analysis.Regions[index]}" : "";
        double? ErrorOf(Survey survey) => analysis.SurveyModel switch
        {
            { IsCount: false, Width: ErrorWidth.SurveySe } model => model.SeMultiplier * survey.Se,
            { IsCount: false, Width: ErrorWidth.SurveyCv } model => model.SeMultiplier * survey.Cv,
            _ => null,
        };

        Observation[] all =
        [
            .. analysis.FittedSurveys().Select(survey => new Observation(
                $"the {survey.Year} survey of {Place(survey.Regions)}", $"{survey.Estimate:G9}", ErrorOf(survey))),
            .. analysis.Totals.Select(total => new Observation(
                $"the {total.Year} independent total"
                    + (total.Regions.Count == analysis.Regions.Count ? "" : $" of {Place(total.Regions)}"),
                $"{total.Distribution.Mean:G6} with SD {total.Distribution.Sd:G4}")),
            .. analysis.Pregnancies.Where(sample => sample.Sampled > 0).Select(sample => new Observation(
                $"the {sample.Year} pregnancy sample{Where(sample.Region)} at age {sample.Age}",
                $"{sample.Pregnant} of {sample.Sampled}")),
            .. analysis.FecundityEstimates.Select(estimate => new Observation(
                $"the {estimate.Year} fecundity estimate{Where(estimate.Region)}", $"{estimate.Estimate:G9}", estimate.Se)),
        ];
        return [.. all.OrderBy(one => one.What, StringComparer.Ordinal).ThenBy(one => one.Value, StringComparer.Ordinal)];
    }

    /// <summary>How two fits' observations differ, as a sentence; null where they are the same.</summary>
    public static string? Difference(NamedFit first, NamedFit second)
    {
        IReadOnlyList<Observation> firsts = Of(first.Analysis), seconds = Of(second.Analysis);
        List<Observation> onlyFirst = Without(firsts, seconds), onlySecond = Without(seconds, firsts);
        if (onlyFirst.Count + onlySecond.Count == 0) return null;

        var (has, lacks, extra) = onlyFirst.Count > 0 ? (first, second, onlyFirst[0]) : (second, first, onlySecond[0]);
        var twin = onlyFirst.Count > 0 ? onlySecond.Find(other => other.What == extra.What) : null;
        int more = onlyFirst.Concat(onlySecond).Select(one => one.What).Distinct().Count() - 1;
        string rest = more > 0 ? $"; they differ in {more} more." : ".";
        return twin is null
            ? $"{has.Name} fits {extra.What} and {lacks.Name} does not{rest}"
            : $"{has.Name} has {extra.Value} for {extra.What} and {lacks.Name} has {twin.Value}{rest}";
    }

    /// <summary>Whether two analyses of the same observations give them the same distribution of errors.</summary>
    public static bool HaveSameError(Analysis first, Analysis second) => ErrorModel(first).SequenceEqual(ErrorModel(second));

    private static IEnumerable<object?> ErrorModel(Analysis analysis)
    {
        string[] errorParameters =
        [
            ParameterNames.Cv, ParameterNames.Precision, ParameterNames.DegreesOfFreedom, ParameterNames.Dispersion,
            ParameterNames.SurveyScale, ParameterNames.PregnancyConcentration,
        ];
        var model = analysis.SurveyModel;
        var priors =
            from kind in ParameterCatalogue.Of(analysis)
            where errorParameters.Contains(kind.Name)
            from region in analysis.Regions.Index().OrderBy(region => region.Item, StringComparer.Ordinal)
            let given = analysis.Priors.GetValueOrDefault(kind.Name)
            let prior = given?.GroupOf(region.Index)?.Prior ?? new FixedPrior(kind.Default ?? 0)
            select (object)(kind.Name, prior, given?.RegionalSd, prior is FixedPrior ? 0 : given?.Groups.Count);
        return [model.Family, model.IsCount ? null : model.Width, model.ScaleFromYear, .. priors, .. Of(analysis)];
    }

    private static List<Observation> Without(IEnumerable<Observation> these, IEnumerable<Observation> those)
    {
        var left = these.Select(one => one with { Error = null }).ToList();
        foreach (var one in those) left.Remove(one with { Error = null });
        return left;
    }
}
