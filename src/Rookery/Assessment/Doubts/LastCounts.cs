namespace Rookery.Assessment;

/// <summary>
/// Finds areas whose last count is far from the fit, since advice starts there. The yardstick is how much the counts jump
/// from one survey to the next. The fitted error would not do: a model that cannot follow the counts widens it.
/// </summary>
internal static class LastCounts
{
    private const int FewestCounts = 4;

    /// <summary>The degrees of freedom of <see cref="CountSeries.Roughness"/> for each count, since its terms overlap.</summary>
    private const double FreedomPerCount = 0.55;

    private const double GraveSds = 6;

    private static readonly double Notable = Math.Log(1.25), Grave = Math.Log(2);

    public static IEnumerable<(CountSeries, Warning)> Find(IReadOnlyList<CountSeries> all, IReadOnlyList<OutlyingCount> outliers)
    {
        // A gross slip pulls the whole fit away, and is named already.
        foreach (var series in all.Except(outliers.Where(outlier => outlier.Grave).Select(outlier => outlier.Series)))
        {
            var (counts, last) = (OutlyingCount.Others(series, outliers), series.Counts[^1]);
            if (counts.Count < 2 || !ReferenceEquals(counts[^1], last) || Math.Abs(last.LogResidual) < Notable) continue;

            double least = last.LeastVariance(last.Fitted), gap = series.Distance(last.LogResidual);
            double sd = Math.Sqrt(Math.Max(least, counts.Count >= FewestCounts ? CountSeries.Roughness(counts) : 0));
            double limit = FitDoubts.FalseAlarm / all.Count;
            bool farByItsError = last.KnownSd(last.Fitted) > 0
                && CountSeries.Chance(gap / Math.Sqrt(least), double.PositiveInfinity) < limit
                && gap > 2 * sd;
            bool farByScatter = counts.Count >= FewestCounts
                && CountSeries.Chance(gap / sd, FreedomPerCount * counts.Count) < limit;
            if (!farByItsError && !farByScatter) continue;

            // When the count before is off in the same way, the fault is the model's, and not one survey's.
            bool lasting = counts[^2].LogResidual / last.LogResidual > 0.3;
            var warning = Warning.Caution(
                "far-last-count", $"{series.Name}, {last.Year}",
                $"The last count is {Prose.Whole(last.Observed)} pups, but the fit has {Prose.Whole(last.Fitted)}. "
                + "Advice starts from the fit.",
                (lasting ? "" : "Check that count. ") + (last.LogResidual < 0
                    ? "If the population is falling, set model.allow_decline = true, and add removals, a covariate or "
                        + "model.year_effects. Or fit only the recent years, with data.first_year."
                    : "If the population is growing faster than before, raise the prior on capacity, or add a covariate or "
                        + "model.year_effects. If the survey method changed, set observations.scale_from_year."));
            bool grave = lasting && Math.Abs(last.LogResidual) >= Grave && gap >= GraveSds * sd;
            yield return (series, grave ? warning with { Severity = Severity.DoNotUse } : warning);
        }
    }
}
