using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

internal readonly record struct Move(MoveKind Kind, float Step);

/// <summary>
/// Metropolis-Hastings moves, each reversible for <c>reference^(1 - power) target^power</c>. A null reference is flat.
/// </summary>
internal sealed class Mover(IDensity target, IDensity? reference, double power, Proposal proposal)
{
    private readonly Space space = target.Space;

    /// <summary>Moves one batch of a cloud, and returns the share of its proposals that were accepted.</summary>
    public double Apply(Move move, Span<float> batch, Worker worker, RandomStream random)
    {
        var proposed = worker.Scratch(ScratchUse.Proposal, batch.Length);
        var corrections = worker.Scratch(ScratchUse.Correction, space.Factors * Lanes);
        proposal.Propose(move.Kind, move.Step, worker, batch[..(space.Dimension * Lanes)], proposed, corrections);
        Evaluate(proposed, worker);
        if (move.Kind is MoveKind.RedrawParts or MoveKind.WalkParts)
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
            if (!Accept(gain, random)) continue;
            Cloud.CopyRows(proposed, batch, 0, Cloud.RowsOf(space), lane);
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
                Cloud.CopyPart(space, batch, proposed, block, lane);
            }
        }
        if (target.HasJointFactor)
        {
            target.Evaluate(
                worker, proposed[..(space.Dimension * Lanes)], proposed.Slice(space.Dimension * Lanes, space.Factors * Lanes));
        }
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (Accept(Gain(batch, proposed, space.Joint, lane), random))
            {
                Cloud.CopyRows(proposed, batch, 0, Cloud.RowsOf(space), lane);
            }
        }
        return (double)accepted / tried;
    }

    private void Evaluate(Span<float> batch, Worker worker)
    {
        var points = batch[..(space.Dimension * Lanes)];
        target.Evaluate(worker, points, batch.Slice(points.Length, space.Factors * Lanes));
        if (power < 1) reference?.Evaluate(worker, points, batch[(points.Length + space.Factors * Lanes)..]);
    }

    private double Gain(ReadOnlySpan<float> batch, ReadOnlySpan<float> proposed, int factor, int lane)
    {
        int inTarget = (space.Dimension + factor) * Lanes + lane, inReference = inTarget + space.Factors * Lanes;
        double gain = power * ((double)proposed[inTarget] - batch[inTarget]);
        return power < 1 && reference is not null
            ? gain + (1 - power) * ((double)proposed[inReference] - batch[inReference])
            : gain;
    }
}
