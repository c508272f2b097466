using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Benchmarks;

/// <summary>One pass of the exact method's guided filter over every region, for a batch of parameters, with its paths.</summary>
internal sealed class FilterPass
{
    public const int ParticlesPerLane = 16;

    private readonly Model model;
    private readonly Target target;
    private readonly float[] points;

    /// <param name="analysis">What to filter.</param>
    /// <param name="atPosterior">Takes the parameters from the posterior, and not from the centre of the prior.</param>
    public FilterPass(Analysis analysis, bool atPosterior)
    {
        var workers = new WorkerPool(Environment.ProcessorCount, CancellationToken.None);
        model = new(analysis);
        target = new(model, exact: true, workers);
        points = new float[target.Space.Dimension * Batch.Lanes];
        if (!atPosterior) return;
        var (_, _, cloud) = new Pilot(target, workers, _ => { }).FindRoute(Seed.From(1));
        cloud.Points(0).CopyTo(points);
    }

    /// <summary>A particle-year covers all the regions.</summary>
    public double ParticleYears => Batch.Lanes * ParticlesPerLane * model.Analysis.Years;

    public double Seconds(Bench bench, int bits)
    {
        var worker = new Worker(Machine.Create(bits));
        var random = new RandomStream(Seed.From(2));
        var (estimates, paths) = (new double[Batch.Lanes], new float[Batch.Lanes * target.PathWidth]);
        worker.Machine.Reseed(Seed.From(3));
        return ShortJob.Seconds(bench, () =>
        {
            Array.Clear(estimates);
            Array.Clear(paths);
            for (int part = 0; part < model.Parts.Count; part++)
                target.Filter(part, ParticlesPerLane, worker, random, points, estimates, paths);
        });
    }
}
