using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment.Comparison;

/// <summary>
/// Describes the data in an analysis's likelihood, in a form that does not depend on the order of rows or regions.
/// </summary>
internal static class Observations
{
    /// <summary>
    /// The surveys that start a region are priors, and covariates, removals and distances are part of the model.
    /// </summary>
    public static IReadOnlyList<DatumText> Of(Analysis analysis) =>
    [
        .. analysis.FittedRows().Select(row => row.Text)
            .OrderBy(one => one.What, StringComparer.Ordinal).ThenBy(one => one.Value, StringComparer.Ordinal),
    ];

    /// <summary>How two fits' observations differ, as a sentence; null where they are the same.</summary>
    public static string? Difference(NamedFit first, NamedFit second)
    {
        IReadOnlyList<DatumText> firsts = Of(first.Analysis), seconds = Of(second.Analysis);
        List<DatumText> onlyFirst = Without(firsts, seconds), onlySecond = Without(seconds, firsts);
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
        var model = analysis.SurveyModel;
        var priors =
            from kind in new ModelStructure(analysis).ParametersOf(Topic.Observation)
            from region in analysis.Regions.Index().OrderBy(region => region.Item, StringComparer.Ordinal)
            let given = analysis.Priors.GetValueOrDefault(kind.Name)
            let prior = given?.GroupOf(region.Index)?.Prior ?? new FixedPrior(kind.Default ?? 0)
            select (object)(kind.Name, prior, given?.RegionalSd, prior is FixedPrior ? 0 : given?.Groups.Count);
        return [model.Family, model.IsCount ? null : model.Width, model.ScaleFromYear, .. priors, .. Of(analysis)];
    }

    private static List<DatumText> Without(IEnumerable<DatumText> these, IEnumerable<DatumText> those)
    {
        var left = these.Select(one => one with { Error = null }).ToList();
        foreach (var one in those) left.Remove(one with { Error = null });
        return left;
    }
}
