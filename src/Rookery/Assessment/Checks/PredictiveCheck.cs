using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Rookery.Inference;

namespace Rookery.Assessment;

/// <summary>
/// Asks whether the fitted model would give surveys like an area's real ones. New surveys would have independent
/// standard normal residuals in every draw, so each chance is exact given the draw, and none need be simulated.
/// </summary>
/// <param name="Region">The area surveyed.</param>
/// <param name="Residuals">Of its fitted surveys, by year.</param>
/// <param name="Scatter">The root mean square of the residuals: near 1 where the model fits.</param>
/// <param name="ScatterP">The chance that new surveys would scatter more.</param>
/// <param name="RunsP">The chance that they would cross the fitted line less often, counting half of the ties.</param>
/// <param name="Limit">A chance below this marks a bad fit.</param>
internal sealed record PredictiveCheck(
    string Region, IReadOnlyList<Residual> Residuals, Summary Scatter, double ScatterP, double RunsP, double Limit)
{
    /// <summary>A fit's warnings and its tables ask for the same checks, which take long with many areas.</summary>
    private static readonly ConditionalWeakTable<Draws, Tuple<Analysis, PredictiveCheck[]>> Known = [];

    public bool TooScattered => ScatterP < Limit;

    public bool RunsOnOneSide => RunsP < Limit;

    public bool FitsBadly => TooScattered || RunsOnOneSide;

    /// <summary>The range that holds the scatter of 95% of sets of new surveys.</summary>
    public (double Lower, double Upper) ExpectedScatter => (ScatterAt(0.025), ScatterAt(0.975));

    /// <summary>The year of the survey that lies furthest from the model.</summary>
    public int WorstYear => Residuals.MaxBy(residual => Math.Abs(residual.Value.Mean))!.Row.Year;

    /// <summary>Names the areas that fit badly and says how, in plain words; null where all fit.</summary>
    public static Warning? Warning(IReadOnlyList<PredictiveCheck> checks)
    {
        string Names(Func<PredictiveCheck, bool> fault, bool years = false) => Prose.List(checks.Where(fault).Select(check =>
            (check.Region == Estimate.Total ? "all regions together" : check.Region)
                + (years ? $" (worst in {check.WorstYear})" : "")));
        if (!checks.Any(check => check.FitsBadly)) return null;
        string scattered = Names(check => check.TooScattered, years: true), running = Names(check => check.RunsOnOneSide);
        return Rookery.Warning.Caution(
            "bad-fit", Names(check => check.FitsBadly),
            "The model fits the surveys badly, so its estimates may be off and its intervals too narrow."
            + (scattered == "" ? "" : $" The surveys lie further from the fitted line than their errors allow in {scattered}.")
            + (running == "" ? "" : $" The surveys stay above or below the fitted line for years at a time in {running}."),
            $"Look at the residuals in the report. Try a covariate or a prior on cv, or {Verdict.AddYearEffects}.");
    }

    /// <summary>
    /// One check for each area with a fitted survey: the regions in order, then those surveyed together. They rest on the draws
    /// that a saved fit keeps, so that its warnings, its tables and any later report agree.
    /// </summary>
    public static IReadOnlyList<PredictiveCheck> Of(Posterior posterior, WorkerPool? workers = null)
    {
        var saved = Thinning.AsSaved(posterior);
        var (analysis, checks) = Known.GetValue(saved.Draws, _ => new(saved.Analysis, Compute(saved, workers)));
        return ReferenceEquals(analysis, saved.Analysis) ? checks : Compute(saved, workers);
    }

    private static PredictiveCheck[] Compute(Posterior posterior, WorkerPool? workers)
    {
        var areas = Residual.Of(posterior, stream => stream.IsAbundanceSeries, workers).GroupBy(residual => residual.Row.Series)
            .OrderBy(area => area.First().Row.Regions is [int only] ? only : int.MaxValue).ToList();
        // Shared among the areas, so that a large analysis does not raise a false alarm by its size alone.
        double limit = 0.02 / Math.Max(areas.Count, 2);
        return [.. areas.Select(area => Of(area.Key, [.. area.OrderBy(residual => residual.Row.Year)], limit))];
    }

    private static PredictiveCheck Of(string region, Residual[] residuals, double limit)
    {
        int surveys = residuals.Length;
        int[] replicate = residuals[0].Replicate;
        double[] scatter = new double[replicate.Length], fewerCrossings = new double[surveys];
        double below = 0, scatterP = 0, runsP = 0;
        for (int crossings = 0; crossings < surveys; crossings++)
        {
            double chance = Math.Exp(SpecialFunctions.BinomialLn(surveys - 1, crossings) - (surveys - 1) * Constants.Ln2);
            (fewerCrossings[crossings], below) = (below + chance / 2, below + chance);
        }
        for (int draw = 0; draw < scatter.Length; draw++)
        {
            double squares = 0;
            int crossings = 0;
            for (int survey = 0; survey < surveys; survey++)
            {
                double value = residuals[survey].ByDraw[draw];
                squares += value * value;
                if (survey > 0 && (value > 0) != (residuals[survey - 1].ByDraw[draw] > 0)) crossings++;
            }
            scatter[draw] = Math.Sqrt(squares / surveys);
            scatterP += SpecialFunctions.GammaUpperRegularized(surveys / 2.0, squares / 2) / scatter.Length;
            runsP += fewerCrossings[crossings] / scatter.Length;
        }
        return new(region, residuals, Statistics.Summarise(scatter, replicate), scatterP, runsP, limit);
    }

    private double ScatterAt(double probability) => Math.Sqrt(ChiSquared.InvCDF(Residuals.Count, probability) / Residuals.Count);
}
