using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Benchmarks;

/// <summary>One pass of the exact method's guided filter over every region, for a batch of parameters, with its paths.</summary>
internal sealed class FilterPass
{
    public const int ParticlesPerLane = 16;

    private readonly Model model;
    private readonly ParticleLikelihood likelihood;
    private readonly float[] points;

    /// <param name="analysis">What to filter.</param>
    /// <param name="atPosterior">Takes the parameters from the posterior, and not from the centre of the prior.</param>
    public FilterPass(Analysis analysis, bool atPosterior)
    {
        var workers = new WorkerPool(Environment.ProcessorCount, CancellationToken.None);
        model = new(analysis);
        var coordinates = new Coordinates(model);
        var tuned = atPosterior ? new Tuner(coordinates, exact: true, Seed.From(1), new(workers)).Tune() : null;
        int passes = analysis.Biology.YearEffects.Count > 0 ? TuningSettings.Kalman.FewestPasses : 1;
        var kalman = tuned?.Kalman ?? new(coordinates, passes, exact: true, workers);
        kalman.CompileFilters(workers);
        likelihood = new(kalman, [.. model.Parts.Select(_ => ParticlesPerLane)]);
        points = new float[kalman.Space.Dimension * Batch.Lanes];
        if (tuned?.Plan.Kalman is not { } stage) return;
        var sampler = new ImportanceSampler(kalman, new(kalman.Space, stage.Layers), stage.Candidates);
        var adapted = new AdaptedProposal(sampler, sampler.Draw(stage.StartBatches, workers, Seed.From(1)));
        adapted.Resample(1).Points(0).CopyTo(points);
    }

    /// <summary>A particle-year covers all the regions.</summary>
    public double ParticleYears => Batch.Lanes * ParticlesPerLane * model.Analysis.Years;

    public double Seconds(Bench bench, int bits)
    {
        var worker = new Worker(Machine.Create(bits));
        var random = new RandomStream(Seed.From(2));
        var (estimates, paths) = (new double[Batch.Lanes], new float[Batch.Lanes * likelihood.PathWidth]);
        worker.Machine.Reseed(Seed.From(3));
        return ShortJob.Seconds(bench, () =>
        {
            Array.Clear(estimates);
            Array.Clear(paths);
            for (int part = 0; part < model.Parts.Count; part++)
                likelihood.FilterPart(part, worker, random, points, estimates, paths);
        });
    }
}
