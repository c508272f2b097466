using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;

namespace Rookery.Inference;

/// <summary>An adapted proposal, and fresh draws from it.</summary>
internal sealed record AdaptedProposal(ImportanceSampler Sampler, WeightedDraws Fresh)
{
    public Proposal Proposal => Sampler.Proposal;

    /// <summary>Whether it needs no more work.</summary>
    public bool IsGood => Fresh.Efficiency >= Good(Proposal.Space);

    public static double Good(Space space) => space.Tangled ? Adaptation.GoodTangled : Adaptation.GoodWithParts;

    /// <summary>Equally weighted draws from the target.</summary>
    public ParameterParticles Resample(int batches)
    {
        double[] weights = [.. Fresh.LogWeights];
        return Weights.Normalise(weights).Ess > 0
            ? Fresh.Particles.Resample(weights, batches)
            : throw AdaptiveTempering.NothingAllowed();
    }
}

/// <summary>
/// Adapts a proposal in rounds, as in the population Monte Carlo of Cappé, Douc, Guillin, Marin and Robert (2008). Each round
/// weighs fresh draws, which finds where the proposal is too thin; mixes them with the last round's particles and with the first
/// ones, which keeps what they cannot find; spreads them by a few moves; and fits again.
/// </summary>
/// <param name="target">What to fit.</param>
/// <param name="effort">How hard.</param>
/// <param name="mcmc">Makes the moves.</param>
/// <param name="workers">Do the work.</param>
/// <param name="broad">Particles from a flatter target, which give the proposal some wide components.</param>
internal sealed class ProposalAdaptation(
    ITarget target, AdaptationEffort effort, AdaptiveMcmc mcmc, WorkerPool workers, ParameterParticles? broad = null)
{
    private Space Space => target.Space;

    /// <param name="first">Draws from near the target.</param>
    /// <param name="seed">The random stream.</param>
    /// <param name="progress">Is told the share done.</param>
    public AdaptedProposal Adapt(ParameterParticles first, Seed seed, Action<double> progress)
    {
        var particles = first;
        var proposal = Proposal.Fit(first, Adaptation.Worth * first.Count, effort.FirstComponents, workers, seed.For("fit"));
        int[] candidates = ImportanceSampler.Guessed(Space);
        double before = 1;
        for (int round = 0; ; round++)
        {
            var here = seed.For(round);
            var sampler = new ImportanceSampler(target, proposal, candidates);
            var fresh = sampler.Draw(effort.BatchesFor(Space), workers, here.For("draw"));
            double efficiency = fresh.Efficiency;
            if (IsDone(round, efficiency, before)) return new(sampler, fresh);
            (before, candidates) = (efficiency, ImportanceSampler.Balanced(Space, fresh.PartVariances));

            double flattening = Space.Tangled ? Adaptation.TangledFlattening : Adaptation.SharedFlattening;
            particles = Merge(fresh, flattening, particles, first, new(here.For("merge")));

            // Moves flatten every coordinate, and in very many dimensions that would shift the shared ones.
            double flatter =
                Adaptation.MoveFlattening * (Space.Tangled ? 1 : Math.Min(1, Adaptation.FlattenedCoordinates / Space.Dimension));
            bool lost = efficiency <= Adaptation.Lost;
            mcmc.Mix(particles, new(target, reference: null, 1 - flatter, proposal), lost ? Moves.PartlyMixed : 1,
                here.For("mix"), lost);
            proposal = Proposal.Fit(
                Broadened(particles), Adaptation.Worth * particles.Count, effort.Components, workers, here.For("fit"));
            progress((round + 1.0) / (effort.MostRounds + 1));
        }
    }

    private bool IsDone(int round, double efficiency, double before)
    {
        double good = AdaptedProposal.Good(Space);
        if (round >= effort.MostRounds || (round > 0 && efficiency > good)) return true;
        if (Space.HasManyBlocks && Math.Max(efficiency, before) <= Adaptation.Lost) return true;
        bool promising =
            efficiency > Adaptation.NearlyGood * good || (!Space.Tangled && efficiency > Adaptation.FastGrowth * before);
        return round >= Adaptation.Rounds && !promising;
    }

    private ParameterParticles Merge(
        WeightedDraws fresh, double power, ParameterParticles last, ParameterParticles first, RandomStream random)
    {
        double[] weights = fresh.Flattened(power);
        if (Weights.Normalise(weights).Ess == 0) throw AdaptiveTempering.NothingAllowed();
        weights = Array.ConvertAll(weights, weight => Math.Log(Math.Min(weight, Adaptation.LargestWeight)));
        double ess = Weights.Normalise(weights).Ess;
        var next = fresh.Particles.Resample(weights, fresh.Particles.Batches);

        // In many dimensions a few fresh draws hold all the weight, and then few are taken.
        double freshShare = Math.Min(effort.FreshShare, Adaptation.CopiesOfEach * ess / next.Count);
        for (int member = 0; member < next.Count; member++)
        {
            double pick = random.Uniform();
            var source = pick > 1 - effort.FirstShare ? first : last;
            if (pick > freshShare) next.Take(member, source, member % source.Count);
        }
        return next;
    }

    private ParameterParticles Broadened(ParameterParticles particles)
    {
        if (broad is null) return particles;
        var mixed = particles.Copy();
        for (double member = 0; member < mixed.Count; member += 1 / Adaptation.BroadShare)
            mixed.Take((int)member, broad, (int)member);
        return mixed;
    }
}
