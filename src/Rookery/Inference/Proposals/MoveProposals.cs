using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

internal enum MoveKind
{
    /// <summary>Draws every coordinate afresh.</summary>
    Redraw,

    /// <summary>Takes a step in the shared coordinates, and the others follow along their regressions.</summary>
    Walk,

    /// <summary>Draws each part's own coordinates afresh; each part accepts for itself.</summary>
    RedrawParts,

    /// <summary>Takes a step in each part's own coordinates; each part accepts for itself.</summary>
    WalkParts,

    /// <summary>Draws one coordinate from near its prior, which can reach a side mode unknown to the proposal.</summary>
    Jump,
}

/// <summary>One Metropolis-Hastings move. Only a walk has a step, from 0 to 1.</summary>
internal readonly record struct Move(MoveKind Kind, float Step);

/// <summary>
/// The proposals of Metropolis-Hastings moves. A walk is the preconditioned Crank-Nicolson step of Cotter, Roberts, Stuart and
/// White (2013), <c>z' = sqrt(1 - step^2) z + step * noise</c>, in coordinates that a triangular map has straightened (Parno and
/// Marzouk 2018). It leaves their overall normal unchanged, and so needs no smaller a step in more dimensions.
/// </summary>
internal sealed class MoveProposals(Proposal proposal, LayerFormulas main)
{
    private readonly Space space = proposal.Space;
    private readonly Lazy<Tape>?[] tapes = new Lazy<Tape>?[Enum.GetValues<MoveKind>().Length];

    /// <summary>Proposes new points, with each factor's log of the chance of the move back over that of the move.</summary>
    public void Propose(Move move, Worker worker, ReadOnlySpan<float> points, Span<float> proposed, Span<float> corrections)
    {
        var tape = LazyInitializer.EnsureInitialized(ref tapes[(int)move.Kind], () => new(() => Compile(move.Kind))).Value;
        var machine = worker.Machine;
        machine.Load(tape);
        machine.Inputs(space.Dimension, 1).Fill(move.Step);
        machine.Run(tape, points);
        machine.CopyOutputs(0, proposed[..(space.Dimension * Lanes)]);
        machine.CopyOutputs(space.Dimension, corrections);
    }

    private static Term[] Jump(Graph graph, Term[] point, int factors)
    {
        const double Sd = TuningSettings.Moves.JumpSd;
        Term[] next = new Term[point.Length], corrections = new Term[factors];
        Term chosen = Term.Floor(Term.Min(graph.Uniform() * point.Length, point.Length - 0.5)), drawn = Sd * graph.Normal();
        for (int index = 0; index < point.Length; index++)
        {
            next[index] = Term.IfPositive((chosen - index) * (chosen - index), point[index], drawn);
            corrections[0] += (next[index] - point[index]) * (next[index] + point[index]) / (2 * Sd * Sd);
        }
        return [.. next, .. corrections];
    }

    private Tape Compile(MoveKind kind)
    {
        var graph = new Graph();
        var inputs = graph.Inputs(space.Dimension + 1);
        var (point, step) = (inputs[..^1], inputs[^1]);
        return new(graph, inputs, kind switch
        {
            MoveKind.Jump => Jump(graph, point, space.Factors),
            MoveKind.Walk or MoveKind.WalkParts => Walk(graph, point, step, walkShared: kind == MoveKind.Walk),
            _ => Redraw(graph, point, firstBlock: kind == MoveKind.Redraw ? 0 : 1),
        });
    }

    private Term[] Redraw(Graph graph, Term[] point, int firstBlock)
    {
        Term[] next = [.. point];
        for (int block = firstBlock; block < space.Blocks; block++) proposal.Redraw(graph, next, block);
        return [.. next, .. proposal.LogFactors(point).Zip(proposal.LogFactors(next), (back, forth) => back - forth)];
    }

    private Term[] Walk(Graph graph, Term[] point, Term step, bool walkShared)
    {
        Term[] next = [.. point], corrections = new Term[space.Factors], shared = main.Straighten(point, 0).Values;

        // Each lane takes a step of its own length, since a narrow corner of the posterior needs a short one.
        step = Term.Min(step * (0.2 + 1.6 * graph.Uniform()), 1);
        var kept = Term.Sqrt(Term.Max(1 - step * step, 0));
        for (int block = walkShared ? 0 : 1; block < space.Blocks; block++)
        {
            var (overall, given) = (main.Layer.Mixtures[block].Overall, space.Given(block));
            var (values, logJacobian) = main.Straighten(point, block);
            var white = overall.Whiten(values);
            Term[] moved = [.. overall.Whiten(shared.AsSpan(0, given)), .. white[given..]];
            for (int row = given; walkShared == (block == 0) && row < moved.Length; row++)
            {
                moved[row] = kept * white[row] + step * graph.Normal();
            }
            Term[] own = [.. Enumerable.Range(given, space.Size(block)).Select(row => overall.Colour(moved, row))];
            main.Bend(next, block, own).CopyTo(next, space.Start(block));
            if (block == 0) shared = own;
            corrections[block] = 0.5 * (Gaussian.Square(moved.AsSpan(given)) - Gaussian.Square(white.AsSpan(given)))
                + (logJacobian - main.Straighten(next, block).LogJacobian);
        }
        return [.. next, .. corrections];
    }
}
