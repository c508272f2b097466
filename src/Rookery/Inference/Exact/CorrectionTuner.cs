using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>Chooses each part's number of particles from the measured variance of its estimate, and then the stages.</summary>
internal sealed class CorrectionTuner(Target target, WorkerPool workers)
{
    private const int TrialBatches = 2, MostParticles = 512, MostStages = 8;
    private const double DirectEfficiency = 0.25, KeptEachStage = 0.5, HopelessVariance = 8;

    // Bounds on one part's filter, so that a fit that cannot succeed still ends: its history in floats, and its work.
    private const long MostHistory = 10_000_000, MostCostPerStep = 150_000;

    /// <param name="cloud">Draws from the Kalman posterior.</param>
    /// <param name="bridge">How they were made.</param>
    /// <param name="otherCost">What a batch of such draws costs to make.</param>
    /// <param name="seed">The random stream.</param>
    public Correction Tune(Cloud cloud, Bridge bridge, long otherCost, Seed seed)
    {
        int parts = target.Filters.Length;
        var correction = new Correction(target, [.. Enumerable.Repeat(1, parts)], Exact: true, bridge);
        var trial = cloud.Gather(
            [.. Enumerable.Range(0, TrialBatches * Lanes).Select(member => member * cloud.Count / (TrialBatches * Lanes))]);
        double[] variances = Variances(trial, [.. Enumerable.Range(0, parts)], correction.Particles, seed.For("first"));
        for (int round = 0; ; round++)
        {
            // Doubling halves a part's variance v, and the weights' efficiency goes as exp(-v).
            double whole = otherCost + correction.PassCost;
            int[] doubled = [.. Enumerable.Range(0, parts).Where(part => CanDouble(part, correction.Particles[part])
                && (variances[part] / 2 > correction.Particles[part] * target.Filters[part].ParticleCost / whole
                    || variances[part] > 0.7 / parts))];
            if (doubled.Length == 0) break;
            foreach (int part in doubled) correction.Particles[part] *= 2;
            foreach (var (part, variance) in doubled.Zip(Variances(trial, doubled, correction.Particles, seed.For(round))))
            {
                variances[part] = variance;
            }
        }
        if (variances.Sum() < HopelessVariance && Stages(correction, cloud, seed.For("stages")) is { } powers)
        {
            return correction with { Powers = powers };
        }

        // No work within reason would reach the exact posterior, so little is spent. The replicates' scatter then says so.
        return correction with { Particles = [.. correction.Particles.Select(count => Math.Min(count, 16))] };
    }

    private bool CanDouble(int part, int particles)
    {
        var filter = target.Filters[part];
        return particles < MostParticles && 2L * particles * filter.TracedRows * Lanes <= MostHistory
            && 2 * particles * filter.ParticleCost <= MostCostPerStep * filter.Steps.Count;
    }

    /// <summary>The variance of each listed part's log estimate at fixed parameters, from pairs of runs.</summary>
    /// <remarks>
    /// Half a squared gap is measured as its cosh less 1, which is the same but for counting rare large gaps more.
    /// </remarks>
    private double[] Variances(Cloud trial, int[] parts, int[] particles, Seed seed)
    {
        const double Largest = 20;
        int count = trial.Count, runs = 2 * trial.Batches;
        var estimates = new double[parts.Length * 2 * count];
        workers.For(parts.Length * runs, (run, worker) =>
        {
            int part = parts[run / runs];
            var paths = worker.Scratch(ScratchUse.Paths, Lanes * target.PathWidth);
            paths.Clear();
            worker.Machine.Reseed(seed.For(run));
            target.Filter(part, particles[part], worker, new(seed.For(run).For("resample")), trial.Points(run % trial.Batches),
                estimates.AsSpan(run * Lanes, Lanes), paths);
        });
        return [.. parts.Select((_, index) =>
        {
            // Two estimates of zero say nothing of the noise: those parameters may really be impossible.
            double[] gaps =
            [
                .. Enumerable.Range(2 * index * count, count).Select(at => estimates[at] - estimates[at + count])
                    .Where(gap => !double.IsNaN(gap)),
            ];
            return gaps.Length < count / 16 ? Largest : gaps.Average(gap => Math.Min(Math.Cosh(gap) - 1, Largest));
        })];
    }

    /// <summary>The powers below 1 that keep the weights even, or null if it would take too many.</summary>
    private List<double>? Stages(Correction correction, Cloud cloud, Seed seed)
    {
        var powers = new List<double>();
        var filtered = correction.Filter(cloud, workers, seed.For("filter"));

        // The few largest weights are left out of this choice: they are rare luck, which stages cure only at great cost.
        double cap = filtered.LogRatios.Order().ElementAt((int)(0.99 * cloud.Count));
        double[] capped = Array.ConvertAll(filtered.LogRatios, ratio => Math.Min(ratio, cap));
        if (Weights.Normalise(capped).Ess >= DirectEfficiency * cloud.Count) return powers;
        for (double power = 0; powers.Count < MostStages;)
        {
            double rise = Weights.LargestPower(filtered.LogRatios, 1 - power, KeptEachStage);
            var (weights, logMean) = filtered.Weigh(rise);
            if (rise == 1 - power) return powers;
            if (double.IsNegativeInfinity(logMean)) break;
            powers.Add(power += rise);
            filtered = correction.Renew(filtered, weights, power, workers, seed.For(powers.Count));
        }
        return null;
    }
}
