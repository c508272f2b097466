using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;

namespace Rookery.Inference;

/// <summary>
/// Finds a way to draw from a target that can be evaluated. It works its way there from the priors' neighbourhood, adapts a
/// proposal, and lays tempering steps from that proposal to the target, which are more the worse the proposal proves to be.
/// </summary>
internal sealed class KalmanTuning(ITarget target, TuningContext context)
{
    private readonly Space space = target.Space;
    private readonly WorkerPool workers = context.Workers;
    private AdaptiveTempering tempering = new(target, new(target.Space, context.Workers), context);

    private bool CanTemper => space.Tangled || !space.HasManyBlocks;

    /// <summary>Draws from near the target.</summary>
    public ParameterParticles Explore(Seed seed)
    {
        void Progress(double share) => context.Reach(0.3 * share);
        if (!space.Tangled && MarginalTempering.Find(target, workers, seed.For("marginal"), Progress) is { } found) return found;
        if (!CanTemper)
            context.Cut("tempered-together", "Many unlinked regions were tempered together, which can end at a false mode.");
        int batches = Math.Clamp(space.Tangled ? space.Dimension : 0, Exploration.FewestBatches, Exploration.MostBatches);
        return tempering.Explore(batches, components: 1, longestRise: 1, seed.For("quick"), Progress).Reached;
    }

    public AdaptedProposal Adapt(ParameterParticles first, Seed seed) =>
        new ProposalAdaptation(target, Adaptation.Quick, tempering.Mcmc, workers)
            .Adapt(first, seed, share => context.Reach(0.3 + 0.2 * share));

    /// <summary>
    /// A posterior that resists a quick look has necks and side modes, which only many particles keep in proportion.
    /// </summary>
    public AdaptedProposal SearchIfPoor(AdaptedProposal quick, Seed seed)
    {
        if (quick.IsGood) return quick;
        if (!CanTemper || Adaptation.Thorough.Batches * target.Cost > Exploration.MostThoroughCost)
        {
            context.Cut("no-thorough-search", "The first proposal was poor, and the model is too large for a thorough search.");
            return quick;
        }

        tempering = new(target, new(space, workers, jumps: space.Tangled), context);
        var (reached, broad) = tempering.Explore(
            Adaptation.Thorough.Batches, Exploration.ThoroughComponents, space.Tangled ? Exploration.ThoroughRise : 1,
            seed.For("explore"), share => context.Reach(0.5 + 0.1 * share));
        var thorough = new ProposalAdaptation(target, Adaptation.Thorough, tempering.Mcmc, workers, space.Tangled ? broad : null)
            .Adapt(reached, seed.For("adapt"), share => context.Reach(0.6 + 0.1 * share));
        return thorough.Fresh.LogEvidence > quick.Fresh.LogEvidence - Exploration.LostEvidence ? thorough : quick;
    }

    /// <summary>Gives the proposal a layer for each part of the target that it seldom visits.</summary>
    public AdaptedProposal Cover(AdaptedProposal adapted, Func<ParameterParticles, bool>? isFalse, Seed seed)
    {
        if (space.Dimension == 0) return adapted;
        if (CanTemper && adapted.Fresh.Efficiency > Adaptation.Lost)
            return new HiddenMassSearch(target, context, isFalse).Cover(adapted, seed);
        context.Cut(
            "no-hidden-mass-search", "There are too many parameters to search for parts that the proposal seldom visits.");
        return adapted;
    }

    /// <summary>The first half of a replicate, and some draws that came through it.</summary>
    public (KalmanStage Stage, ParameterParticles Reached) Lay(AdaptedProposal adapted, Seed seed)
    {
        var (proposal, efficiency) = (adapted.Proposal, adapted.Fresh.Efficiency);
        if (efficiency < Tempering.PoorEfficiency && CanTemper)
        {
            var (steps, reached) = tempering.LaySteps(proposal, seed);
            return (new(proposal.Layers, ImportanceSampler.Even(space, 1), Replicates.Batches, steps, steps[^1].Moves), reached);
        }

        var particles = adapted.Resample(Tempering.TrialBatches);
        var moves = tempering.Mcmc.Mix(particles, new(target, reference: null, 1, proposal), mixed: 1, seed);
        double oversampling = Tempering.Oversampling / efficiency;
        if (efficiency < Tempering.PoorEfficiency)
            context.Cut("poor-proposal", "Few of the proposal's draws count, and there are too many regions to temper.");

        // With a good proposal few draws are copies, and more draws gain more than moves of the same cost.
        int batches = (int)Math.Ceiling(Math.Min(oversampling, Tempering.MostOversampling) * Replicates.Batches);
        return (new(proposal.Layers, adapted.Sampler.Counts, batches, [new(1, adapted.IsGood ? [] : moves)], moves), particles);
    }
}
