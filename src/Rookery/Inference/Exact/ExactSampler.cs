using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>
/// The sampler of the exact and Kalman methods. Creating it tunes it: a pilot finds the Kalman posterior and fits a
/// proposal to it. Each replicate then draws from that proposal, bridges to the Kalman posterior, and is corrected by
/// particle filters. The pilot's own draws are thrown away, so replicates are independent given its choices.
/// </summary>
internal sealed class ExactSampler : ISampler
{
    private const int ReplicateBatches = 4;

    private readonly Target target;
    private readonly Bridge bridge;
    private readonly Correction correction;
    private readonly int startBatches;
    private readonly Seed replicateSeed;

    public ExactSampler(Model model, bool exact, Seed seed, WorkerPool workers, Action<double> tuned)
    {
        replicateSeed = seed.For("replicate");
        target = new(model, exact, workers);
        (bridge, double oversampling, var cloud) = new Pilot(target, workers, tuned).FindRoute(seed.For("pilot"));
        startBatches = (int)Math.Ceiling(oversampling * ReplicateBatches);

        long bridgeCost = bridge.Cost(startBatches, ReplicateBatches);
        correction = exact
            ? new CorrectionTuner(target, workers).Tune(cloud, bridge, bridgeCost / ReplicateBatches, seed.For("particles"))
            : new(target, [.. model.Parts.Select(_ => 1)], Exact: false, bridge);
        Cost = bridgeCost + ReplicateBatches * correction.Cost;
        tuned(1);
    }

    public long Cost { get; }

    public Replicate Run(int index, WorkerPool workers)
    {
        var seed = replicateSeed.For(index);
        double[] settings =
            [startBatches * Batch.Lanes, bridge.Rungs.Count, correction.Particles.Max(), correction.Powers.Count + 1];
        var (cloud, kalmanEvidence) = bridge.Cross(startBatches, ReplicateBatches, workers, seed.For("bridge"));
        if (cloud is null) return new(index, double.NegativeInfinity, [], [], [], [], settings);
        var (filtered, weights, logRatio) = correction.Apply(cloud, workers, seed.For("correction"));

        int[] kept = [.. Enumerable.Range(0, weights.Length).Where(member => weights[member] > 0)];
        int size = target.Space.Dimension;
        var replicate = new Replicate(index, kalmanEvidence + logRatio, Array.ConvertAll(kept, member => weights[member]),
            new double[kept.Length * size], new double[kept.Length],
            SpareStates.Take(weights.Length * target.States), settings);
        replicate.States.AsSpan(kept.Length * target.States).Clear();
        for (int draw = 0; draw < kept.Length; draw++)
        {
            var path = filtered.Path(kept[draw]);
            path[..target.States].CopyTo(replicate.States.AsSpan(draw * target.States));
            replicate.LogLikelihood[draw] = path[target.States];
            target.Parameters(
                filtered.Cloud.Points(kept[draw] / Batch.Lanes), kept[draw] % Batch.Lanes,
                replicate.Parameters.AsSpan(draw * size, size));
        }
        filtered.Dispose();
        return replicate;
    }

    /// <summary>Names what the tuning chose, which every replicate carries.</summary>
    public static List<KeyValuePair<string, double>> Describe(Replicate any) =>
        [.. ((string[])["proposals", "kalman_stages", "particles", "particle_stages"]).Zip(any.Diagnostics, KeyValuePair.Create)];
}
