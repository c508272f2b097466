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
    private const int ReplicateBatches = 4, Components = 12, Refinements = 3;

    // Draws from the proposal are weighed in one go if at least this share of them counts.
    private const double DirectEfficiency = 0.1;

    private readonly Target target;
    private readonly Bridge bridge;
    private readonly Correction correction;
    private readonly int startBatches;
    private readonly Seed replicateSeed;

    public ExactSampler(Model model, bool exact, Seed seed, Crew crew, Action<double> tuned)
    {
        replicateSeed = seed.For("replicate");
        target = new(model, exact, crew);
        var builder = new BridgeBuilder(target, crew);
        var (reference, climb) = FindProposal(builder, crew, seed.For("pilot"), tuned);

        var cloud = climb.Cloud.Resample(climb.Weights, 2 * ReplicateBatches, 0.5);
        bool direct = climb.Rungs.Count == 0;
        var proposal = direct ? reference : climb.Latest;
        var last = new Rung(1, proposal, builder.Mix(cloud, new(target, reference, 1, proposal), seed.For("mix"), once: direct));
        bridge = new(target, reference, [.. climb.Rungs, last]);
        startBatches = direct ? (int)Math.Ceiling(1.5 * ReplicateBatches / climb.Efficiency) : ReplicateBatches;

        long bridgeCost = bridge.Cost(startBatches, ReplicateBatches);
        correction = exact
            ? new CorrectionTuner(target, crew).Tune(cloud, last, bridgeCost / ReplicateBatches, seed.For("particles"))
            : new(target, [.. model.Parts.Select(_ => 1)], Exact: false, last);
        Cost = bridgeCost + ReplicateBatches * correction.Cost;
        tuned(1);
    }

    public long Cost { get; }

    public Replicate Run(int index, Crew crew)
    {
        var seed = replicateSeed.For(index);
        double[] settings = [startBatches * Batch.Lanes, bridge.Rungs.Count, correction.Particles.Max(), correction.Powers.Count + 1];
        var (cloud, kalmanEvidence) = bridge.Cross(startBatches, ReplicateBatches, crew, seed.For("bridge"));
        if (cloud is null) return new(index, double.NegativeInfinity, [], [], [], [], settings);
        var (filtered, weights, logRatio) = correction.Apply(cloud, crew, seed.For("correction"));

        int[] kept = [.. Enumerable.Range(0, weights.Length).Where(member => weights[member] > 0)];
        int size = target.Space.Dimension;
        var replicate = new Replicate(index, kalmanEvidence + logRatio, Array.ConvertAll(kept, member => weights[member]),
            new double[kept.Length * size], new double[kept.Length], GC.AllocateUninitializedArray<float>(kept.Length * target.States), settings);
        for (int draw = 0; draw < kept.Length; draw++)
        {
            var path = filtered.Path(kept[draw]);
            path[..target.States].CopyTo(replicate.States.AsSpan(draw * target.States));
            replicate.LogLikelihood[draw] = path[target.States];
            target.Parameters(filtered.Cloud.Points(kept[draw] / Batch.Lanes), kept[draw] % Batch.Lanes, replicate.Parameters.AsSpan(draw * size, size));
        }
        return replicate;
    }

    /// <summary>Names what the tuning chose, which every replicate carries.</summary>
    public static List<KeyValuePair<string, double>> Describe(Replicate any) =>
        [.. ((string[])["proposals", "kalman_stages", "particles", "particle_stages"]).Zip(any.Diagnostics, KeyValuePair.Create)];

    /// <summary>Tempers from the prior's neighbourhood once, then refits the proposal to its own weighted draws.</summary>
    private (Proposal Reference, Climb Climb) FindProposal(BridgeBuilder builder, Crew crew, Seed seed, Action<double> tuned)
    {
        int batches = Math.Clamp(target.Space.Dimension, 16, 32);
        var climb = builder.Climb(Proposal.Standard(target.Space), batches, DirectEfficiency, seed.For("first"), power => tuned(0.6 * Math.Pow(power, 0.2)));
        var proposal = climb.Latest;
        for (int round = 0; round < Refinements; round++)
        {
            if (climb.Efficiency == 0)
            {
                throw new FitException("The priors allow no population that the model accepts. With density dependence, survival and "
                    + "fecundity must be high enough for growth unless decline is allowed; with density on fecundity, capacity must "
                    + "also be high enough to give the first year's pups.");
            }
            bool dear = round > 0 && climb.Rungs.Count > 0;
            if (dear && round == Refinements - 1 && climb.Rungs.Count > 2) break;
            proposal = (round == 0 ? climb.Latest : proposal).Refit(climb.Cloud, climb.Weights, Components, rounds: 9, crew, seed.For(round).For("fit"));
            climb = builder.Climb(proposal, dear ? batches : target.Space.Dimension > 40 ? batches : 128, DirectEfficiency, seed.For(round));
            tuned(0.6 + 0.1 * (round + 1));
        }
        return (proposal, climb);
    }
}
