using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>
/// How far a survey lies from the model, as the standard normal deviate with the same tail area (Dunn and Smyth 1996).
/// With normal errors that is observed less expected, in standard errors.
/// </summary>
/// <param name="Region">The area surveyed.</param>
/// <param name="Survey">The survey.</param>
/// <param name="Expected">The posterior mean of what the survey should have found.</param>
/// <param name="ByDraw">The residual in each of some draws, which are the same for every survey.</param>
/// <param name="Replicate">The replicate of each of those draws.</param>
internal sealed record Residual(string Region, Survey Survey, double Expected, double[] ByDraw, int[] Replicate)
{
    private const int MostDraws = 1000;

    /// <summary>Past this a double cannot hold the tail area.</summary>
    private const double Furthest = 8;

    public Summary Value { get; } = Statistics.Summarise(ByDraw, Replicate);

    /// <summary>Of every survey in the likelihood.</summary>
    public static IReadOnlyList<Residual> Of(Posterior posterior)
    {
        var (analysis, draws) = (posterior.Analysis, posterior.Draws);
        var parameters = new ParameterList(analysis);
        int[] replicate = Array.ConvertAll(draws.Spread(MostDraws), draw => draws.Replicate[draw]);
        var random = new RandomStream(new Seed(1));
        List<Residual> residuals = [];
        foreach (var survey in analysis.FittedSurveys())
        {
            var fit = new SurveyFit(analysis, parameters, draws, survey, MostDraws);
            double[] scores = new double[fit.Count];
            double expected = 0;
            for (int draw = 0; draw < scores.Length; draw++)
            {
                scores[draw] = Score(fit, draw, analysis.SurveyModel, random);
                expected += fit.Expected(draw);
            }
            residuals.Add(new(Area.Of(analysis, survey.Regions).Name, survey, expected / scores.Length, scores, replicate));
        }
        return residuals;
    }

    private static double Score(SurveyFit fit, int draw, SurveyModel model, RandomStream random)
    {
        double expected = fit.Expected(draw), sd = fit.Error(draw).Sd(expected);
        if (model.Family == ErrorFamily.Normal && sd > 0) return (fit.Survey.Estimate - expected) / sd;

        // An outcome with a chance of its own, such as a count, takes a random place within it. Else it could not be normal.
        double own = model.IsCount || !(sd > 0) ? Math.Min(Math.Exp(fit.LogDensity(draw)), 1) : 0;
        double below = fit.Cdf(draw) + (random.Uniform() - 0.5) * own;
        return Math.Clamp(Normal.InvCDF(0, 1, Math.Clamp(below, 1e-16, 1 - 1e-16)), -Furthest, Furthest);
    }
}
