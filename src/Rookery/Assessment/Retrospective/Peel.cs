using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>What is kept of a fit that left out the last survey years.</summary>
/// <param name="LeftOut">The number of survey years left out; 0 for the fit to all of the data.</param>
/// <param name="CutOff">The last year whose observations were used.</param>
/// <param name="Estimates">Of pups and population in every year of the model; after the cut-off they are forecasts.</param>
/// <param name="Forecasts">Of the surveys that were left out.</param>
/// <param name="Converged">Whether the fit reached the accuracy asked for.</param>
/// <param name="Warnings">The fit's own.</param>
internal sealed record Peel(
    int LeftOut, int CutOff, IReadOnlyList<Estimate> Estimates, IReadOnlyList<SurveyForecast> Forecasts, bool Converged,
    IReadOnlyList<Warning> Warnings)
{
    /// <summary>The corners that its tuning cut.</summary>
    public IReadOnlyList<Shortcut> Shortcuts { get; init; } = [];

    /// <summary>A peel that fails has only its warning, so that it does not cost the others.</summary>
    public bool Failed => Estimates.Count == 0;

    /// <summary>The years with a survey in the likelihood, latest first. All but the earliest can be left out.</summary>
    public static int[] SurveyYears(Analysis analysis) =>
        [.. Counts(analysis).Select(row => row.Year).Distinct().OrderDescending()];

    /// <summary>
    /// Without the observations after a year. The model keeps its years, removals and covariates, and also the surveys
    /// that start its regions: they are priors, on regions that hold no animals before them.
    /// </summary>
    public static Analysis Until(Analysis analysis, int cutOff) =>
        analysis.MapRows(row => row.IsFitted && row.Year > cutOff ? null : row.Datum);

    /// <summary>With nothing left out this is the ordinary fit, seed and all. Each other peel has a stream of its own.</summary>
    /// <remarks>A store and a related plan serve as they do in <see cref="Fitter"/>.</remarks>
    public static Peel Fit(
        Analysis analysis, int leftOut, FitOptions options, IProgress<FitProgress>? progress = null,
        IReplicateStore? store = null, SamplerPlan? related = null, CancellationToken cancellation = default)
    {
        int[] years = SurveyYears(analysis);
        int cutOff = leftOut == 0 ? analysis.LastYear : years[leftOut];
        var seed = Seed.From(options.Seed).For("retro").For(leftOut);
        Posterior posterior;
        try
        {
            var own = leftOut == 0 ? options : options with { Seed = (long)seed.Value };
            posterior = Fitter.Fit(Until(analysis, cutOff) with { Warnings = [] }, own, store, progress, cancellation, related);
        }
        catch (FitException failure) when (leftOut > 0)
        {
            return new(leftOut, cutOff, [], [], Converged: false, [FitDoubts.RefitFailed(failure)]);
        }

        var (parameters, random) = (new ParameterList(posterior.Analysis), new RandomStream(seed.For("forecast")));
        var forecasts =
            from survey in Counts(analysis)
            where survey.Year > cutOff && survey.Regions.All(region => analysis.StartYear(region) <= cutOff)
            select SurveyForecast.Of(survey, leftOut - Array.IndexOf(years, survey.Year), posterior, parameters, cutOff, random);
        var estimates = posterior.Estimates.Where(row => RetroStudy.Quantities.Contains(row.Quantity));
        return new(leftOut, cutOff, [.. estimates], [.. forecasts], posterior.Converged, posterior.WarningDetails)
        {
            Shortcuts = posterior.Shortcuts,
        };
    }

    private static IEnumerable<DataRow> Counts(Analysis analysis) =>
        analysis.FittedRows().Where(row => row.Stream.IsAbundanceSeries);

    public IEnumerable<Estimate> Series(string quantity, string region) =>
        Estimates.Where(row => row.Quantity == quantity && row.Region == region);
}
