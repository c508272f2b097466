using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Metropolis-Hastings moves (Hastings 1970), each reversible for <c>reference^(1 - power) target^power</c>. A null reference is
/// flat. Given the shared coordinates, each part accepts a move of its own coordinates for itself.
/// </summary>
internal sealed class MetropolisKernel(ITarget target, IDensity? reference, double power, Proposal proposal)
{
    private readonly Space space = target.Space;

    /// <summary>Confines the particles to where the log of the target over the reference is at least this.</summary>
    public double? LeastLogRatio { get; init; }

    /// <summary>Makes some moves on every particle, and returns the share accepted of each move.</summary>
    public double[] Sweep(ParameterParticles particles, IReadOnlyList<Move> moves, WorkerPool workers, Seed seed)
    {
        if (moves.Count == 0) return [];
        var accepted = new double[particles.Batches][];
        workers.For(particles.Batches, (batch, worker) =>
        {
            worker.Machine.Reseed(seed.For(batch));
            var random = new RandomStream(seed.For(batch).For("accept"));
            accepted[batch] = [.. moves.Select(move => Apply(move, particles[batch], worker, random))];
        });
        return [.. moves.Select((_, move) => accepted.Average(batch => batch[move]))];
    }

    private double Apply(Move move, Span<float> batch, Worker worker, RandomStream random)
    {
        var proposed = worker.Scratch(ScratchUse.Proposal, batch.Length);
        var corrections = worker.Scratch(ScratchUse.Correction, space.Factors * Lanes);
        proposal.Moves.Propose(move, worker, batch[..(space.Dimension * Lanes)], proposed, corrections);
        Evaluate(proposed, worker);
        if (move.Kind is MoveKind.RedrawParts or MoveKind.WalkParts && !space.Coupled)
        {
            return AcceptParts(batch, proposed, corrections, worker, random);
        }

        int accepted = 0;
        for (int lane = 0; lane < Lanes; lane++)
        {
            double gain = 0;
            for (int factor = 0; factor < space.Factors; factor++)
            {
                gain += Gain(batch, proposed, factor, lane) + corrections[factor * Lanes + lane];
            }
            if (!Accept(gain, random) || !IsAllowed(proposed, lane)) continue;
            ParameterParticles.CopyRows(proposed, batch, 0, ParameterParticles.RowsOf(space), lane);
            accepted++;
        }
        return (double)accepted / Lanes;
    }

    public static bool Accept(double logRatio, RandomStream random) =>
        logRatio >= 0 || (logRatio > -40 && random.Uniform() < Math.Exp(logRatio));

    /// <summary>
    /// Each part accepts on its own factor. Where a joint factor ties them, it then accepts or refuses them all.
    /// </summary>
    private double AcceptParts(
        Span<float> batch, Span<float> proposed, ReadOnlySpan<float> corrections, Worker worker, RandomStream random)
    {
        int accepted = 0, tried = 0;
        for (int block = 1; block < space.Blocks; block++)
        {
            for (int lane = 0; lane < Lanes && space.Size(block) > 0; lane++, tried++)
            {
                if (Accept(Gain(batch, proposed, block, lane) + corrections[block * Lanes + lane], random))
                {
                    accepted++;
                    continue;
                }
                ParameterParticles.CopyPart(space, batch, proposed, block, lane);
            }
        }
        if (target.HasJointFactor)
        {
            target.Evaluate(
                worker, proposed[..(space.Dimension * Lanes)], proposed.Slice(space.Dimension * Lanes, space.Factors * Lanes));
        }
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (Accept(Gain(batch, proposed, space.Joint, lane), random) && IsAllowed(proposed, lane))
            {
                ParameterParticles.CopyRows(proposed, batch, 0, ParameterParticles.RowsOf(space), lane);
            }
        }
        return (double)accepted / tried;
    }

    private bool IsAllowed(ReadOnlySpan<float> batch, int lane)
    {
        if (LeastLogRatio is not double least) return true;
        double logRatio = 0;
        for (int row = space.Dimension; row < space.Dimension + space.Factors; row++)
            logRatio += (double)batch[row * Lanes + lane] - batch[(row + space.Factors) * Lanes + lane];
        return logRatio >= least;
    }

    private void Evaluate(Span<float> batch, Worker worker)
    {
        var points = batch[..(space.Dimension * Lanes)];
        target.Evaluate(worker, points, batch.Slice(points.Length, space.Factors * Lanes));
        reference?.Evaluate(worker, points, batch[(points.Length + space.Factors * Lanes)..]);
    }

    private double Gain(ReadOnlySpan<float> batch, ReadOnlySpan<float> proposed, int factor, int lane)
    {
        int inTarget = (space.Dimension + factor) * Lanes + lane, inReference = inTarget + space.Factors * Lanes;
        double gain = power * ((double)proposed[inTarget] - batch[inTarget]);
        return power != 1 && reference is not null
            ? gain + (1 - power) * ((double)proposed[inReference] - batch[inReference])
            : gain;
    }
}
