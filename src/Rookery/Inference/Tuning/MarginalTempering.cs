using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Finds a target that has independent parts, by adaptive importance sampling (Cappé, Guillin, Marin and Robert 2004) of
/// <c>prior^(1 - power) marginal^power</c> of the shared coordinates, while each part's candidates close in on its own posterior.
/// Tempering everything would favour shared values at which the parts are vague, once for each part. With dozens of parts the
/// particles then settle at a false mode, and cannot leave it.
/// </summary>
internal static class MarginalTempering
{
    private const double LeastPower = 1e-12;

    /// <summary>Draws from near the target, or null if they did not get there.</summary>
    /// <param name="target">With parts.</param>
    /// <param name="workers">Do the work.</param>
    /// <param name="seed">The random stream.</param>
    /// <param name="progress">Is told the share done.</param>
    /// <param name="rival">A log evidence. The search is given up once it is plain that the target's lies far below that.</param>
    public static ParameterParticles? Find(
        ITarget target, WorkerPool workers, Seed seed, Action<double> progress, double rival = double.NegativeInfinity)
    {
        var space = target.Space;
        var proposal = Proposal.Standard(space);
        double reached = LeastPower, tooFew = 2 * space.Shared + 8;
        for (int round = 0; ; round++)
        {
            var fresh = new ImportanceSampler(target, proposal, ImportanceSampler.Guessed(space))
                .Draw(Exploration.FewestBatches, workers, seed.For(round).For("draw"));
            double wanted = Exploration.MarginalKept * fresh.LogWeights.Count(double.IsFinite);
            double slack =
                Exploration.NegligibleMode + space.Blocks * Math.Min(Exploration.RivalSlack / reached, Exploration.MostSlack);
            if (wanted < tooFew || (round >= Exploration.RivalRounds && fresh.LogEvidence + slack < rival)) return null;

            double[] priors = LogPriors(fresh.Particles), weights;
            double power = 1 / Exploration.MarginalFactor, ess;
            do
            {
                power = Math.Max(power * Exploration.MarginalFactor, reached);
                weights = fresh.Flattened(power);
                for (int member = 0; member < weights.Length; member++) weights[member] += (1 - power) * priors[member];
                ess = Weights.Normalise(weights).Ess;
            }
            while (ess < wanted && power > reached);

            // A few draws that take all the weight show which way to go, but cannot be fitted to.
            while (space.HasManyBlocks && ess < wanted / 2 && weights.Count(weight => weight > 0) > wanted)
            {
                weights = Array.ConvertAll(weights, weight => Exploration.MarginalFactor * Math.Log(weight));
                ess = Weights.Normalise(weights).Ess;
            }
            var particles = fresh.Particles.Resample(weights, Exploration.FewestBatches);
            if (power >= Exploration.MarginalEnd) return particles;
            if (ess < tooFew) return null;
            if (round == Exploration.MarginalRounds) return space.HasManyBlocks ? particles : null;

            // Many parts have no better way, so their power rises whatever the weights say.
            if (space.HasManyBlocks) power /= Exploration.MarginalFactor;
            (reached, proposal) = (power, Proposal.Fit(particles, ess, 1, workers, seed.For(round).For("fit")));
            progress(Math.Pow(power, 0.2));
        }
    }

    /// <summary>The standard normal, near which the priors of the shared coordinates lie.</summary>
    private static double[] LogPriors(ParameterParticles particles)
    {
        var logs = new double[particles.Count];
        for (int batch = 0; batch < particles.Batches; batch++)
        {
            var shared = particles.Points(batch)[..(particles.Space.Shared * Lanes)];
            for (int at = 0; at < shared.Length; at++) logs[batch * Lanes + at % Lanes] -= 0.5 * shared[at] * shared[at];
        }
        return logs;
    }
}
