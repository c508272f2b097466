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

/// <summary>
/// A normalised distribution fitted to a cloud, a warp and a mixture for each block, and the moves made from it.
/// </summary>
internal sealed class Proposal(Space space, Warp[] warps, Mixture[] mixtures) : IDensity
{
    private const int SharedComponents = 8, LargestDefended = 5;

    private readonly Tape?[] moves = new Tape?[5];

    public Space Space => space;

    public long Cost => DensityTape.Cost;

    private Tape DensityTape => field ??= Compile((_, point, _) => LogFactors(point));

    private Tape DrawTape => field ??= Compile((graph, point, _) => Redraw(graph, point, keepShared: false));

    private Tape DrawPartsTape => field ??= Compile((graph, point, _) => Redraw(graph, point, keepShared: true));

    /// <summary>Wide enough to cover the priors, which lie near a standard normal on the unbounded scale.</summary>
    public static Proposal Standard(Space space)
    {
        var (warps, mixtures) = (new Warp[space.Blocks], new Mixture[space.Blocks]);
        for (int block = 0; block < space.Blocks; block++)
        {
            var standard = Gaussian.Standard(space.Given(block) + space.Size(block));
            warps[block] = new(space.Given(block));
            mixtures[block] = new([standard], standard, space.Given(block), FreedomOf(space, block));
        }
        return new(space, warps, mixtures);
    }

    /// <summary>Fits to an equally weighted cloud that is worth <paramref name="ess"/> independent points.</summary>
    public static Proposal Fit(Cloud cloud, double ess, int components, WorkerPool workers, Seed seed)
    {
        var space = cloud.Space;
        var (warps, mixtures) = (new Warp[space.Blocks], new Mixture[space.Blocks]);
        workers.For(
            space.Blocks,
            (block, worker) => warps[block] = new(cloud, space.WithShared(block), space.Given(block), ess, worker.Machine));
        workers.For(space.Blocks, (block, worker) =>
        {
            int given = space.Given(block);
            var points = cloud.Map(worker.Machine, space.WithShared(block), point =>
                [.. given > 0 ? warps[0].Apply(point[..given]).Values : [], .. warps[block].Apply(point).Values, 1]);
            var fit = new MixtureFit(points, ess);

            // Beside parts, the shared coordinates are few, so that many components cost little.
            int wanted = space.Size(block) == 0 ? 1
                : block == 0 && !space.Tangled && components > 1 ? Math.Max(components, SharedComponents)
                : components;
            mixtures[block] =
                new(fit.Grow(wanted, worker.Machine, new(seed.For(block))), fit.Overall, given, FreedomOf(space, block));
        });
        return new(space, warps, mixtures);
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

    /// <summary>Keeps the shared coordinates of some points, and draws the others afresh.</summary>
    public void DrawParts(Worker worker, ReadOnlySpan<float> points, Span<float> drawn)
    {
        worker.Machine.Run(DrawPartsTape, points);
        worker.Machine.CopyOutputs(0, drawn);
    }

    /// <summary>Proposes new points, with each factor's log of the chance of the move back over that of the move.</summary>
    public void Propose(
        MoveKind kind, float step, Worker worker, ReadOnlySpan<float> points, Span<float> proposed, Span<float> corrections)
    {
        var tape = moves[(int)kind] ??= Compile((graph, point, length) =>
        {
            if (kind == MoveKind.Jump) return Jump(graph, point);
            if (kind is MoveKind.Walk or MoveKind.WalkParts) return Walk(graph, point, length, walkShared: kind == MoveKind.Walk);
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
    private static double FreedomOf(Space space, int block) => block > 0 ? 10 + 0.25 * space.Blocks : space.Tangled ? 8.5 : 7;

    private Tape Compile(Func<Graph, Term[], Term, Term[]> outputs)
    {
        var graph = new Graph();
        var inputs = graph.Inputs(space.Dimension + 1);
        return new(graph, inputs, outputs(graph, inputs[..^1], inputs[^1]));
    }

    /// <summary>A block's straightened coordinates after the straightened shared ones, and the log Jacobian of its own.</summary>
    private (Term[] Values, Term LogJacobian) Straighten(Term[] point, int block)
    {
        var (own, logJacobian) = warps[block].Apply([.. space.WithShared(block).Select(coordinate => point[coordinate])]);
        return (block == 0 ? own : [.. Straighten(point, 0).Values, .. own], logJacobian);
    }

    /// <summary>Replaces a block of a point, whose shared coordinates are already in place, by its straightened values.</summary>
    private void Place(Term[] point, int block, Term[] values) =>
        warps[block].Undo(point[..space.Given(block)], values).CopyTo(point, space.Start(block));

    private Term[] LogFactors(Term[] point)
    {
        var factors = new Term[space.Factors];
        for (int block = 0; block < space.Blocks; block++)
        {
            var (values, logJacobian) = Straighten(point, block);
            factors[block] = mixtures[block].LogDensity(values) + logJacobian;
            double share = Defence(block);
            if (share == 0) continue;
            var plain = -0.5 * Mixture.Square(point.AsSpan(space.Start(block), space.Size(block)))
                - space.Size(block) * LogGamma.HalfLogTwoPi;
            factors[block] = LogSumExp.Of([factors[block] + Math.Log(1 - share), plain + Math.Log(share)]).LogSum;
        }
        return factors;
    }

    private Term[] Redraw(Graph graph, Term[] point, bool keepShared)
    {
        Term[] next = [.. point];
        for (int block = keepShared ? 1 : 0; block < space.Blocks; block++)
        {
            if (space.Size(block) == 0) continue;
            Place(next, block, mixtures[block].Draw(graph, block == 0 ? [] : Straighten(next, 0).Values));
            if (Defence(block) == 0) continue;
            var fitted = graph.Uniform() - Defence(block);
            foreach (ref var coordinate in next.AsSpan(space.Start(block), space.Size(block)))
            {
                coordinate = Term.IfPositive(fitted, coordinate, graph.Normal());
            }
        }
        return next;
    }

    /// <summary>
    /// The share of a small part's draws that come from near its priors instead (Hesterberg 1995). The data often allow any
    /// large capacity nearly as well as the best one, and a fitted proposal misses that plateau.
    /// </summary>
    private double Defence(int block) =>
        block > 0 && space.Size(block) is > 0 and <= LargestDefended ? Math.Min(0.06, 0.5 / space.Blocks) : 0;

    private Term[] Jump(Graph graph, Term[] point)
    {
        const double Sd = 1.3;
        Term[] next = new Term[point.Length], corrections = new Term[space.Factors];
        Term chosen = Term.Floor(Term.Min(graph.Uniform() * point.Length, point.Length - 0.5)), drawn = Sd * graph.Normal();
        for (int index = 0; index < point.Length; index++)
        {
            next[index] = Term.IfPositive((chosen - index) * (chosen - index), point[index], drawn);
            corrections[0] += (next[index] - point[index]) * (next[index] + point[index]) / (2 * Sd * Sd);
        }
        return [.. next, .. corrections];
    }

    /// <summary>
    /// A Crank-Nicolson step in the straightened coordinates. It leaves their overall normal unchanged, and so needs no
    /// smaller a step in more dimensions. A step of 1 is a fresh draw from that normal.
    /// </summary>
    private Term[] Walk(Graph graph, Term[] point, Term step, bool walkShared)
    {
        Term[] next = [.. point], corrections = new Term[space.Factors], shared = Straighten(point, 0).Values;

        // Each lane takes a step of its own length, since a narrow corner of the posterior needs a short one.
        step = Term.Min(step * (0.2 + 1.6 * graph.Uniform()), 1);
        var kept = Term.Sqrt(Term.Max(1 - step * step, 0));
        for (int block = walkShared ? 0 : 1; block < space.Blocks; block++)
        {
            var (overall, given) = (mixtures[block].Overall, space.Given(block));
            var (values, logJacobian) = Straighten(point, block);
            var white = overall.Whiten(values);
            Term[] moved = [.. overall.Whiten(shared.AsSpan(0, given)), .. white[given..]];
            for (int row = given; walkShared == (block == 0) && row < moved.Length; row++)
            {
                moved[row] = kept * white[row] + step * graph.Normal();
            }
            Term[] own = [.. Enumerable.Range(given, space.Size(block)).Select(row => overall.Colour(moved, row))];
            Place(next, block, own);
            if (block == 0) shared = own;
            corrections[block] = 0.5 * (Mixture.Square(moved.AsSpan(given)) - Mixture.Square(white.AsSpan(given)))
                + (logJacobian - Straighten(next, block).LogJacobian);
        }
        return [.. next, .. corrections];
    }
}
