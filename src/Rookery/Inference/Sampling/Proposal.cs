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
}

/// <summary>A normalised distribution fitted to a cloud, one mixture a block, and the moves that are made from it.</summary>
internal sealed class Proposal(Space space, Mixture[] mixtures) : IDensity
{
    private readonly Tape?[] moves = new Tape?[4];

    public Space Space => space;

    public long Cost => DensityTape.Cost;

    private Tape DensityTape => field ??= Compile((_, point, _) => LogFactors(point));

    private Tape DrawTape => field ??= Compile((graph, point, _) => Redraw(graph, point, keepShared: false));

    /// <summary>Wide enough to cover the priors, which lie near a standard normal on the unbounded scale.</summary>
    public static Proposal Standard(Space space) => new(space, [.. Enumerable.Range(0, space.Blocks).Select(block =>
    {
        var standard = Gaussian.Standard(space.WithShared(block).Length);
        return new Mixture([standard], standard, block == 0 ? 0 : space.Shared, FreedomOf(space));
    })]);

    /// <summary>Fits a new proposal to a weighted cloud, starting from this one.</summary>
    public Proposal Refit(Cloud cloud, double[] weights, int components, int rounds, Crew crew, Seed seed)
    {
        double ess = 1 / weights.Sum(weight => weight * weight);
        var fitted = new Mixture[space.Blocks];
        crew.For(space.Blocks, (block, worker) =>
        {
            var fit = new MixtureFit(cloud, weights, ess, space.WithShared(block));
            var refined = fit.Refine(mixtures[block].Components, space.Size(block) == 0 ? 1 : components, rounds, worker.Machine, new(seed.For(block)));
            fitted[block] = mixtures[block] with { Components = refined, Overall = fit.Overall };
        });
        return new(space, fitted);
    }

    public void Evaluate(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
    {
        worker.Machine.Run(DensityTape, points);
        worker.Machine.CopyOutputs(0, factors);
    }

    public void Draw(Worker worker, Span<float> points)
    {
        worker.Machine.Run(DrawTape, []);
        worker.Machine.CopyOutputs(0, points);
    }

    /// <summary>Proposes new points, with each factor's log of the chance of the move back over that of the move.</summary>
    public void Propose(MoveKind kind, float step, Worker worker, ReadOnlySpan<float> points, Span<float> proposed, Span<float> corrections)
    {
        var tape = moves[(int)kind] ??= Compile((graph, point, length) =>
        {
            if (kind is MoveKind.Walk or MoveKind.WalkParts) return Walk(graph, point, length, shared: kind == MoveKind.Walk);
            var next = Redraw(graph, point, keepShared: kind == MoveKind.RedrawParts);
            return [.. next, .. LogFactors(point).Zip(LogFactors(next), (back, forth) => back - forth)];
        });
        var machine = worker.Machine;
        machine.Load(tape);
        machine.Inputs(space.Dimension, 1).Fill(step);
        machine.Run(tape, points);
        machine.CopyOutputs(0, proposed[..(space.Dimension * Lanes)]);
        machine.CopyOutputs(space.Dimension, corrections);
    }

    // Heavy tails waste a little in every block, so with many blocks they are made lighter.
    private static double FreedomOf(Space space) => 8 + Math.Sqrt(space.Dimension) + 0.25 * space.Blocks;

    private Tape Compile(Func<Graph, Term[], Term, Term[]> outputs)
    {
        var graph = new Graph();
        var inputs = graph.Inputs(space.Dimension + 1);
        return new(graph, inputs, outputs(graph, inputs[..^1], inputs[^1]));
    }

    private Term[] Of(Term[] point, int block) => [.. space.WithShared(block).Select(coordinate => point[coordinate])];

    private Term[] LogFactors(Term[] point) => [.. mixtures.Select((mixture, block) => mixture.LogDensity(Of(point, block))), 0];

    private Term[] Redraw(Graph graph, Term[] point, bool keepShared)
    {
        var shared = keepShared ? point[..space.Shared] : mixtures[0].Draw(graph, []);
        return [.. shared, .. mixtures.Skip(1).SelectMany(mixture => mixture.Draw(graph, shared))];
    }

    /// <summary>
    /// A Crank-Nicolson step, which leaves the overall normal unchanged and so needs no smaller a step in more dimensions.
    /// A step of 1 is a fresh draw from that normal.
    /// </summary>
    private Term[] Walk(Graph graph, Term[] point, Term step, bool shared)
    {
        Term[] next = [.. point], corrections = new Term[space.Factors];
        var kept = Term.Sqrt(Term.Max(1 - step * step, 0));
        for (int block = shared ? 0 : 1; block < space.Blocks; block++)
        {
            var (overall, given) = (mixtures[block].Overall, mixtures[block].Given);
            var white = overall.Whiten(Of(point, block));
            Term[] moved = [.. overall.Whiten(next.AsSpan(0, given)), .. white[given..]];
            for (int row = given; shared == (block == 0) && row < moved.Length; row++) moved[row] = kept * white[row] + step * graph.Normal();
            for (int row = given; row < moved.Length; row++) next[space.Start(block) + row - given] = overall.Colour(moved, row);
            corrections[block] = 0.5 * (Mixture.Square(moved.AsSpan(given)) - Mixture.Square(white.AsSpan(given)));
        }
        return [.. next, .. corrections];
    }
}
