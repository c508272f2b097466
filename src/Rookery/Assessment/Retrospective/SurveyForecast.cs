using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>A survey beside what a fit that had not seen it expected.</summary>
/// <param name="Region">The area surveyed.</param>
/// <param name="Year">Its year.</param>
/// <param name="Ahead">1 for the first survey year after the cut-off, and so on.</param>
/// <param name="Observed">What it found.</param>
/// <param name="Mean">What was expected.</param>
/// <param name="Lower">The lower 95% limit of the survey, its own error included.</param>
/// <param name="Upper">The upper one.</param>
/// <param name="Below">The chance of a survey below the observed one.</param>
/// <param name="LogDensity">The log predictive density of the observed one.</param>
/// <param name="Previous">The last survey of the same area that the fit saw; NaN if there is none.</param>
internal sealed record SurveyForecast(
    string Region, int Year, int Ahead, double Observed, double Mean, double Lower, double Upper, double Below, double LogDensity,
    double Previous)
{
    private const int MostDraws = 4000;

    public bool Inside => Observed >= Lower && Observed <= Upper;

    public static SurveyForecast Of(
        DataRow row, int ahead, Posterior posterior, ParameterList parameters, int cutOff, RandomStream random)
    {
        var analysis = posterior.Analysis;
        var rates = RowFit.RatesOf(analysis, parameters, posterior.Draws, MostDraws);
        var fit = new RowFit(row, rates, posterior.Draws);
        var draws = Enumerable.Range(0, fit.Count);
        double[] simulated = [.. draws.Select(draw => fit.Error(draw).DrawAt(fit.Truth(draw), random))];
        double[] logDensities = [.. draws.Select(fit.LogDensity)];
        var previous = analysis.Rows().LastOrDefault(other => other.Year <= cutOff && other.Series == row.Series);
        return new(
            row.Series, row.Year, ahead, fit.Error(0).Observed, draws.Average(fit.Expected),
            Statistics.Quantile(simulated, 0.025), Statistics.Quantile(simulated, 0.975), fit.PredictiveCdf(),
            Weights.Normalise(logDensities).LogMean, previous?.Error(rates[0]).Observed ?? double.NaN);
    }
}
