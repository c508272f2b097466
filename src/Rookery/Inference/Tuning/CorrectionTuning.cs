using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Tunes the step from the Kalman posterior to the exact one. A filter's log estimate with variance v leaves an efficiency of
/// about <c>exp(-v)</c>, and v goes as one over its particles (Doucet, Pitt, Deligiannidis and Kohn 2015).
/// </summary>
internal sealed class CorrectionTuning(KalmanPosterior kalman, TuningContext context)
{
    private readonly int[] parts = [.. Enumerable.Range(0, kalman.Parts.Count)];

    /// <summary>Doubles each part's particles while that pays. It also gives the variance of the whole log estimate.</summary>
    /// <param name="draws">From the Kalman posterior.</param>
    /// <param name="fewest">The particles of each part to start from.</param>
    /// <param name="otherCost">What a batch of such draws costs to make.</param>
    /// <param name="seed">The random stream.</param>
    public (int[] Particles, double Variance) ChooseParticles(ParameterParticles draws, int[] fewest, long otherCost, Seed seed)
    {
        const int Trials = Correcting.TrialBatches * Lanes;
        int[] counts = [.. fewest];
        var likelihood = new ParticleLikelihood(kalman, counts);
        var pairs = draws.Select([.. Enumerable.Range(0, 2 * Trials).Select(member => member % Trials * draws.Count / Trials)]);
        var variances = new double[parts.Length];
        int[] measured = parts;
        for (int round = 0; measured.Length > 0; round++)
        {
            foreach (var (part, logRatios) in measured.Zip(likelihood.PartLogRatios(pairs, measured, context.Workers, seed.For(round))))
                variances[part] = VarianceOfPairs(logRatios);

            // With few parts each should be precise. With many, a part gets particles by how much variance they buy.
            double whole = otherCost + likelihood.Cost, sum = variances.Sum();
            double Gain(int part) => variances[part] / 2 / (counts[part] * kalman.Parts[part].Filter.ParticleCost / whole);
            measured = [.. parts.Where(part => CanDouble(part, counts[part])
                && (Gain(part) > 1 || (sum > Correcting.Variance && variances[part] > Correcting.Variance / parts.Length)))];
            foreach (int part in measured) counts[part] *= 2;
        }
        if (parts.Any(part => !CanDouble(part, counts[part]) && variances[part] > Correcting.Variance))
            context.Cut("most-particles", "A filter has the most particles allowed, and its estimates are still noisy.");
        return (counts, variances.Sum());
    }

    /// <summary>The Kalman posterior with its likelihoods adjusted towards the exact ones; null if that would gain little.</summary>
    public KalmanPosterior? Adjust(ParameterParticles draws, int[] counts, Seed seed)
    {
        if (kalman.Space.Coupled) return null;
        var likelihood = new ParticleLikelihood(kalman, counts);
        var few = draws.Spread(Replicates.Batches);
        var trial = likelihood.PartLogRatios(few, parts, context.Workers, seed.For("trial"));
        double efficiency = Weights.Normalise([.. trial[0].Select((_, member) => trial.Sum(own => own[member]))]).Ess / few.Count;
        if (efficiency > Adjustment.GoodEfficiency) return null;

        var logRatios = likelihood.PartLogRatios(draws, parts, context.Workers, seed);
        var fitted = new (LikelihoodAdjustment? Adjustment, double Explained)[parts.Length];
        context.Workers.For(parts.Length, (part, worker) =>
            fitted[part] = LikelihoodAdjustment.Of(draws, part + 1, logRatios[part], kalman.Adjustments[part], worker.Machine));
        return fitted.Sum(each => each.Explained) < Adjustment.MaterialVariance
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
    public CorrectionStage Lay(ParameterParticles draws, KalmanStage first, int[] counts, double variance, Seed seed)
    {
        var kernel = new PseudoMarginalKernel(new(kalman, counts), new(kalman.Space, first.Layers), first.Moves);
        if (variance < Correcting.HopelessVariance && Powers(draws, kernel, seed) is { } powers) return new(counts, powers);
        context.Cut("hopeless-correction", "No work within reason would reach the exact posterior, so the filters have few particles.");
        return new([.. counts.Select(count => Math.Min(count, Correcting.HopelessParticles))], [], IsHopeless: true);
    }

    /// <summary>
    /// From two runs of the same draws, end to end. Half a squared gap is measured as its cosh less 1, which is the same but for
    /// counting rare large gaps more.
    /// </summary>
    private static double VarianceOfPairs(double[] logEstimates)
    {
        const double Largest = 20;
        int count = logEstimates.Length / 2;

        // Two estimates of zero say nothing of the noise: those parameters may really be impossible.
        double[] gaps = [.. Enumerable.Range(0, count).Select(at => logEstimates[at] - logEstimates[at + count]).Where(gap => !double.IsNaN(gap))];
        return gaps.Length < count / 16 ? Largest : gaps.Average(gap => Math.Min(Math.Cosh(gap) - 1, Largest));
    }

    public bool CanDouble(int part, int particles)
    {
        var filter = kalman.Parts[part].Filter;
        return particles < Correcting.MostParticles && 2L * particles * filter.TracedRows * Lanes <= Correcting.MostHistory
            && 2 * particles * filter.ParticleCost <= Correcting.MostCostPerStep * filter.Steps.Count;
    }

    /// <summary>The powers below 1, or null if it would take too many.</summary>
    private List<double>? Powers(ParameterParticles draws, PseudoMarginalKernel kernel, Seed seed)
    {
        var powers = new List<double>();
        var filtered = kernel.Likelihood.Filter(draws, context.Workers, seed.For("filter"));

        // The few largest weights are left out of this choice: they are rare luck, which stages cure only at great cost.
        double cap = filtered.LogRatios().Order().ElementAt((int)(Correcting.CappedAt * draws.Count));
        double efficiency = Weights.Normalise(Array.ConvertAll(filtered.LogRatios(), ratio => Math.Min(ratio, cap))).Ess / draws.Count;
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
