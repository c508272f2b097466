using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>
/// How far an observation lies from the model, as the standard normal deviate with the same tail area (Dunn and Smyth 1996).
/// With normal errors that is observed less expected, in standard errors.
/// </summary>
/// <param name="Row">The observation.</param>
/// <param name="Observed">What it found.</param>
/// <param name="Expected">The posterior mean of what it should have found.</param>
/// <param name="ByDraw">The residual in each of some draws, which are the same for every observation.</param>
/// <param name="Replicate">The replicate of each of those draws.</param>
internal sealed record Residual(DataRow Row, double Observed, double Expected, double[] ByDraw, int[] Replicate)
{
    private const int MostDraws = 1000;

    /// <summary>Past this a double cannot hold the tail area.</summary>
    private const double Furthest = 8;

    public Summary Value { get; } = Statistics.Summarise(ByDraw, Replicate);

    /// <summary>Of every observation in the likelihood, in the streams that are chosen.</summary>
    public static IReadOnlyList<Residual> Of(Posterior posterior, Func<DataStream, bool> chosen, WorkerPool? workers = null)
    {
        var (analysis, draws) = (posterior.Analysis, posterior.Draws);
        if (!analysis.Data.Streams.Any(chosen)) return [];
        var rates = RowFit.RatesOf(analysis, new(analysis), draws, MostDraws);
        int[] replicate = Array.ConvertAll(draws.Spread(MostDraws), draw => draws.Replicate[draw]);
        DataRow[] rows = [.. analysis.FittedRows().Where(row => chosen(row.Stream))];
        var residuals = new Residual[rows.Length];
        (workers ?? new(1, CancellationToken.None)).For(rows.Length, (index, _) =>
        {
            // The rates work some things out on first use. The errors' tails, which take the time, share nothing.
            RowFit fit;
            lock (rates) fit = new(rows[index], rates, draws);
            var random = new RandomStream(new Seed(1).For(index));
            double[] scores = new double[fit.Count];
            double expected = 0;
            for (int draw = 0; draw < scores.Length; draw++)
            {
                scores[draw] = Score(fit, draw, random);
                expected += fit.Expected(draw);
            }
            residuals[index] = new(rows[index], fit.Error(0).Observed, expected / scores.Length, scores, replicate);
        });
        return residuals;
    }

    private static double Score(RowFit fit, int draw, RandomStream random)
    {
        var error = fit.Error(draw);
        double sd = error.SdAt(fit.Truth(draw));
        if (error.IsNormal && sd > 0) return (error.Observed - fit.Expected(draw)) / sd;

        // An outcome with a chance of its own, such as a count, takes a random place within it. Else it could not be normal.
        double own = error.IsDiscrete || !(sd > 0) ? Math.Min(Math.Exp(fit.LogDensity(draw)), 1) : 0;
        double below = fit.Cdf(draw) + (random.Uniform() - 0.5) * own;
        return Math.Clamp(Normal.InvCDF(0, 1, Math.Clamp(below, 1e-16, 1 - 1e-16)), -Furthest, Furthest);
    }
}
