using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// Moves a cloud while adapting its steps, and tells which moves it made, so that they can be repeated as they stand.
/// </summary>
/// <param name="space">The coordinates.</param>
/// <param name="workers">Does the work.</param>
/// <param name="jumps">Whether to look for side modes too.</param>
internal sealed class Stirrer(Space space, WorkerPool workers, bool jumps)
{
    private const int MostSweeps = 12;
    private const double WantedAcceptance = 0.3, UselessAcceptance = 0.02;

    private readonly float[] steps = [0, 0.6f, 0, 0.8f, 0];

    /// <summary>Sweeps until no coordinate is more correlated than <paramref name="mixed"/> with where it stood.</summary>
    public List<Move> Stir(Cloud cloud, Mover mover, double mixed, Seed seed, bool redraw = true)
    {
        var made = new List<Move>();
        var start = mixed < 1 ? cloud.Copy() : null;
        List<MoveKind> kinds = space.Dimension == 0 ? []
            : space.Tangled ? [MoveKind.Redraw, MoveKind.Walk, MoveKind.Walk]
            : space.Shared == 0 ? [MoveKind.RedrawParts, MoveKind.WalkParts]
            : [MoveKind.Redraw, MoveKind.Walk, MoveKind.RedrawParts, MoveKind.WalkParts];
        if (jumps) kinds.Add(MoveKind.Jump);
        if (!redraw) kinds.Remove(MoveKind.Redraw);
        for (int sweep = 0; sweep < MostSweeps && kinds.Count > 0; sweep++)
        {
            Move[] moves = [.. kinds.Select(kind => new Move(kind, steps[(int)kind]))];
            double[] accepted = Bridge.Sweep(cloud, mover, moves, workers, seed.For(sweep));
            for (int index = 0; index < moves.Length; index++)
            {
                var (kind, step) = moves[index];
                if (IsWalk(kind))
                {
                    steps[(int)kind] = (float)Math.Clamp(step * Math.Exp(2 * (accepted[index] - WantedAcceptance)), 0.01, 1);
                }
                if (IsWalk(kind) || kind == MoveKind.Jump || accepted[index] >= UselessAcceptance) made.Add(moves[index]);
                else kinds.Remove(kind);
            }
            if (start is null || LargestCorrelation(start, cloud) < mixed) break;
        }
        return made;
    }

    private static bool IsWalk(MoveKind kind) => kind is MoveKind.Walk or MoveKind.WalkParts;

    private double LargestCorrelation(Cloud before, Cloud after)
    {
        double largest = 0;
        for (int coordinate = 0; coordinate < space.Dimension; coordinate++)
        {
            double sum = 0, squares = 0, shifts = 0;
            for (int batch = 0; batch < before.Batches; batch++)
            {
                var from = before.Points(batch).Slice(coordinate * Batch.Lanes, Batch.Lanes);
                var to = after.Points(batch).Slice(coordinate * Batch.Lanes, Batch.Lanes);
                for (int lane = 0; lane < Batch.Lanes; lane++)
                {
                    double value = to[lane], shift = value - from[lane];
                    (sum, squares, shifts) = (sum + value, squares + value * value, shifts + shift * shift);
                }
            }
            largest = Math.Max(largest, 1 - shifts / Math.Max(2 * (squares - sum * sum / before.Count), 1e-30));
        }
        return largest;
    }
}
