using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>One temperature of a bridge: the cloud is reweighted to it, resampled, and then moved.</summary>
internal sealed record Rung(double Power, IReadOnlyList<Move> Moves);

/// <summary>
/// Tempers draws from a reference distribution to a target (Del Moral, Doucet and Jasra 2006). Everything about it is
/// settled in advance by a <see cref="Pilot"/>, so the estimate of the evidence is unbiased.
/// </summary>
/// <param name="Start">Draws from the reference. With several candidates it reaches the target, and there is one rung.</param>
/// <param name="Rungs">The last has a power of 1.</param>
/// <param name="LastMoves">Moves that keep a cloud at the target.</param>
internal sealed record Bridge(Importance Start, IReadOnlyList<Rung> Rungs, IReadOnlyList<Move> LastMoves)
{
    public Proposal Reference => Start.Proposal;

    private IDensity Target => Start.Target;

    /// <summary>Makes some moves on every member, and returns the share accepted of each move.</summary>
    public static double[] Sweep(Cloud cloud, Mover mover, IReadOnlyList<Move> moves, WorkerPool workers, Seed seed)
    {
        var accepted = new double[cloud.Batches, moves.Count];
        workers.For(cloud.Batches, (batch, worker) =>
        {
            worker.Machine.Reseed(seed.For(batch));
            var random = new RandomStream(seed.For(batch).For("accept"));
            for (int move = 0; move < moves.Count; move++)
            {
                accepted[batch, move] = mover.Apply(moves[move], cloud[batch], worker, random);
            }
        });
        var shares = new double[moves.Count];
        for (int batch = 0; batch < cloud.Batches; batch++)
        {
            for (int move = 0; move < moves.Count; move++) shares[move] += accepted[batch, move] / cloud.Batches;
        }
        return shares;
    }

    /// <summary>Equally weighted draws from the target, and the log evidence. No cloud if every draw was impossible.</summary>
    public (Cloud? Cloud, double LogEvidence) Cross(int startBatches, int endBatches, WorkerPool workers, Seed seed)
    {
        var (cloud, weights) = Start.Draw(startBatches, workers, seed.For("draw"));
        var random = new RandomStream(seed.For("resample"));
        double logEvidence = 0, power = 0;
        for (int index = 0; index < Rungs.Count; index++)
        {
            var rung = Rungs[index];
            if (index > 0) weights = cloud.LogRatios();
            foreach (ref double weight in weights.AsSpan()) weight *= rung.Power - power;
            logEvidence += Weights.Normalise(weights).LogMean;
            if (double.IsNegativeInfinity(logEvidence)) return (null, logEvidence);
            power = rung.Power;
            cloud = cloud.Resample(weights, index == Rungs.Count - 1 ? endBatches : startBatches, random.Uniform());
            Sweep(cloud, new(Target, Reference, power, Reference), rung.Moves, workers, seed.For(index));
        }
        return (cloud, logEvidence);
    }

    /// <summary>The cost of a crossing, in the units of a tape's.</summary>
    public long Cost(int startBatches, int endBatches) =>
        startBatches * Start.Cost + (Target.Cost + 3 * Reference.Cost)
            * Rungs.Sum(rung => (long)rung.Moves.Count * (rung.Power < 1 ? startBatches : endBatches));
}
