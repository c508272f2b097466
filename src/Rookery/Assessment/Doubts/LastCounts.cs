using Rookery.Inference;

namespace Rookery.Assessment;

/// <summary>
/// Finds areas whose last counts are far from the fit, since advice starts there. The fitted error is no yardstick, since a
/// model that cannot follow the counts widens it. So they are judged by how much the counts jump from one survey to the next,
/// and by the error that was assumed before fitting.
/// </summary>
internal static class LastCounts
{
    /// <summary>The degrees of freedom of each second difference, since they overlap.</summary>
    private const double FreedomPerTerm = 0.55;

    private const double AssumedSds = 4, GraveSds = 6;

    private static readonly double Notable = Math.Log(1.25), Far = Math.Log(2), Wild = Math.Log(3);

    public static IEnumerable<(CountSeries, Warning)> Find(IReadOnlyList<CountSeries> all, IReadOnlyList<OutlyingCount> outliers)
    {
        // A gross slip pulls the whole fit away, and is named already.
        var condemned = outliers.Where(outlier => outlier.Warning.Severity == Severity.DoNotUse)
            .Select(outlier => outlier.Series);
        foreach (var series in all.Except(condemned))
        {
            var counts = OutlyingCount.Others(series, outliers);
            if (counts.Count < 2 || !ReferenceEquals(counts[^1], series.Counts[^1])) continue;
            if (Judge(series, counts, FitDoubts.FalseAlarm / all.Count) is { } warning) yield return (series, warning);
        }
    }

    private static Warning? Judge(CountSeries series, List<Count> counts, double limit)
    {
        var last = counts[^1];
        double size = Math.Abs(last.LogResidual), gap = series.Distance(last.LogResidual);
        if (size < Notable) return null;

        // When the counts before are off in the same way, the fault is the model's, and not one survey's.
        int run = Enumerable.Reverse(counts).TakeWhile(count => count.LogResidual / last.LogResidual > 0.4).Count();
        double[] terms = [.. SecondDifferences(counts[..^run]), .. SecondDifferences(counts[^run..])];
        double level = last.LogResidual > 0 ? Math.Sqrt((last.Fitted + 1) * last.Observed) : last.Fitted;
        double least = last.LeastVariance(level), rough = Math.Sqrt(Math.Max(least, terms.DefaultIfEmpty(0).Average()));
        double assumed = Math.Sqrt(Math.Max(least, Math.Pow(last.AssumedSd(level) / (level + 1), 2)));

        bool byScatter = terms.Length > 0 && CountSeries.Chance(gap / rough, 1 + FreedomPerTerm * terms.Length) < limit;
        bool byAssumption = last.KnownSd(level) > 0
            ? gap > 2 * rough && CountSeries.Chance(gap / assumed, double.PositiveInfinity) < limit
            : gap > 3 * rough && gap > AssumedSds * assumed && size >= Far;
        if (!byScatter && !byAssumption) return null;

        var warning = Warning.Caution(
            "far-last-count", $"{series.Name}, {last.Year}",
            $"The last count is {Prose.Whole(last.Observed)} pups, but the fit has {Prose.Whole(last.Fitted)}. "
            + "Advice starts from the fit.",
            (run > 1 ? "" : "Check that count. ") + Remedy(last.LogResidual));
        bool grave = run > 1 && gap >= GraveSds * rough && size >= (byScatter ? Far : Wild);
        return grave ? warning with { Severity = Severity.DoNotUse } : warning;
    }

    /// <summary>What to try when the latest counts are right, and lie on this side of the fit.</summary>
    public static string Remedy(double side) => side < 0
        ? "If the population is falling, set model.allow_decline = true, and add any removals or a covariate for the cause. "
            + $"Or fit only the years since the fall, with data.first_year. If the years only vary, {Verdict.AddYearEffects}."
        : "If the survey method changed, set observations.scale_from_year. Otherwise check the first count, raise the prior on "
            + $"capacity, or fit only the recent years with data.first_year. If the years only vary, {Verdict.AddYearEffects}.";

    /// <summary>
    /// Estimates of the variance of log counts about the line between the two beside each (Gasser et al. 1986).
    /// </summary>
    private static IEnumerable<double> SecondDifferences(List<Count> counts)
    {
        for (int index = 1; index < counts.Count - 1; index++)
        {
            var (before, count, after) = (counts[index - 1], counts[index], counts[index + 1]);
            double along = after.Year == before.Year ? 0.5 : (double)(count.Year - before.Year) / (after.Year - before.Year);
            double gap = count.Log - (1 - along) * before.Log - along * after.Log;
            yield return gap * gap / (1 + along * along + (1 - along) * (1 - along));
        }
    }
}
