using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Tunes the step from the Kalman posterior to the exact one, for filters whose size a <see cref="FilterSizing"/> chose. It
/// brings the two nearer by a <see cref="LikelihoodAdjustment"/>, and tempers over the gap that is left.
/// </summary>
internal sealed class CorrectionTuning(KalmanPosterior kalman, TuningContext context)
{
    private readonly int[] parts = [.. Enumerable.Range(0, kalman.Parts.Count)];

    /// <summary>
    /// The Kalman posterior with its likelihoods adjusted towards the exact ones; null if that would gain little.
    /// </summary>
    public KalmanPosterior? Adjust(ParameterParticles draws, int[] counts, Seed seed)
    {
        var likelihood = new ParticleLikelihood(kalman, counts);
        var few = draws.Spread(Replicates.Batches);
        var trial = likelihood.PartLogRatios(few, parts, context.Workers, seed.For("trial"));
        double efficiency = Weights.Normalise([.. trial[0].Select((_, member) => trial.Sum(own => own[member]))]).Ess / few.Count;
        if (efficiency > Adjustment.GoodEfficiency) return null;

        var logRatios = likelihood.PartLogRatios(draws, parts, context.Workers, seed);
        var fitted = new (LikelihoodAdjustment? Adjustment, double Explained)[parts.Length];
        context.Workers.For(parts.Length, (part, worker) =>
            fitted[part] = LikelihoodAdjustment.Of(draws, part + 1, logRatios[part], kalman.Adjustments[part], worker.Machine));
        return fitted.Sum(each => each.Explained) < Adjustment.MaterialVariance + Adjustment.MaterialEachPart * (parts.Length - 1)
            ? null
            : kalman with { Adjustments = Array.ConvertAll(fitted, each => each.Adjustment) };
    }

    /// <summary>Whether the Kalman likelihood is far above the exact one at nearly all of some draws.</summary>
    public bool Overstates(ParameterParticles draws, int[] counts, Seed seed)
    {
        using var filtered = new ParticleLikelihood(kalman, counts).Filter(draws.Spread(1), context.Workers, seed);
        return Weights.Normalise(filtered.LogRatios()).LogMean < -HiddenMass.FalseModeGap;
    }

    /// <summary>The second half of a replicate, with as many stages as keep its weights even.</summary>
    public CorrectionStage Lay(ParameterParticles draws, KalmanStage first, SizedFilters sized, Seed seed)
    {
        var proposal = new Proposal(kalman.Space, first.Layers);
        var kernel = new PseudoMarginalKernel(sized.Stage.Likelihood(kalman, proposal), proposal, first.Moves);
        if (!sized.IsHopeless && Powers(draws, kernel, seed) is { } powers) return sized.Stage with { Powers = powers };
        context.Cut(
            "hopeless-correction", "No work within reason would reach the exact posterior, so the filters have few particles.");
        int[] few = Array.ConvertAll(sized.Stage.Particles, count => Math.Min(count, Correcting.HopelessParticles));
        return CorrectionStage.Least(parts.Length) with { Particles = few, IsHopeless = true };
    }

    /// <summary>The powers below 1, or null if it would take too many.</summary>
    private List<double>? Powers(ParameterParticles draws, PseudoMarginalKernel kernel, Seed seed)
    {
        var powers = new List<double>();
        var filtered = kernel.Likelihood.Filter(draws, context.Workers, seed.For("filter"));

        // The few largest weights are left out of this choice: they are rare luck, which stages cure only at great cost.
        double cap = filtered.LogRatios().Order().ElementAt((int)(Correcting.CappedAt * draws.Count));
        double efficiency =
            Weights.Normalise(Array.ConvertAll(filtered.LogRatios(), ratio => Math.Min(ratio, cap))).Ess / draws.Count;
        var adaptive = SmcSampler.Adaptive(Correcting.Kept, longestRise: 1, int.MaxValue);
        bool reached = efficiency >= Correcting.DirectEfficiency;
        var result = SmcSampler.Run(filtered, Next, (particles, step, power, _) =>
        {
            powers.Add(power);
            return kernel.Apply(particles, power, context.Workers, seed.For(step));
        }, seed.For("resample"));
        result.Particles.Dispose();
        return reached && !result.IsImpossible && double.IsFinite(cap) ? powers : null;

        SmcStep? Next(int step, double power, double[] ratios)
        {
            var next = reached ? null : adaptive(step, power, ratios);
            reached |= next?.Power == 1;
            return reached || step == Correcting.MostStages ? null : next;
        }
    }
}
