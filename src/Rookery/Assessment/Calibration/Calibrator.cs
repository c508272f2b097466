using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>
/// Simulation-based calibration (Talts et al. 2018): draws a truth from the priors, observes it, fits the observations,
/// and ranks the truth among the fit's draws. If the fit is right, every rank is equally likely.
/// </summary>
internal sealed class Calibrator
{
    /// <summary>With 200 possible ranks, the 50% and 95% intervals each end between two of them.</summary>
    public const int RankedDraws = 199;

    private readonly Simulator simulator;
    private readonly Analysis fitted;
    private readonly FitOptions options;
    private readonly List<(int Simulated, int Fitted)> columns = [];

    /// <param name="simulating">The model that makes the truth and the observations.</param>
    /// <param name="fitted">The model that is fitted to them: the same one, or one that is wrong on purpose.</param>
    /// <param name="options">Of each fit. The seed is that of the whole study.</param>
    public Calibrator(Analysis simulating, Analysis fitted, FitOptions options)
    {
        if (!SameDesign(simulating, fitted))
        {
            throw new InputException(
                ErrorCode.ConflictingSettings, null, null,
                "The fitted model has other regions, years or observations than the simulated one.",
                "Change only its priors and its model; use --set for what both should share.");
        }
        (simulator, this.fitted, this.options) = (new(simulating), fitted, options);
        var drawn = new ParameterList(simulating).Estimated.Select(parameter => (parameter.Name, parameter.Label)).ToList();
        List<(string, string)> quantities = [];
        foreach (var (column, parameter) in new ParameterList(fitted).Estimated.Index())
        {
            int source = drawn.IndexOf((parameter.Name, parameter.Label));
            if (source < 0) continue;
            columns.Add((source, column));
            quantities.Add(drawn[source]);
        }
        Quantities = [.. quantities, (StateLayout.NameOf(Quantity.Population), Estimate.Total)];
    }

    /// <summary>
    /// Draws of one replicate are correlated. At this effective size the ranked ones, spread evenly over all replicates,
    /// are nearly independent.
    /// </summary>
    public static FitOptions DefaultOptions { get; } = new() { Ess = 500 };

    /// <summary>What is ranked: each parameter that both models estimate, and then the last year's total.</summary>
    public IReadOnlyList<(string Name, string Region)> Quantities { get; }

    /// <summary>A whole study, one series at a time on each of the options' threads.</summary>
    public static CalibrationStudy Study(Analysis simulating, Analysis fitted, int series, FitOptions? options = null)
    {
        var calibrator = new Calibrator(simulating, fitted, options ?? DefaultOptions);
        var results = new RankedSeries[series];
        new WorkerPool(calibrator.options.Threads, CancellationToken.None)
            .For(series, (index, _) => results[index] = calibrator.Run(index, progress: null, CancellationToken.None));
        return new(calibrator.Quantities, results);
    }

    /// <summary>One series, on the calling thread. It depends on the seed and its number alone.</summary>
    public RankedSeries Run(int series, IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        var seed = Seed.From(options.Seed).For("calibrate").For(series);
        try
        {
            var truth = simulator.Draw(seed.For("truth"));
            var own = options with { Seed = (long)seed.For("fit").Value, Threads = 1 };
            var posterior = Fitter.Fit(WithObservationsOf(truth.Analysis), own, progress, cancellation);
            var random = new RandomStream(seed.For("ranks"));
            var (regions, year, layout) = (Area.Total(fitted).Regions, fitted.LastYear, new StateLayout(truth.Analysis));
            double total = regions.Sum(region => (double)truth.States[layout.Of(Quantity.Population, region, year)]);
            RankedTruth[] ranks =
            [
                .. columns.Select(column => Rank(truth.Parameters[column.Simulated],
                    posterior.Draws.Parameters[column.Fitted], posterior.Parameters[column.Fitted].Value, random)),
                Rank(total, posterior.Draws.Sum(Quantity.Population, regions, year), posterior.LastTotal, random),
            ];
            return new(ranks, posterior.MinEss, posterior.Replicates, posterior.Converged, string.Join(' ', posterior.Warnings));
        }
        catch (FitException failure)
        {
            return new([], double.NaN, 0, Converged: false, failure.Message);
        }
    }

    /// <summary>Among evenly spaced draws, which passes over the copies that resampling puts side by side.</summary>
    public static RankedTruth Rank(double truth, double[] draws, Summary posterior, RandomStream random)
    {
        int below = 0, ties = 0;
        double offset = random.Uniform();
        for (int pick = 0; pick < RankedDraws; pick++)
        {
            double draw = draws[Math.Min((int)((pick + offset) * draws.Length / RankedDraws), draws.Length - 1)];
            if (draw < truth) below++;
            else if (draw == truth) ties++;
        }
        return new(truth, below + random.Below(ties + 1), posterior.Mean, posterior.Sd);
    }

    private static bool SameDesign(Analysis one, Analysis other)
    {
        static IEnumerable<object> Design(Analysis analysis) =>
        [
            analysis.FirstYear, analysis.LastYear, .. analysis.Regions,
            .. analysis.Rows().Select(row => (object)(row.Text.What, row.Text.Value, Figures(row.Datum))),
        ];
        return Design(one).SequenceEqual(Design(other));
    }

    /// <summary>Every number in a datum, its stated error included. Its regions are in its text.</summary>
    private static string Figures(Datum datum) =>
        string.Join(' ', datum.GetType().GetProperties().Select(field => field.GetValue(datum)).OfType<IFormattable>());

    private Analysis WithObservationsOf(Analysis simulated) => fitted with
    {
        Simulated = true,
        Warnings = [],
        SurveyModel = fitted.SurveyModel with { AllowNegative = simulated.SurveyModel.AllowNegative },
        Data = simulated.Data,
    };
}
