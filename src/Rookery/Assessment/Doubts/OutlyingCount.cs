using MathNet.Numerics.Statistics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>
/// A count far from the trend of the counts around it, by a t-test against how far the others lie from theirs. The fit is
/// asked only whether it explains the jump, as it would one from a year of bad ice.
/// </summary>
internal sealed record OutlyingCount(CountSeries Series, Count Count, double Expected, bool Grave)
{
    private const int FewestCounts = 5;

    /// <summary>A count within so many of its own known SDs is no surprise, however smooth the others happen to be.</summary>
    private const double KnownSds = 3.5;

    /// <summary>A count five times too large or small, and this many SDs out in logarithms, is a slip under any error.</summary>
    private const double SlipSds = 9;

    private static readonly double Notable = Math.Log(1.5), Slip = Math.Log(5);

    public Warning Warning
    {
        get
        {
            string cause = $"The count is {Prose.Whole(Count.Observed)}, "
                + $"but the counts around it suggest about {Prose.Whole(Expected)}.";
            bool first = Count.Year == Series.Counts[0].Year, last = Count.Year == Series.Counts[^1].Year;
            bool passedOver = Series.Errors.Family == ErrorFamily.StudentT && !first && !last;
            string otherwise =
                first ? " The model starts from this count. If it is right, start later with data.first_year."
                : last ? $" {LastCounts.Remedy(Count.Observed - Expected)}"
                : passedOver ? ""
                : " If the count is right, set observations.errors = \"student_t\", so that one odd year does not pull the fit.";
            var warning = Warning.Caution(
                "far-count", $"{Series.Name}, {Count.Year}", cause,
                $"Look for a typing mistake, or a missing count written as 0.{otherwise}");
            return passedOver ? warning with { Severity = Severity.Check }
                : Grave ? warning with { Severity = Severity.DoNotUse }
                : warning;
        }
    }

    public static List<OutlyingCount> Find(IReadOnlyList<CountSeries> all)
    {
        double limit = FitDoubts.FalseAlarm / all.Sum(series => series.Counts.Count);
        return [.. all.Where(series => series.Counts.Count >= FewestCounts).SelectMany(series => Find(series, limit))];
    }

    /// <summary>The counts of a series that were not found to be outlying.</summary>
    public static List<Count> Others(CountSeries series, IReadOnlyList<OutlyingCount> outliers) =>
        [.. series.Counts.Where(count => !outliers.Any(outlier => ReferenceEquals(outlier.Count, count)))];

    private static IEnumerable<OutlyingCount> Find(CountSeries series, double limit)
    {
        var counts = series.Counts;
        var jumps = counts.Select(count => (Count: count, Size: count.Log - CountSeries.Trend(count, counts)))
            .Where(jump => Math.Abs(jump.Size) >= Notable).OrderByDescending(jump => Math.Abs(jump.Size)).ToList();

        // Two slips would hide each other, so the few largest are all kept out of the scatter.
        var slips = jumps.Where(jump => Math.Abs(jump.Size) >= Slip).Take(counts.Count / FewestCounts).ToList();
        foreach (var (count, _) in jumps.Take(1 + counts.Count / FewestCounts))
        {
            List<Count> rest = [.. counts.Except(slips.Select(slip => slip.Count).Append(count))];
            if (rest.Count < FewestCounts - 1) continue;
            double trend = CountSeries.Trend(count, rest), jump = count.Log - trend, expected = Math.Max(Math.Exp(trend) - 1, 0);
            if (Math.Abs(jump) < Notable || IsExplained(count, rest, jump) || Lasts(count, counts, jump)) continue;
            if (Math.Abs(count.Observed - expected) < KnownSds * count.KnownSd(expected)) continue;

            double scatter = rest.Average(other => Math.Pow(other.Log - CountSeries.Trend(other, rest), 2));
            double sd = Math.Sqrt(Math.Max(scatter, count.LeastVariance(expected))) * Allowance(count, rest);
            bool slipped = Math.Abs(jump) >= Math.Max(Slip, SlipSds * sd);
            if (slipped || CountSeries.Chance(series.Distance(jump) / sd, rest.Count - 2) < limit)
                yield return new(series, count, expected, Grave: slipped && series.Distance(jump) >= SlipSds * sd);
        }
    }

    /// <summary>
    /// Whether the count is one of two or more at a new level that goes on to the end: a real change, not a slip.
    /// </summary>
    private static bool Lasts(Count count, IReadOnlyList<Count> counts, double jump)
    {
        var level = counts.Reverse().TakeWhile(other => Math.Abs(other.Log - count.Log) < 0.35 * Math.Abs(jump)).ToList();
        return level.Count > 1 && level.Contains(count);
    }

    /// <summary>A first or last count is predicted from one side only, and so less well; the more so after a long gap.</summary>
    private static double Allowance(Count count, List<Count> rest)
    {
        double spacing = Math.Max((rest[^1].Year - rest[0].Year) / (rest.Count - 1.0), 1);
        int beyond = Math.Max(rest[0].Year - count.Year, count.Year - rest[^1].Year);
        return beyond > 0 ? 1.5 * Math.Max(beyond / spacing, 1) : 1;
    }

    /// <summary>
    /// Whether the fit makes most of the same jump. That is no excuse for a first count, which the fit starts from,
    /// unless it is of an empty region that migrants then fill.
    /// </summary>
    private static bool IsExplained(Count count, List<Count> rest, double jump)
    {
        double others = CountSeries.Near(count, rest).Select(other => other.LogResidual).Median();
        return (count.LogResidual - others) / jump < 0.4 && (count.Year > rest[0].Year || count.Observed == 0);
    }
}
