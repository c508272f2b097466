using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Takes draws from the Kalman posterior to the exact one, by weighing each with an unbiased particle estimate of its
/// likelihood. Where the two posteriors are far apart, the weight is brought in by stages, with moves between.
/// </summary>
/// <param name="Target">The model.</param>
/// <param name="Particles">For each of its parts.</param>
/// <param name="Exact">False leaves the weights equal, for the Gaussian approximation alone.</param>
/// <param name="Bridge">The way to the Kalman posterior, whose last moves are used here too.</param>
internal sealed record Correction(Target Target, int[] Particles, bool Exact, Bridge Bridge)
{
    private const int Refreshes = 2, CheapMoves = 4;

    /// <summary>The powers below 1 at which the cloud is resampled and moved.</summary>
    public IReadOnlyList<double> Powers { get; init; } = [];

    /// <summary>The cost of filtering one batch once, in the units of a tape's.</summary>
    public long PassCost =>
        Target.Filters.Zip(Particles, (filter, count) => filter.Tape.Cost + (count - 1) * filter.ParticleCost).Sum();

    public long Cost => PassCost + Powers.Count * Refreshes * (PassCost + CheapMoves * Target.Cost);

    public (FilteredCloud Cloud, double[] Weights, double LogEvidence) Apply(Cloud cloud, WorkerPool workers, Seed seed)
    {
        var filtered = Filter(cloud, workers, seed.For("filter"));
        double logEvidence = 0;
        for (int stage = 0; ; stage++)
        {
            double reached = stage == 0 ? 0 : Powers[stage - 1], next = stage < Powers.Count ? Powers[stage] : 1;
            var (weights, logMean) = filtered.Weigh(next - reached);
            logEvidence += logMean;
            if (stage == Powers.Count || double.IsNegativeInfinity(logMean)) return (filtered, weights, logEvidence);
            filtered = Renew(filtered, weights, next, workers, seed.For(stage));
        }
    }

    public FilteredCloud Filter(Cloud cloud, WorkerPool workers, Seed seed)
    {
        int width = Target.PathWidth;
        var filtered = new FilteredCloud(cloud, width);
        workers.For(cloud.Batches, (batch, worker) =>
        {
            worker.Machine.Reseed(seed.For(batch));
            var random = new RandomStream(seed.For(batch).For("resample"));
            var logRatios = filtered.LogRatios.AsSpan(batch * Lanes, Lanes);
            var paths = filtered.Paths(batch);
            paths.Clear();
            for (int part = 0; part < Particles.Length; part++)
            {
                Target.Filter(part, Particles[part], worker, random, cloud.Points(batch), logRatios, paths);
            }

            var kalman = cloud.TargetFactors(batch);
            for (int lane = 0; lane < Lanes; lane++)
            {
                var path = paths.Slice(lane * width, width);
                double joint = Target.JointLogDensity(path, Exact);
                path[Target.States] += (float)joint;
                logRatios[lane] += joint;
                for (int factor = 1; factor < Target.Space.Factors; factor++) logRatios[lane] -= kalman[factor * Lanes + lane];
                if (!Exact) logRatios[lane] = 0;
            }
        });
        return filtered;
    }

    /// <summary>
    /// Resamples, then proposes by cheap moves and accepts on the ratio alone. That needs the cheap moves to be reversible
    /// as a whole, so they are picked at random. The cloud given is disposed of.
    /// </summary>
    public FilteredCloud Renew(FilteredCloud weighted, double[] weights, double power, WorkerPool workers, Seed seed)
    {
        var random = new RandomStream(seed.For("accept"));
        var members = new int[weights.Length];
        Weights.Systematic<int>(weights, random.Uniform(), members);
        var current = new FilteredCloud(new(Target.Space, weighted.Cloud.Batches), Target.PathWidth);
        for (int member = 0; member < members.Length; member++) current.Take(member, weighted, members[member]);
        weighted.Dispose();

        var mover = new Mover(Target, reference: null, 1, Bridge.Reference);
        for (int refresh = 0; refresh < Refreshes; refresh++)
        {
            var moved = current.Cloud.Copy();
            Move[] moves =
            [
                .. Enumerable.Range(0, Bridge.LastMoves.Count > 0 ? CheapMoves : 0)
                    .Select(_ => Bridge.LastMoves[random.Below(Bridge.LastMoves.Count)]),
            ];
            Bridge.Sweep(moved, mover, moves, workers, seed.For(refresh).For("move"));
            using var proposed = Filter(moved, workers, seed.For(refresh).For("filter"));
            for (int member = 0; member < members.Length; member++)
            {
                if (Mover.Accept(power * (proposed.LogRatios[member] - current.LogRatios[member]), random))
                {
                    current.Take(member, proposed, member);
                }
            }
        }
        return current;
    }
}
