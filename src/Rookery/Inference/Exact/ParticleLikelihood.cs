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
    /// <summary>For each part, how many values of its own parameters are filtered. More than one needs the proposal.</summary>
    public int[] Candidates { get; init; } = Array.ConvertAll(Counts, _ => 1);

    /// <summary>Gives the further candidates.</summary>
    public Proposal? Proposal { get; init; }

    /// <summary>The states that a draw keeps.</summary>
    public int States => Model.Layout.Count;

    /// <summary>
    /// The numbers in a draw's path: its states, its data's log density, the truth behind each joint total, and its coordinates.
    /// </summary>
    public int PathWidth => States + 1 + Model.JointData.Count + Space.Dimension;

    /// <summary>The cost of filtering one batch, in the units of a tape's.</summary>
    public long Cost => Enumerable.Range(0, Counts.Length).Sum(CostOf);

    private Model Model => Kalman.Coordinates.Model;

    private Space Space => Kalman.Space;

    public long CostOf(int part)
    {
        var (kalman, filter) = (Kalman.Parts[part].Tape, Kalman.Parts[part].Filter);
        return Candidates[part] * (filter.Tape.Cost + (Counts[part] - 1) * filter.ParticleCost + kalman.Cost) - kalman.Cost;
    }

    /// <summary>Gives each particle a path, and the log of its estimate over its Kalman likelihood.</summary>
    public FilteredParticles Filter(ParameterParticles particles, WorkerPool workers, Seed seed)
    {
        var filtered = new FilteredParticles(particles, PathWidth);
        workers.For(particles.Batches, (batch, worker) =>
        {
            worker.Machine.Reseed(seed.For(batch));
            var random = new RandomStream(seed.For(batch).For("resample"));
            var logRatios = filtered.LogRatios().AsSpan(batch * Lanes, Lanes);
            Span<float> paths = filtered.Paths(batch), points = particles.Points(batch);
            paths.Clear();
            for (int at = 0; at < points.Length; at++)
                paths[(at % Lanes + 1) * PathWidth - Space.Dimension + at / Lanes] = points[at];
            for (int part = 0; part < Counts.Length; part++)
                AddLogRatios(part, worker, random, particles, batch, logRatios, paths);
            for (int lane = 0; lane < Lanes; lane++)
            {
                var path = paths.Slice(lane * PathWidth, PathWidth);
                double joint = JointLogDensity(path);
                path[States] += (float)joint;
                logRatios[lane] += joint - (Space.Coupled ? 0 : particles.TargetFactors(batch)[Space.Joint * Lanes + lane]);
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
            worker.Machine.Reseed(seed.For(run));
            var own = logRatios[index].AsSpan(batch * Lanes, Lanes);
            AddLogRatios(parts[index], worker, new(seed.For(run).For("resample")), particles, batch, own, paths: []);
        });
        return logRatios;
    }

    /// <summary>
    /// Adds one part's log estimates, the prior of its own parameters included, and its paths if there is room.
    /// </summary>
    public void FilterPart(
        int part, Worker worker, RandomStream random, ReadOnlySpan<float> points, Span<double> logEstimates, Span<float> paths) =>
        Run(part, worker, random, Space.Coupled ? points : Space.Local(part + 1, points, worker), logEstimates, paths);

    /// <summary>The same, from the rows of the part's inputs alone.</summary>
    public void Run(
        int part, Worker worker, RandomStream random, ReadOnlySpan<float> local, Span<double> logEstimates, Span<float> paths)
    {
        worker.Cancellation.ThrowIfCancellationRequested();
        var filter = Kalman.Parts[part].Filter;
        if (worker.Filter.Run(worker.Machine, random, filter, local, Counts[part], logEstimates, paths) is { } fault)
            throw Failure(part, fault, local);
    }

    public FitException Failure(int part, Fault fault, ReadOnlySpan<float> local) =>
        Kalman.Coordinates.Failure(part + 1, Model.Parts[part].Regions, Model.Analysis.FirstYear + fault.Step, local, fault.Lane);

    private void AddLogRatios(
        int part, Worker worker, RandomStream random, ParameterParticles particles, int batch, Span<double> logRatios,
        Span<float> paths)
    {
        if (Candidates[part] > 1)
        {
            new CandidateFilters(this, part, worker, random).AddLogRatios(particles.Points(batch), logRatios, paths);
            return;
        }
        FilterPart(part, worker, random, particles.Points(batch), logRatios, paths);
        var kalman = particles.TargetFactors(batch);
        kalman = Space.Coupled ? kalman[Lanes..] : kalman.Slice((part + 1) * Lanes, Lanes);
        for (int at = 0; at < kalman.Length; at++) logRatios[at % Lanes] -= kalman[at];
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
