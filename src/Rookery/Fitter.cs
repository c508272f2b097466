using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery;

/// <summary>Fits an analysis.</summary>
public static class Fitter
{
    private const int ManyStates = 3000;

    /// <summary>Computes the posterior of an analysis. The sampler tunes itself.</summary>
    /// <param name="analysis">What to fit.</param>
    /// <param name="options">The method, accuracy, seed and threads; the defaults if null.</param>
    /// <param name="progress">Told how far the fit has come, from any thread but from one at a time.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="FitException">The model gives no number, or cannot give the data at all.</exception>
    public static Posterior Fit(
        Analysis analysis, FitOptions? options = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Fit(analysis, options ?? new(), store: null, progress, cancellation);

    /// <summary>Takes the replicates that a store has, and saves the others to it. The result is the same either way.</summary>
    /// <remarks>Tuning starts from the plan of a related fit, if that suits this model.</remarks>
    internal static Posterior Fit(
        Analysis analysis, FitOptions options, IReplicateStore? store, IProgress<FitProgress>? progress,
        CancellationToken cancellation, SamplerPlan? related = null)
    {
        var (model, workers) = Prepare(analysis, options, cancellation);
        var runner = new ReplicateRunner(model, options, store, related, progress, workers);
        if (FixedReplicates(analysis, options) is int count) runner.RunTo(count);
        else runner.RunToEss(() => Verdict.IsGross(model, new Summariser(model, runner.Pool(), runner.Load, workers).Draws));

        // The compiled filters and the threads' buffers are done with, and a large model needs their room for its draws.
        runner.DropSampler();
        if (model.Layout.Count > ManyStates)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Conclude(model, options, runner.Plan, runner.Pool(), runner.Load, progress, workers);
    }

    /// <summary>How many replicates a fit has, unless it goes on until it reaches its ESS.</summary>
    internal static int? FixedReplicates(Analysis analysis, FitOptions options) =>
        options.Replicates ?? (options.Method == FitMethod.LiuWest ? analysis.LiuWest.Runs : null);

    /// <summary>Saves to a store those of some replicates that it lacks.</summary>
    internal static void RunReplicates(
        Analysis analysis, FitOptions options, IReadOnlyList<int> indices, IReplicateStore store,
        IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        var (model, workers) = Prepare(analysis, options, cancellation);
        new ReplicateRunner(model, options, store, related: null, progress, workers).Run(
            indices, replicate => replicate.Release());
    }

    /// <summary>The plan that a fit of this analysis and seed follows; null for the papers' filter.</summary>
    internal static SamplerPlan? Tune(
        Analysis analysis, FitOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        var (model, workers) = Prepare(analysis, options, cancellation);
        return new ReplicateRunner(model, options, store: null, related: null, progress, workers).Plan;
    }

    /// <summary>The posterior of replicates 0 to <paramref name="count"/> - 1, each loaded twice, from several threads.</summary>
    internal static Posterior Pool(
        Analysis analysis, FitOptions options, SamplerPlan? plan, int count, Func<int, Replicate> load,
        IProgress<FitProgress>? progress = null, CancellationToken cancellation = default)
    {
        var (model, workers) = Prepare(analysis, options, cancellation);
        progress?.Report(new("checking", 0));
        var outlines = new ReplicateOutline[count];
        workers.For(count, (index, _) =>
        {
            var replicate = load(index);
            outlines[index] = ReplicateOutline.Of(replicate);
            replicate.Release();
        });
        return Conclude(model, options, plan, new(outlines, ReplicateRunner.PoolSeed(options)), load, progress, workers);
    }

    /// <summary>
    /// Fits a made-up colony, whose result is of no use. Loading and compiling the engine is much of a short fit, and
    /// this lets a spare core do it while the real analysis is still being read.
    /// </summary>
    internal static Posterior WarmUp() => Fit(
        new Analysis("", [""], 0, 2)
        {
            Biology = new() { DensityDependence = DensityDependence.None },
            Surveys = [new(0, [0], 100, 10), new(2, [0], 110, 10)],
            Priors = new Dictionary<string, ParameterPrior>
            {
                [ParameterNames.AdultSurvival] = ParameterPrior.Shared(new BetaPrior(20, 2), 1),
                [ParameterNames.PupSurvival] = ParameterPrior.Shared(new FixedPrior(0.7), 1),
                [ParameterNames.Fecundity] = ParameterPrior.Shared(new FixedPrior(0.9), 1),
            },
        },
        new() { Replicates = 2, Threads = 1 });

    private static (Model, WorkerPool) Prepare(Analysis analysis, FitOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Ess, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Replicates ?? 2, 2, nameof(options.Replicates));
        return (new(analysis), new(options.Threads, cancellation));
    }

    private static Posterior Conclude(
        Model model, FitOptions options, SamplerPlan? plan, Pool pool, Func<int, Replicate> load,
        IProgress<FitProgress>? progress, WorkerPool workers)
    {
        progress?.Report(new("checking", 0));
        if (pool.Count == 0) throw Verdict.Impossible(Suspects(model, options, workers));
        var runs = options.Method == FitMethod.LiuWest
            ? new PooledRuns(model.Analysis, pool.Replicates, load, ReplicateRunner.PoolSeed(options), workers)
            : null;
        var tail = runs is null ? WeightTail.Of(pool.Outlines) : null;
        if (runs is not null) (pool, load) = (runs.Pool, runs.Load);
        var summariser = new Summariser(model, pool, load, workers);
        var posterior = new Posterior(model.Analysis, options.Method, options.Seed, summariser.Draws)
        {
            Estimates = summariser.Estimates(workers),
            Parameters = summariser.Parameters(),
            LogEvidence = pool.LogEvidence,
            LogEvidenceMcse = pool.LogEvidenceMcse,
            Replicates = pool.Replicates,
            Diagnostics = runs?.Diagnostics ?? [.. plan?.Describe() ?? [], new("pareto_k", Math.Clamp(tail!.ParetoK, -1, 10))],
            Plan = plan,
            Shortcuts = plan?.Shortcuts ?? [],
        };
        double ess = posterior.Parameters.Select(row => row.Value).Append(posterior.LastTotal).Min(summary => summary.Ess);
        posterior = posterior with { MinEss = double.IsFinite(ess) ? ess : pool.EffectiveDraws };
        var (converged, warnings) = Verdict.Give(posterior, model, options, pool, tail, () => Suspects(model, options, workers));

        // The survivors of a collapsed filter miss counts that the model can explain, so they are no witnesses.
        bool collapsed = warnings.Exists(warning => warning.Code == "filter-collapsed");
        var doubts = collapsed ? [] : Diagnose(() => Doubts(posterior, workers));
        doubts ??= [Warning.Caution(
            "diagnostic-failed", "", "The fit is complete, but could not be checked against its data.",
            "Compare the counts with the fitted pups yourself.")];
        return posterior with
        {
            Converged = converged,
            WarningDetails = model.Analysis.Warnings.Concat(warnings).Concat(doubts).GravestFirst(),
        };
    }

    private static List<Warning> Doubts(Posterior posterior, WorkerPool workers)
    {
        var found = new List<Warning>[2];
        workers.For(found.Length, (kind, _) =>
            found[kind] = [.. kind == 0 ? FitDoubts.Faults(posterior) : FitDoubts.Misfits(posterior, workers)]);
        return [.. found[0], .. found[1]];
    }

    /// <summary>The surveys that a second, forgiving fit finds at fault.</summary>
    private static List<Conflict>? Suspects(Model model, FitOptions options, WorkerPool workers) => Diagnose(() =>
    {
        var forgiving = new Model(Conflicts.Forgiving(model));
        var runner = new ReplicateRunner(
            forgiving, options with { Method = FitMethod.Kalman }, store: null, related: null, progress: null, workers);
        runner.RunTo(4);
        var draws = new Summariser(forgiving, runner.Pool(), runner.Load, workers).Draws;
        return Conflicts.Find(model, draws, Conflicts.TypicalParameters(model))
            .FindAll(conflict => conflict.Row.Stream.MeasuresSize);
    });

    /// <summary>Null if the diagnostic fails. However it fails, that must not cost the finished fit.</summary>
    internal static T? Diagnose<T>(Func<T> diagnostic) where T : class
    {
        try
        {
            return diagnostic();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return null;
        }
    }
}
