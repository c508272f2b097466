using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// The sampler of the exact and Kalman methods, which follows a <see cref="SamplerPlan"/>. A replicate draws from the proposal,
/// tempers to the Kalman posterior, and then weighs each draw by <c>particle estimate of the likelihood / Kalman likelihood</c>
/// (Vihola, Helske and Franks 2020). Nothing adapts, so its estimate of the evidence is unbiased, and replicates are independent.
/// </summary>
internal sealed class ExactSampler : ISampler
{
    private readonly ImportanceSampler start;
    private readonly PseudoMarginalKernel correction;
    private readonly SmcStep[] kalmanSteps, correctionSteps;
    private readonly Seed replicateSeed;

    /// <param name="kalman">With the plan's passes and adjustments.</param>
    /// <param name="plan">What tuning chose.</param>
    /// <param name="seed">The fit's.</param>
    public ExactSampler(KalmanPosterior kalman, SamplerPlan plan, Seed seed)
    {
        const int Kept = Replicates.Batches * Lanes;
        (Kalman, Plan, replicateSeed) = (kalman, plan, seed.For("replicate").For(plan.Restarts));
        var stage = plan.Kalman;
        start = new(kalman, new(kalman.Space, stage.Layers), stage.Candidates);
        correction = new(plan.Correction.Likelihood(kalman, start.Proposal), start.Proposal, stage.Moves);
        double defensiveShare = !kalman.IsExact ? 0 : plan.Restarts == 0 ? Tempering.DefensiveShare : Tempering.WaryShare;
        kalmanSteps = [.. stage.Steps.Select(step =>
            step.Power < 1 ? new SmcStep(step.Power, stage.StartBatches * Lanes) : new(1, Kept, defensiveShare))];
        correctionSteps = [.. plan.Correction.Powers.Select(power => new SmcStep(power, Kept)), new(1, Size: 0)];
    }

    public KalmanPosterior Kalman { get; }

    public SamplerPlan Plan { get; }

    public long Cost => Plan.Kalman.Cost(Kalman)
        + Replicates.Batches * (correction.Likelihood.Cost + Plan.Correction.Powers.Count * correction.Cost);

    /// <summary>Compiles the model for a plan that was made for it.</summary>
    public static ExactSampler Following(SamplerPlan plan, Coordinates coordinates, bool exact, Seed seed, WorkerPool workers)
    {
        var kalman = new KalmanPosterior(coordinates, plan.Passes, exact, workers) { Adjustments = plan.Adjustments };
        kalman.CompileFilters(workers);
        return new(kalman, plan, seed);
    }

    public Replicate Run(int index, WorkerPool workers)
    {
        var seed = replicateSeed.For(index);
        var drawn = start.Draw(Plan.Kalman.StartBatches, workers, seed.For("draw")).Particles;
        var approximate = SmcSampler.Run(drawn, SmcSampler.Fixed(kalmanSteps), (particles, step, power, _) =>
        {
            new MetropolisKernel(Kalman, start.Proposal, power, start.Proposal)
                .Sweep(particles, Plan.Kalman.Steps[step].Moves, workers, seed.For("move").For(step));
            return particles;
        }, seed.For("temper"));
        if (approximate.IsImpossible)
            return new(index, double.NegativeInfinity, [], [], [], [], RawWeights.None(Plan, drawn.Count).Pack());

        var exact = SmcSampler.Run(
            correction.Likelihood.Filter(approximate.Particles, workers, seed.For("filter")), SmcSampler.Fixed(correctionSteps),
            (particles, step, power, _) => correction.Apply(particles, power, workers, seed.For("renew").For(step)),
            seed.For("correct"), approximate.Weights);
        using var filtered = exact.Particles;
        int[] ancestors = Array.ConvertAll(exact.Ancestors, member => approximate.Ancestors[member]);
        var raw = RawWeights.Of(Plan, drawn.Count, filtered.Parameters, exact.Weights, ancestors);
        return Keep(index, approximate.LogEvidence + exact.LogEvidence, filtered, exact.Weights, raw);
    }

    private Replicate Keep(int index, double logEvidence, FilteredParticles filtered, double[] weights, RawWeights raw)
    {
        int[] kept = [.. Enumerable.Range(0, weights.Length).Where(member => weights[member] > 0)];
        int size = Kalman.Space.Dimension, states = correction.Likelihood.States;
        var replicate = new Replicate(
            index, logEvidence, Array.ConvertAll(kept, member => weights[member]), new double[kept.Length * size],
            new double[kept.Length], SpareStates.Take(weights.Length * states), raw.Pack());
        replicate.States.AsSpan(kept.Length * states).Clear();
        foreach (var (draw, member) in kept.Index())
        {
            var path = filtered.Path(member);
            path[..states].CopyTo(replicate.States.AsSpan(draw * states));
            replicate.LogLikelihood[draw] = path[states];
            Kalman.Coordinates.Parameters(path[^size..], replicate.Parameters.AsSpan(draw * size, size));
        }
        return replicate;
    }
}
