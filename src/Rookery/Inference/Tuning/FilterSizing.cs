using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>A correction in one stage, and the variance of its log estimate.</summary>
internal sealed record SizedFilters(CorrectionStage Stage, double Variance)
{
    public bool IsHopeless => Variance > Correcting.HopelessVariance;
}

/// <summary>
/// Chooses each part's particles and candidates. A log estimate with variance v leaves an efficiency of about <c>exp(-v)</c>, and
/// v goes as one over the work (Doucet, Pitt, Deligiannidis and Kohn 2015). Particles lessen the filter's noise. Candidates
/// lessen that too, and also the Kalman likelihood's errors over the part's own parameters.
/// </summary>
/// <param name="kalman">Guides the filters.</param>
/// <param name="proposal">Gives the candidates.</param>
/// <param name="context">Of the tuning.</param>
/// <param name="rough">
/// Whether to stop at what a <see cref="LikelihoodAdjustment"/> needs: a few particles, and no candidates.
/// </param>
internal sealed class FilterSizing(KalmanPosterior kalman, Proposal proposal, TuningContext context, bool rough = false)
{
    private const int Trials = Correcting.TrialBatches * Lanes;

    private readonly int[] parts = [.. Enumerable.Range(0, kalman.Parts.Count)];

    // A rival that was chosen without regard to a joint total would fit it badly.
    private bool HasCandidates => !rough && parts.Length > 1 && !kalman.HasJointFactor;

    /// <summary>Doubles each part's work while that pays.</summary>
    /// <param name="draws">From the Kalman posterior.</param>
    /// <param name="least">To start from.</param>
    /// <param name="otherCost">What a batch of such draws costs to make.</param>
    /// <param name="seed">The random stream.</param>
    public SizedFilters Choose(ParameterParticles draws, CorrectionStage least, long otherCost, Seed seed)
    {
        var stage = new CorrectionStage([.. least.Particles], [.. least.Candidates], []);
        var likelihood = stage.Likelihood(kalman, proposal);
        var trials = Twins(draws.Spread(Correcting.TrialBatches), seed.For("twins"));
        double[] noises = new double[parts.Length], variances = new double[parts.Length];
        int[] measured = parts;
        for (int round = 0; measured.Length > 0; round++)
        {
            var estimates = likelihood.PartLogRatios(trials, measured, context.Workers, seed.For(round));
            foreach (var (part, logRatios) in measured.Zip(estimates))
            {
                noises[part] = Variance(logRatios, twin: 1);
                variances[part] = HasCandidates ? Variance(logRatios, twin: 2) : noises[part];
            }

            // Work goes where it buys the most variance: while that pays, and beyond that while the sum is large.
            double whole = otherCost + likelihood.Cost;
            double Gain(int part) => variances[part] / 2 / (stage.Candidates[part] * stage.Particles[part]
                * kalman.Parts[part].Filter.ParticleCost / whole);
            int[] open = [.. parts.Where(part => CanDouble(part, stage.Particles[part] * stage.Candidates[part]))];
            double allowed =
                Math.Min(Correcting.Variance + Correcting.VarianceEachPart * (parts.Length - 1), Correcting.MostVariance);
            double worthwhile = open.Sum(part => variances[part]) > allowed ? Math.Min(1, 0.5 * open.Max(Gain)) : 1;
            measured = [.. open.Where(part => Gain(part) > worthwhile)];
            foreach (int part in measured)
            {
                bool rivals =
                    HasCandidates && kalman.Space.Size(part + 1) > 0 && variances[part] > Correcting.NoiseShare * noises[part];
                (rivals ? stage.Candidates : stage.Particles)[part] *= 2;
            }
        }
        var full = parts.Where(part => !CanDouble(part, stage.Particles[part] * stage.Candidates[part]));
        if (!rough && full.Any(part => variances[part] > Correcting.Variance))
            context.Cut("most-particles", "A filter has the most particles allowed, and its estimates are still noisy.");
        return new(stage, variances.Sum());
    }

    /// <summary>With twice the particles, where that is allowed.</summary>
    public CorrectionStage Doubled(CorrectionStage stage) => new(
        [.. stage.Particles.Select((count, part) => CanDouble(part, count * stage.Candidates[part]) ? 2 * count : count)],
        stage.Candidates, []);

    /// <summary>
    /// Between the first trials and their twins. Half a squared gap is measured as its cosh less 1, which is the same but for
    /// counting rare large gaps more.
    /// </summary>
    private static double Variance(double[] logRatios, int twin)
    {
        const double Largest = 20;

        // Two estimates of zero say nothing of the noise: those parameters may really be impossible.
        double[] gaps = [.. Enumerable.Range(0, Trials).Select(at => logRatios[at] - logRatios[at + twin * Trials])
            .Where(gap => !double.IsNaN(gap))];
        return gaps.Length < Trials / 16 ? Largest : gaps.Average(gap => Math.Min(Math.Cosh(gap) - 1, Largest));
    }

    /// <summary>
    /// Some draws, the same again, and then with their parts' own parameters drawn afresh if candidates could help.
    /// </summary>
    private ParameterParticles Twins(ParameterParticles draws, Seed seed)
    {
        var twins = draws.Select([.. Enumerable.Range(0, (HasCandidates ? 3 : 2) * Trials).Select(member => member % Trials)]);
        if (!HasCandidates) return twins;
        Move redraw = new(MoveKind.RedrawParts, 0);
        new MetropolisKernel(kalman, reference: null, 1, proposal).Sweep(draws, [redraw, redraw], context.Workers, seed);
        for (int member = 0; member < Trials; member++) twins.Take(2 * Trials + member, draws, member);
        return twins;
    }

    private bool CanDouble(int part, int particles)
    {
        var filter = kalman.Parts[part].Filter;
        return particles < (rough ? Adjustment.EnoughParticles : Correcting.MostParticles)
            && 2L * particles * filter.TracedRows * Lanes <= Correcting.MostHistory
            && 2 * particles * filter.ParticleCost <= Correcting.MostCostPerStep * filter.Steps.Count;
    }
}
