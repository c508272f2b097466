using MathNet.Numerics.Distributions;
using Rookery.Assessment.Comparison;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Comparison;

/// <summary>Fits whose posteriors are known exactly: every state is normal, and its draws are evenly spaced quantiles.</summary>
internal static class MadeFits
{
    public const int DrawCount = 4000;

    /// <summary>Three estimated parameters and a capacity a region; surveys in each of 2000 to 2010.</summary>
    public static Analysis Analysis(params string[] regions) => new("made", regions, 2000, 2010)
    {
        SurveyModel = new() { Width = ErrorWidth.Cv },
        Priors = new Dictionary<string, ParameterPrior>
        {
            [ParameterNames.AdultSurvival] = ParameterPrior.Shared(new BetaPrior(20, 1), regions.Length),
            [ParameterNames.PupSurvival] = ParameterPrior.Shared(new BetaPrior(14, 6), regions.Length),
            [ParameterNames.Fecundity] = ParameterPrior.Shared(new BetaPrior(20, 2), regions.Length),
            [ParameterNames.Capacity] = ParameterPrior.ByRegion(regions, _ => new GammaPrior(4, 1000)),
            [ParameterNames.Cv] = ParameterPrior.Shared(new FixedPrior(0.1), regions.Length),
        },
        Surveys =
        [
            .. from year in Enumerable.Range(2000, 11)
               from region in regions.Index()
               select new Survey(year, [region.Index], 10 * region.Item[0] + year - 2000),
        ],
    };

    public static Analysis With(this Analysis analysis, string name, Prior prior) => analysis with
    {
        Priors = new Dictionary<string, ParameterPrior>(analysis.Priors)
        {
            [name] = ParameterPrior.Shared(prior, analysis.Regions.Count),
        },
    };

    public static NamedFit Fit(
        this Analysis analysis, string name, double mean = 1000, double sd = 50, double logEvidence = 0,
        double logLikelihood = -40)
    {
        var layout = new StateLayout(analysis);
        float[] column = [.. Enumerable.Range(0, DrawCount)
            .Select(draw => (float)Normal.InvCDF(mean, sd, (draw + 0.5) / DrawCount))];
        var draws = new Draws(
            layout, [.. Enumerable.Range(0, DrawCount)], [], [.. Enumerable.Repeat(logLikelihood, DrawCount)],
            [.. Enumerable.Repeat(column, layout.Count)]);
        Estimate Row(string region, int parts) =>
            new("population", region, analysis.LastYear, new(parts * mean, parts * sd, double.NaN, double.NaN, 1));
        return new(name, new(analysis, FitMethod.Exact, 1, draws)
        {
            Estimates = [.. analysis.Regions.Select(region => Row(region, 1)), Row(Estimate.Total, analysis.Regions.Count)],
            LogEvidence = logEvidence,
            LogEvidenceMcse = 0.1,
            Converged = true,
        });
    }
}
