using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>
/// Looks for signs that a finished fit is wrong though its sampler worked. Each test allows sound data a false alarm in
/// about <see cref="FalseAlarm"/> of fits, however many surveys or parameters it looks at.
/// </summary>
internal static class FitDoubts
{
    public const double FalseAlarm = 0.004;

    /// <summary>A fault in areas with less than this share of the pups does not condemn the whole fit.</summary>
    private const double MajorShare = 0.2;

    private const int MostOfOneKind = 8;

    /// <summary>Those of the posterior predictive checks, which the report also shows as figures.</summary>
    public static IEnumerable<Warning> Misfits(Posterior posterior, WorkerPool? workers = null) =>
        TotalCheck.Of(posterior).Select(check => check.Warning)
            .Prepend(PredictiveCheck.Warning(PredictiveCheck.Of(posterior, workers))).OfType<Warning>();

    /// <summary>Those that look for mistakes in the data, and for a model that cannot follow them.</summary>
    public static IEnumerable<Warning> Faults(Posterior posterior)
    {
        var series = CountSeries.Of(posterior);
        var outliers = OutlyingCount.Find(series);
        var priors = new PriorConflicts(posterior);
        return
        [
            .. Weighed(outliers.Select(outlier => (outlier.Series, outlier.Warning)), series),
            .. Weighed(LastCounts.Find(series, outliers), series),
            .. Weighed(ExcessGrowth.Find(posterior, series, outliers, priors.StrainsToGrow), series),
            .. priors.Warnings,
            .. Shortened([.. ExcessRemovals.Find(posterior)]),
        ];
    }

    public static Warning RefitFailed(FitException failure) => Warning.Caution(
        "refit-failed", "", $"This fit failed, and is left out of the results. {failure.Message}", "The other results stand.");

    /// <summary>Lowers "do not use" to a caution where the areas at fault hold few of the pups.</summary>
    private static IEnumerable<Warning> Weighed(IEnumerable<(CountSeries Series, Warning Warning)> found, List<CountSeries> all)
    {
        var faults = found.OrderByDescending(fault => (fault.Warning.Severity, fault.Series.Size)).ToList();
        double atFault = faults.Where(fault => fault.Warning.Severity == Severity.DoNotUse)
            .Select(fault => fault.Series).Distinct().Sum(series => series.Size);
        double whole = all.Where(series => series.Regions.Count == 1).Sum(series => series.Size);
        var gravest = atFault >= MajorShare * whole ? Severity.DoNotUse : Severity.Caution;
        return Shortened([.. faults.Select(fault =>
            fault.Warning.Severity > gravest ? fault.Warning with { Severity = gravest } : fault.Warning)]);
    }

    /// <summary>A long list of one kind would hide the others, so its tail only names the places.</summary>
    private static IEnumerable<Warning> Shortened(List<Warning> warnings) => warnings.Count <= MostOfOneKind
        ? warnings
        : warnings.Take(MostOfOneKind - 1).Append(warnings[MostOfOneKind - 1] with
        {
            Place = string.Join("; ", warnings.Skip(MostOfOneKind - 1).Select(warning => warning.Place)),
            Cause = "The same kind of fault is found in each of these.",
        });

    /// <summary>The parameters at their posterior means.</summary>
    public static ParameterValues MeanParameters(this Posterior posterior) =>
        ParameterValues.Of(new(posterior.Analysis), index => posterior.Parameters[index].Value.Mean);
}
