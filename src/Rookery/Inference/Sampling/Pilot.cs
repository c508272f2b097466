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
    private const int MostRungs = 150, Components = 8, TrainingRounds = 5, TrialBatches = 8;

    // A proposal trained on a flattened target reaches further along the real one's ridges than heavy tails alone would.
    private const double Flattening = 0.8;

    // The share of fresh draws that must count for a proposal to need no bridge. Below it, the weights of the published
    // analyses have tails too heavy for their scatter to show.
    private const double DirectEfficiency = 0.5;

    private readonly Space space = target.Space;
    private readonly Stirrer stirrer = new(target.Space, crew);

    public Route FindRoute(Seed seed)
    {
        var (_, cloud) = Climb(Proposal.Standard(space), Math.Clamp(space.Dimension, 16, 32), learn: true, longestRise: 1, seed.For("first"));
        var (proposal, fresh, efficiency) = Train(cloud, seed.For("train"));
        progress(0.8);
        if (efficiency < DirectEfficiency)
        {
            (var rungs, cloud) = Climb(proposal, TrialBatches, learn: false, longestRise: efficiency > 0.2 ? 1.0 / 4 : 1.0 / 8, seed.For("second"));
            return new(new(target, proposal, rungs), 1, cloud);
        }
        cloud = fresh.Resample(Weigh(fresh.LogRatios()).Weights, TrialBatches, 0.5);
        var moves = stirrer.Stir(cloud, new(target, reference: null, 1, proposal), mixed: 1, seed.For("last"));
        return new(new(target, proposal, [new(1, moves)]), 1 / efficiency, cloud);
    }

    private static (double[] Weights, double Ess) Weigh(double[] logWeights)
    {
        double ess = Weights.Normalise(logWeights).Ess;
        return ess > 0 ? (logWeights, ess) : throw new FitException(
            "The priors allow no population that the model accepts. With density dependence, survival and fecundity must be high "
            + "enough for growth, unless decline is allowed; with density on fecundity, capacity must also allow the first year's pups.");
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
            double rise = rungs.Count == MostRungs ? 1 - power : Weights.LargestPower(ratios, Math.Min(longestRise, 1 - power), learn ? 0.4 : 0.7);
            var (weights, ess) = Weigh(Array.ConvertAll(ratios, ratio => rise * ratio));
            power = power + rise > 1 - 1e-9 ? 1 : power + rise;
            cloud = cloud.Resample(weights, batches, random.Uniform());

            var here = seed.For(rungs.Count);
            var proposal = learn ? Proposal.Fit(cloud, ess, components: 1, crew, here.For("fit")) : reference;
            rungs.Add(new(power, stirrer.Stir(cloud, new(target, reference, power, proposal), mixed: learn ? 0.45 : 0.6, here)));
            if (learn) progress(0.4 * Math.Pow(power, 0.2));
        }
        return (rungs, cloud);
    }

    /// <summary>
    /// Each round weighs fresh draws, which finds where the proposal is too thin; adds them to the cloud; spreads them by
    /// a few steps; and fits again. Returns the last proposal, fresh draws from it, and the share of them that counts.
    /// </summary>
    private (Proposal Proposal, Cloud Fresh, double Efficiency) Train(Cloud cloud, Seed seed)
    {
        const double LargestWeight = 0.01, FreshShare = 0.3;
        var proposal = Proposal.Fit(cloud, 0.5 * cloud.Count, components: 1, crew, seed.For("fit"));
        for (int round = 0; ; round++)
        {
            var here = seed.For(round);
            int batches = round < TrainingRounds - 2 || space.Dimension > 40 ? 64 : 128;
            var fresh = Bridge.Draw(target, proposal, batches, crew, here.For("draw"));
            double efficiency = Weigh(fresh.LogRatios()).Ess / fresh.Count;
            if (round == TrainingRounds || (round > 1 && efficiency > DirectEfficiency)) return (proposal, fresh, efficiency);

            var (weights, ess) = Weigh([.. Weigh(fresh.LogRatios(Flattening)).Weights.Select(weight => Math.Log(Math.Min(weight, LargestWeight)))]);
            var next = fresh.Resample(weights, batches, 0.5);
            var random = new RandomStream(here.For("merge"));

            // In many dimensions a few fresh draws hold all the weight, and then few are taken.
            double freshShare = Math.Min(round == 0 ? 0.7 : FreshShare, 5 * ess / fresh.Count);
            for (int member = 0; member < next.Count; member++)
            {
                if (random.Uniform() > freshShare) next.Take(member, cloud, member % cloud.Count);
            }
            cloud = next;
            var mover = new Mover(target, reference: null, Flattening, proposal);
            stirrer.Stir(cloud, mover, mixed: efficiency > 0.3 ? 1 : 0.7, here.For("stir"), redraw: efficiency < 0.01);
            proposal = Proposal.Fit(cloud, 0.5 * cloud.Count, round == 0 ? 2 : Components, crew, here.For("fit"));
            progress(0.4 + 0.4 * (round + 1) / TrainingRounds);
        }
    }
}
