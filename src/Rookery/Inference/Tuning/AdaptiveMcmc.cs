using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;

namespace Rookery.Inference;

/// <summary>
/// Moves particles while it adapts its steps, by <c>log step += gain * (acceptance - wanted)</c> (Andrieu and Thoms 2008). It
/// tells which moves it made, so that a replicate can repeat them as they stand.
/// </summary>
/// <param name="space">The coordinates.</param>
/// <param name="workers">Do the work.</param>
/// <param name="jumps">Whether to look for side modes too.</param>
/// <param name="mostSweeps">In one mixing.</param>
internal sealed class AdaptiveMcmc(Space space, WorkerPool workers, bool jumps = false, int mostSweeps = Moves.MostSweeps)
{
    private readonly Dictionary<MoveKind, float> steps =
        new() { [MoveKind.Walk] = Moves.FirstStep, [MoveKind.WalkParts] = Moves.FirstPartStep };

    /// <summary>Sweeps until no coordinate is more correlated than <paramref name="mixed"/> with where it stood; once, for 1.</summary>
    public List<Move> Mix(ParameterParticles particles, MetropolisKernel kernel, double mixed, Seed seed, bool redraw = true)
    {
        var made = new List<Move>();
        var start = mixed < 1 ? particles.Copy() : null;
        List<MoveKind> kinds = space.Dimension == 0 ? []
            : space.Tangled ? [MoveKind.Redraw, MoveKind.Walk, MoveKind.Walk]
            : space.Shared == 0 ? [MoveKind.RedrawParts, MoveKind.WalkParts]
            : [MoveKind.Redraw, MoveKind.Walk, MoveKind.RedrawParts, MoveKind.WalkParts];
        if (jumps) kinds.Add(MoveKind.Jump);
        if (!redraw) kinds.Remove(MoveKind.Redraw);
        for (int sweep = 0; sweep < mostSweeps && kinds.Count > 0; sweep++)
        {
            Move[] moves = [.. kinds.Select(kind => new Move(kind, steps.GetValueOrDefault(kind)))];
            foreach (var (move, accepted) in moves.Zip(kernel.Sweep(particles, moves, workers, seed.For(sweep))))
            {
                if (steps.ContainsKey(move.Kind))
                {
                    double factor = Math.Exp(Moves.Gain * (accepted - Moves.WantedAcceptance));
                    steps[move.Kind] = (float)Math.Clamp(move.Step * factor, Moves.ShortestStep, 1);
                }
                bool useless = move.Kind is MoveKind.Redraw or MoveKind.RedrawParts && accepted < Moves.UselessAcceptance;
                if (useless) kinds.Remove(move.Kind);
                else made.Add(move);
            }
            if (start is null || LargestCorrelation(start, particles) < mixed) break;
        }
        return made;
    }

    private double LargestCorrelation(ParameterParticles before, ParameterParticles after)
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
