using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Unbiased estimates of a model's likelihood for whole animals, from a guided particle filter for each part. The parts are
/// independent, so the estimate is the product of theirs, times the density of any total that spans them at the paths drawn.
/// </summary>
/// <param name="Kalman">Guides the filters. If it is not exact, they only draw paths from it, and every ratio is 1.</param>
/// <param name="Counts">The particles of each part.</param>
internal sealed record ParticleLikelihood(KalmanPosterior Kalman, int[] Counts)
{
    /// <summary>The states that a draw keeps.</summary>
    public int States => Model.Layout.Count;

    /// <summary>The numbers in a draw's path: its states, its data's log density, and the truth behind each joint total.</summary>
    public int PathWidth => States + 1 + Model.JointData.Count;

    /// <summary>The cost of filtering one batch, in the units of a tape's.</summary>
    public long Cost => Kalman.Parts.Zip(Counts, (part, count) => part.Filter.Tape.Cost + (count - 1) * part.Filter.ParticleCost).Sum();

    private Model Model => Kalman.Coordinates.Model;

    /// <summary>Gives each particle a path, and the log of its estimate over its Kalman likelihood.</summary>
    public FilteredParticles Filter(ParameterParticles particles, WorkerPool workers, Seed seed)
    {
        var filtered = new FilteredParticles(particles, PathWidth);
        workers.For(particles.Batches, (batch, worker) =>
        {
            worker.Machine.Reseed(seed.For(batch));
            var random = new RandomStream(seed.For(batch).For("resample"));
            var logRatios = filtered.LogRatios().AsSpan(batch * Lanes, Lanes);
            var paths = filtered.Paths(batch);
            paths.Clear();
            for (int part = 0; part < Counts.Length; part++) FilterPart(part, worker, random, particles.Points(batch), logRatios, paths);

            var kalman = particles.TargetFactors(batch);
            for (int lane = 0; lane < Lanes; lane++)
            {
                var path = paths.Slice(lane * PathWidth, PathWidth);
                double joint = JointLogDensity(path);
                path[States] += (float)joint;
                logRatios[lane] += joint;
                for (int factor = 1; factor < Kalman.Space.Factors; factor++) logRatios[lane] -= kalman[factor * Lanes + lane];
                if (!Kalman.IsExact) logRatios[lane] = 0;
            }
        });
        return filtered;
    }

    /// <summary>For some parts, each particle's log estimate over its Kalman likelihood.</summary>
    public double[][] PartLogRatios(ParameterParticles particles, int[] parts, WorkerPool workers, Seed seed)
    {
        double[][] logRatios = [.. parts.Select(_ => new double[particles.Count])];
        workers.For(parts.Length * particles.Batches, (run, worker) =>
        {
            var (index, batch) = Math.DivRem(run, particles.Batches);
            var own = logRatios[index].AsSpan(batch * Lanes, Lanes);
            worker.Machine.Reseed(seed.For(run));
            FilterPart(parts[index], worker, new(seed.For(run).For("resample")), particles.Points(batch), own, paths: []);
            var kalman = particles.TargetFactors(batch);
            kalman = Kalman.Space.Coupled ? kalman[Lanes..] : kalman.Slice((parts[index] + 1) * Lanes, Lanes);
            for (int at = 0; at < kalman.Length; at++) own[at % Lanes] -= kalman[at];
        });
        return logRatios;
    }

    /// <summary>Adds one part's log estimates, the prior of its own parameters included, and its paths if there is room.</summary>
    public void FilterPart(
        int part, Worker worker, RandomStream random, ReadOnlySpan<float> points, Span<double> logEstimates, Span<float> paths)
    {
        worker.Cancellation.ThrowIfCancellationRequested();
        var local = Kalman.Space.Coupled ? points : Kalman.Space.Local(part + 1, points, worker);
        if (worker.Filter.Run(worker.Machine, random, Kalman.Parts[part].Filter, local, Counts[part], logEstimates, paths) is { } fault)
            throw Kalman.Coordinates.Failure(part + 1, Model.Parts[part].Regions, Model.Analysis.FirstYear + fault.Step, local, fault.Lane);
    }

    private double JointLogDensity(ReadOnlySpan<float> path)
    {
        double sum = 0;
        for (int total = 0; total < Model.JointData.Count; total++)
        {
            var (error, truth) = (Model.JointData[total].Error, path[States + 1 + total]);
            sum += (Kalman.IsExact ? error.LogDensity(truth) : error.SmoothLogDensity(truth)).Value;
        }
        return sum;
    }
}
