using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;

namespace Rookery.Inference;

/// <summary>Runs the <see cref="SmcSampler"/> with each temperature and its moves chosen from the particles.</summary>
internal sealed class AdaptiveTempering(ITarget target, AdaptiveMcmc mcmc, TuningContext context)
{
    public AdaptiveMcmc Mcmc => mcmc;

    /// <summary>For a target that rules out every draw.</summary>
    public static FitException NothingAllowed() => new(
        ErrorCode.ImpossibleModel,
        "The priors allow no population that the model accepts. With density dependence, survival and fecundity must be high "
        + "enough for growth, unless decline is allowed; "
        + "with density on fecundity, capacity must also allow the first year's pups.");

    /// <summary>
    /// Starts near the priors, and fits a proposal at each temperature. It also returns the particles as they stood part way
    /// up, where far tails of the target still had many of them.
    /// </summary>
    public (ParameterParticles Reached, ParameterParticles? Broad) Explore(
        int batches, int components, double longestRise, Seed seed, Action<double> progress)
    {
        var reference = Proposal.Standard(target.Space);
        ParameterParticles? broad = null;
        var drawn = new ImportanceSampler(target, reference).Draw(batches, context.Workers, seed.For("draw")).Particles;
        var schedule = SmcSampler.Adaptive(Exploration.Kept, longestRise, Exploration.MostSteps);
        var result = SmcSampler.Run(drawn, schedule, (particles, step, power, ess) =>
        {
            if (step == Exploration.MostSteps) Jumped();
            Refit(particles, reference, power, ess, components, Moves.WellMixed, seed.For(step));
            if (power < Exploration.BroadPower) broad = particles;
            progress(Math.Pow(power, 0.2));
            return particles;
        }, seed.For("resample"));
        return result.IsImpossible ? throw NothingAllowed() : (result.Particles, broad);
    }

    /// <summary>Mixes particles at a power, by moves from a proposal that is fitted to them as they stand.</summary>
    public void Refit(
        ParameterParticles particles, Proposal reference, double power, double ess, int components, double mixed, Seed seed)
    {
        var local = Proposal.Fit(particles, ess, components, context.Workers, seed.For("fit"));
        mcmc.Mix(particles, new(target, reference, power, local), mixed, seed);
    }

    /// <summary>Starts from a fitted proposal and moves by it throughout, so that a replicate can repeat the steps.</summary>
    public (List<TemperingStep> Steps, ParameterParticles Reached) LaySteps(Proposal proposal, Seed seed)
    {
        var steps = new List<TemperingStep>();
        var drawn =
            new ImportanceSampler(target, proposal).Draw(Tempering.TrialBatches, context.Workers, seed.For("draw")).Particles;
        var schedule = SmcSampler.Adaptive(Tempering.Kept, Tempering.LongestRise, Tempering.MostSteps);
        var result = SmcSampler.Run(drawn, schedule, (particles, step, power, _) =>
        {
            if (step == Tempering.MostSteps) Jumped();

            // Part way over, a fresh draw that lands where the proposal is thin would stick there and gather a huge weight.
            // At the far end it gathers none.
            double mixed = power < 1 ? Moves.PartlyMixed : Moves.WellMixed;
            steps.Add(new(power,
                mcmc.Mix(particles, new(target, proposal, power, proposal), mixed, seed.For(step), redraw: power == 1)));
            return particles;
        }, seed.For("resample"));
        return result.IsImpossible ? throw NothingAllowed() : (steps, result.Particles);
    }

    private void Jumped() => context.Cut("tempering-cut-short", "Tempering took the most steps allowed, and jumped to its end.");
}
