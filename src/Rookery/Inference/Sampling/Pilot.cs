using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>A bridge, how many batches to start across it for each one wanted, and some draws that came over.</summary>
internal sealed record Route(Bridge Bridge, double Oversampling, Cloud Cloud);

/// <summary>
/// Finds a way to draw from a target. It tempers to the target from the priors' neighbourhood, trains a proposal there, and
/// then lays a bridge from that proposal to the target, which is longer the worse the proposal proves to be.
/// </summary>
internal sealed class Pilot(IDensity target, Crew crew, Action<double> progress)
{
    private const int MostRungs = 120, MostBridgeRungs = 40, Components = 8, TrainingRounds = 3, TrialBatches = 8;
    private const int ThoroughBatches = 128, MostTrainingRounds = 12;
    private const long MostThoroughCost = 3_000_000_000;

    private const double BroadPower = 0.5, BroadShare = 0.15;

    // A proposal trained on a flattened target reaches further along the real one's ridges than heavy tails alone would.
    private const double Flattening = 0.8;

    // The share of fresh draws that must count for a proposal to need no bridge. Below it, the weights of the published
    // analyses have tails too heavy for their scatter to show.
    private const double DirectEfficiency = 0.47;

    // Below this share, training goes on for longer and the bridge has twice the rungs.
    private const double PoorEfficiency = 0.2;

    private readonly Space space = target.Space;
    private readonly Stirrer stirrer = new(target.Space, crew);

    // The large cloud as it stood part way up, where far tails of the target still had many members.
    private Cloud? broad;

    /// <summary>Whether the parameters form one block, as with movement. One mixture must then hold every region's modes.</summary>
    private bool Tangled => space.Dimension == space.Shared && space.Dimension > 0;

    public Route FindRoute(Seed seed)
    {
        var (climbed, tempered) =
            Climb(Proposal.Standard(space), Math.Clamp(space.Dimension, 16, 32), learn: true, longestRise: 1, seed.For("quick"));
        var trained = Train(tempered, seed.For("train"));
        progress(0.3);

        // A posterior that resists a quick look has necks and side modes, which only a large cloud keeps in proportion.
        // That is left out where it would be very long work, as with dozens of regions.
        long thoroughCost = climbed.Sum(rung => rung.Moves.Count) * ThoroughBatches * target.Cost;
        if (trained.Efficiency < DirectEfficiency && thoroughCost <= MostThoroughCost)
        {
            stirrer.Jumps = Tangled;
            double rise = Tangled ? 0.1 : 1;
            var (_, large) = Climb(Proposal.Standard(space), ThoroughBatches, learn: true, rise, seed.For("thorough"));
            trained = Train(large, seed.For("again"));
        }
        progress(0.8);
        var (proposal, fresh, efficiency) = trained;
        if (efficiency < DirectEfficiency)
        {
            double longestRise = efficiency > PoorEfficiency ? 1.0 / 4 : 1.0 / 8;
            var (rungs, reached) = Climb(proposal, TrialBatches, learn: false, longestRise, seed.For("trial"));
            return new(new(target, proposal, rungs), 1, reached);
        }
        var cloud = fresh.Resample(Weigh(fresh.LogRatios()).Weights, TrialBatches, 0.5);
        var moves = stirrer.Stir(cloud, new(target, reference: null, 1, proposal), mixed: 1, seed.For("last"));
        return new(new(target, proposal, [new(1, moves)]), 1 / efficiency, cloud);
    }

    private static (double[] Weights, double Ess) Weigh(double[] logWeights)
    {
        double ess = Weights.Normalise(logWeights).Ess;
        return ess > 0 ? (logWeights, ess) : throw new FitException(
            "The priors allow no population that the model accepts. With density dependence, survival and fecundity must be high "
            + "enough for growth, unless decline is allowed; "
            + "with density on fecundity, capacity must also allow the first year's pups.");
    }

    /// <summary>Tempers from a reference to the target, choosing each temperature and its moves from the cloud.</summary>
    /// <param name="reference">Where to start.</param>
    /// <param name="batches">The size of the cloud.</param>
    /// <param name="learn">Whether to fit a proposal at each temperature, or move by the reference throughout.</param>
    /// <param name="longestRise">The most by which the temperature may rise at once.</param>
    /// <param name="seed">The random stream.</param>
    private (List<Rung> Rungs, Cloud Cloud) Climb(Proposal reference, int batches, bool learn, double longestRise, Seed seed)
    {
        var cloud = Bridge.Draw(target, reference, batches, crew, seed.For("draw"));
        var random = new RandomStream(seed.For("resample"));
        var rungs = new List<Rung>();
        for (double power = 0; power < 1;)
        {
            double[] ratios = cloud.LogRatios();
            double rise = rungs.Count == (learn ? MostRungs : MostBridgeRungs)
                ? 1 - power
                : Weights.LargestPower(ratios, Math.Min(longestRise, 1 - power), learn ? 0.4 : 0.7);
            var (weights, ess) = Weigh(Array.ConvertAll(ratios, ratio => rise * ratio));
            power = power + rise > 1 - 1e-9 ? 1 : power + rise;
            cloud = cloud.Resample(weights, batches, random.Uniform());

            var here = seed.For(rungs.Count);
            var proposal =
                learn ? Proposal.Fit(cloud, ess, batches == ThoroughBatches ? 4 : 1, crew, here.For("fit")) : reference;

            // Part way over a bridge, a fresh draw that lands where the proposal is thin would stick there and gather a huge
            // weight. At the far end it gathers none.
            double mixed = learn ? 0.45 : power < 1 ? 0.75 : 0.45;
            rungs.Add(
                new(
                    power,
                    stirrer.Stir(cloud, new(target, reference, power, proposal), mixed, here, redraw: learn || power == 1)));
            if (learn && batches == ThoroughBatches && power < BroadPower) broad = cloud.Copy();
            if (learn) progress((batches == ThoroughBatches ? 0.3 : 0) + 0.3 * Math.Pow(power, 0.2));
        }
        return (rungs, cloud);
    }

    /// <summary>
    /// Each round weighs fresh draws, which finds where the proposal is too thin; mixes them with the last round's cloud and
    /// with the tempered one, which keeps what they cannot find; spreads them by a few steps; and fits again. Returns the
    /// last proposal, fresh draws from it, and the share of them that counts.
    /// </summary>
    private (Proposal Proposal, Cloud Fresh, double Efficiency) Train(Cloud tempered, Seed seed)
    {
        const double LargestWeight = 0.01;
        bool thorough = tempered.Batches == ThoroughBatches;
        int batches = thorough ? ThoroughBatches : 64;
        var cloud = tempered;
        var proposal = Proposal.Fit(cloud, 0.5 * cloud.Count, thorough ? Components : 1, crew, seed.For("fit"));
        double before = 1;
        for (int round = 0; ; round++)
        {
            var here = seed.For(round);
            var fresh = Bridge.Draw(target, proposal, batches, crew, here.For("draw"));
            double efficiency = Weigh(fresh.LogRatios()).Ess / fresh.Count;
            bool persist = thorough
                ? round < MostTrainingRounds && Math.Min(efficiency, before) < (Tangled ? 0.3 : PoorEfficiency)
                : round < TrainingRounds + 2 && efficiency > 0.8 * DirectEfficiency;
            if ((round >= TrainingRounds && !persist) || (round > 1 && efficiency > DirectEfficiency))
                return (proposal, fresh, efficiency);
            before = efficiency;

            // Extra rounds follow a narrow neck outwards, a little each time. Flattening would drain it.
            bool extra = thorough && round >= TrainingRounds;

            double[] uncapped = Weigh(fresh.LogRatios(extra ? 1 : Flattening)).Weights;
            var (weights, ess) = Weigh([.. uncapped.Select(weight => Math.Log(Math.Min(weight, LargestWeight)))]);
            var next = fresh.Resample(weights, batches, 0.5);
            var random = new RandomStream(here.For("merge"));

            // In many dimensions a few fresh draws hold all the weight, and then few are taken.
            double freshShare = Math.Min(thorough ? 0.3 : 0.5, 5 * ess / fresh.Count);
            for (int member = 0; member < next.Count; member++)
            {
                double pick = random.Uniform();
                var source = pick > (thorough && !extra ? 0.7 : 0.9) ? tempered : cloud;
                if (pick > freshShare) next.Take(member, source, member % source.Count);
            }
            cloud = next;
            var mover = new Mover(target, reference: null, extra ? (1 + Flattening) / 2 : Flattening, proposal);
            stirrer.Stir(cloud, mover, mixed: efficiency > 0.01 ? 1 : 0.7, here.For("stir"), redraw: efficiency <= 0.01);
            int components = extra ? 2 * Components : thorough ? Components : 2;
            proposal = Proposal.Fit(Broadened(cloud), (extra ? 1 : 0.5) * cloud.Count, components, crew, here.For("fit"));
        }
    }

    /// <summary>A cloud with some members swapped for broad ones, so that a mixture fitted to it has a wide component.</summary>
    private Cloud Broadened(Cloud cloud)
    {
        if (broad is null || !Tangled) return cloud;
        var mixed = cloud.Copy();
        for (double member = 0; member < cloud.Count; member += 1 / BroadShare) mixed.Take((int)member, broad, (int)member);
        return mixed;
    }
}
