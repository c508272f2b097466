using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>A trained proposal, and fresh draws from it.</summary>
internal sealed record Trained(Importance Start, WeightedDraws Fresh)
{
    /// <summary>Whether it needs no bridge.</summary>
    public bool IsGood => Fresh.Efficiency >= Trainer.GoodEfficiency(Fresh.Cloud.Space);
}

/// <summary>
/// Trains a proposal in rounds. Each weighs fresh draws, which finds where the proposal is too thin; mixes them with the last
/// round's cloud and with the first one, which keeps what they cannot find; spreads them by a few steps; and fits again.
/// </summary>
internal sealed class Trainer
{
    public const int ThoroughBatches = 128;

    private const int QuickBatches = 64, Components = 8, Rounds = 3, MostRounds = 12;
    private const double LargestWeight = 0.01, BroadShare = 0.15;

    private readonly IDensity target;
    private readonly Stirrer stirrer;
    private readonly WorkerPool workers;
    private readonly bool thorough;
    private readonly Cloud? broad;

    private Trainer(IDensity target, Stirrer stirrer, WorkerPool workers, bool thorough, Cloud? broad) =>
        (this.target, this.stirrer, this.workers, this.thorough, this.broad) = (target, stirrer, workers, thorough, broad);

    private Space Space => target.Space;

    // A proposal trained on a flattened target reaches further along the real one's ridges than heavy tails alone would.
    private double Flattening => Space.Tangled ? 0.8 : 0.6;

    public static Trainer Quick(IDensity target, Stirrer stirrer, WorkerPool workers) => new(target, stirrer, workers, thorough: false, null);

    /// <summary>With a larger cloud and mixture. For a tangled target it adds wide components, from a broad cloud.</summary>
    public static Trainer Thorough(IDensity target, Stirrer stirrer, WorkerPool workers, Cloud? broad) =>
        new(target, stirrer, workers, thorough: true, target.Space.Tangled ? broad : null);

    /// <summary>
    /// The share of fresh draws that must count for a proposal to need no bridge. Below it, the weights of the published
    /// analyses have tails too heavy for their scatter to show. With parts, more is wasted on purpose, for safety.
    /// </summary>
    public static double GoodEfficiency(Space space) => space.Tangled ? 0.47 : 0.35;

    public Trained Train(Cloud first, Seed seed)
    {
        var cloud = first;
        var proposal = Proposal.Fit(cloud, 0.5 * cloud.Count, thorough ? Components : 1, workers, seed.For("fit"));
        double before = 1, good = GoodEfficiency(Space);
        for (int round = 0; ; round++)
        {
            var here = seed.For(round);
            var start = Importance.WithCandidates(target, proposal);
            var fresh = start.Draw(thorough ? ThoroughBatches : QuickBatches, workers, here.For("draw"));
            double efficiency = fresh.Efficiency;
            bool persist = thorough
                ? round < MostRounds && Math.Min(efficiency, before) < (Space.Tangled ? 0.3 : 0.2)
                : round < Rounds + 2 && (efficiency > 0.8 * good || (!Space.Tangled && efficiency > 1.5 * before));
            if ((round >= Rounds && !persist) || (round > (Space.Tangled ? 1 : 2) && efficiency > good)) return new(start, fresh);
            before = efficiency;

            // Extra rounds follow a narrow neck outwards, a little each time. Flattening would drain it.
            bool extra = thorough && round >= Rounds;
            cloud = Merge(fresh, extra ? 1 : Flattening, cloud, first, thorough && !extra ? 0.3 : 0.1, new(here.For("merge")));

            // Moves flatten every coordinate, and in very many dimensions that would shift the shared ones.
            double flatter = (extra ? 0.1 : 0.2) * (Space.Tangled ? 1 : Math.Min(1, 12.0 / Space.Dimension));
            bool lost = efficiency <= 0.01;
            stirrer.Stir(cloud, new(target, reference: null, 1 - flatter, proposal), lost ? 0.7 : 1, here.For("stir"), lost);
            int components = extra ? 2 * Components : thorough ? Components : 2;
            proposal = Proposal.Fit(Broadened(cloud), (extra ? 1 : 0.5) * cloud.Count, components, workers, here.For("fit"));
        }
    }

    private Cloud Merge(WeightedDraws fresh, double power, Cloud last, Cloud first, double firstShare, RandomStream random)
    {
        double[] uncapped = Climber.Weigh(fresh.Flattened(power)).Weights;
        var (weights, ess) = Climber.Weigh(Array.ConvertAll(uncapped, weight => Math.Log(Math.Min(weight, LargestWeight))));
        var next = fresh.Cloud.Resample(weights, fresh.Cloud.Batches, 0.5);

        // In many dimensions a few fresh draws hold all the weight, and then few are taken.
        double freshShare = Math.Min(thorough ? 0.3 : 0.5, 5 * ess / next.Count);
        for (int member = 0; member < next.Count; member++)
        {
            double pick = random.Uniform();
            var source = pick > 1 - firstShare ? first : last;
            if (pick > freshShare) next.Take(member, source, member % source.Count);
        }
        return next;
    }

    private Cloud Broadened(Cloud cloud)
    {
        if (broad is null) return cloud;
        var mixed = cloud.Copy();
        for (double member = 0; member < cloud.Count; member += 1 / BroadShare) mixed.Take((int)member, broad, (int)member);
        return mixed;
    }
}
