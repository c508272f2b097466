using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Finds a target that has independent parts, by tempering only the marginal of the shared coordinates, while each part's
/// candidates close in on its own posterior. Tempering everything would favour shared values at which the parts are vague,
/// once for each part. With dozens of parts the cloud then settles at a false mode, and cannot leave it.
/// </summary>
internal static class Narrowing
{
    private const int Batches = 16, MostRounds = 30;
    private const double Kept = 0.25, PowerStep = 0.8, LeastPower = 1e-12;

    /// <summary>Draws from near the target, or null if they did not get there.</summary>
    public static Cloud? Find(IDensity target, WorkerPool workers, Seed seed)
    {
        var proposal = Proposal.Standard(target.Space);
        double reached = LeastPower;
        for (int round = 0; round < MostRounds; round++)
        {
            var fresh = Importance.WithCandidates(target, proposal).Draw(Batches, workers, seed.For(round).For("draw"));
            double wanted = Kept * fresh.LogWeights.Count(double.IsFinite);
            if (wanted < 2 * target.Space.Shared + 8) return null;

            double[] priors = LogPriors(fresh.Cloud), weights;
            double power = 1 / PowerStep, ess;
            do
            {
                power = Math.Max(power * PowerStep, reached);
                weights = fresh.Flattened(power);
                for (int member = 0; member < weights.Length; member++) weights[member] += (1 - power) * priors[member];
                ess = Weights.Normalise(weights).Ess;
            }
            while (ess < wanted && power > reached);

            var cloud = fresh.Cloud.Resample(weights, Batches, 0.5);
            if (power == 1) return cloud;
            if (ess < 2 * target.Space.Shared + 8) return null;
            (reached, proposal) = (power, Proposal.Fit(cloud, ess, 1, workers, seed.For(round).For("fit")));
        }
        return null;
    }

    /// <summary>The standard normal, near which the priors of the shared coordinates lie.</summary>
    private static double[] LogPriors(Cloud cloud)
    {
        var logs = new double[cloud.Count];
        for (int batch = 0; batch < cloud.Batches; batch++)
        {
            var shared = cloud.Points(batch)[..(cloud.Space.Shared * Lanes)];
            for (int at = 0; at < shared.Length; at++) logs[batch * Lanes + at % Lanes] -= 0.5 * shared[at] * shared[at];
        }
        return logs;
    }
}
