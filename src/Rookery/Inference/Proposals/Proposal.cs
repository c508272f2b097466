using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// A normalised distribution from which to draw parameters: <c>q(shared) * product of q(part | shared)</c>. The shared block is
/// a mixture of layers. A part mixes the same layers, each by its chance of having given the shared coordinates. Every block
/// also has a defensive share from near its priors (Hesterberg 1995): the data often allow any large capacity nearly as well as
/// the best one, and a fitted proposal misses that plateau.
/// </summary>
internal sealed class Proposal(Space space, IReadOnlyList<ProposalLayer> layers) : IDensity
{
    private readonly LayerFormulas[] formulas = [.. layers.Select(layer => new LayerFormulas(space, layer))];
    private readonly Tape?[] drawTapes = new Tape?[space.Blocks], partTapes = new Tape?[space.Blocks];

    public Space Space => space;

    /// <summary>The first is the main one.</summary>
    public IReadOnlyList<ProposalLayer> Layers => layers;

    public long Cost => DensityTape.Cost;

    /// <summary>The Metropolis-Hastings proposals that are made from this one.</summary>
    public MoveProposals Moves => field ??= new(this, formulas[0]);

    private Tape DensityTape => field ??= CompileDensity();

    public static Proposal Standard(Space space) => new(space, [ProposalLayer.Standard(space)]);

    /// <inheritdoc cref="ProposalLayer.Fit"/>
    public static Proposal Fit(ParameterParticles particles, double ess, int components, WorkerPool workers, Seed seed) =>
        new(particles.Space, [ProposalLayer.Fit(particles, ess, components, workers, seed)]);

    /// <summary>With one more layer, which takes a share of the draws from the others.</summary>
    public Proposal With(ProposalLayer layer, double share) =>
        new(space, [.. layers.Select(old => old with { Share = old.Share * (1 - share) }), layer with { Share = share }]);

    public void Evaluate(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
    {
        worker.Machine.Run(DensityTape, points);
        worker.Machine.CopyOutputs(0, factors);
    }

    /// <summary>Fills one part's log density, from the rows of the shared coordinates and its own.</summary>
    public void EvaluatePart(int block, Worker worker, ReadOnlySpan<float> local, Span<float> logDensity)
    {
        worker.Machine.Run(partTapes[block] ??= CompilePart(block), local);
        worker.Machine.Output(0).CopyTo(logDensity);
    }

    /// <summary>Fills the shared coordinates of some points, and their log density.</summary>
    public void DrawShared(Worker worker, Span<float> points, Span<float> logDensity)
    {
        var machine = worker.Machine;
        machine.Load(DrawTape(0));
        machine.Run(0);
        machine.Run(1);
        machine.CopyOutputs(0, points[..(space.Shared * Lanes)]);
        machine.Output(space.Shared).CopyTo(logDensity);
    }

    /// <summary>Draws a part so many times. Each draw is the rows of its coordinates and then that of its log density.</summary>
    public void DrawPart(int block, int count, Worker worker, ReadOnlySpan<float> shared, Span<float> drawn)
    {
        worker.Machine.Run(DrawTape(block), shared);
        for (int candidate = 0, length = (space.Size(block) + 1) * Lanes; candidate < count; candidate++)
        {
            worker.Machine.Run(1);
            worker.Machine.CopyOutputs(0, drawn.Slice(candidate * length, length));
        }
    }

    /// <summary>The log density of each block, and then 0 for the joint factor.</summary>
    public Term[] LogFactors(Term[] point) => [.. Enumerable.Range(0, space.Blocks).Select(block => LogDensity(point, block)), 0];

    /// <summary>Replaces a block of a point by a fresh draw, given its shared coordinates.</summary>
    public void Redraw(Graph graph, Term[] point, int block)
    {
        if (space.Size(block) == 0) return;
        Term[] drawn = formulas[0].Draw(graph, point, block), logShares = LogShares(point, block);
        var left = formulas.Length > 1 ? graph.Uniform() : 0;
        for (int layer = 1; layer < formulas.Length; layer++)
        {
            left -= Term.Exp(logShares[layer - 1]);
            drawn =
                [.. formulas[layer].Draw(graph, point, block).Zip(drawn, (own, earlier) => Term.IfPositive(left, own, earlier))];
        }
        var fitted = graph.Uniform() - DefensiveShare(block);
        for (int row = 0; row < drawn.Length; row++)
            point[space.Start(block) + row] = Term.IfPositive(fitted, drawn[row], graph.Normal());
    }

    private double DefensiveShare(int block) =>
        block == 0 ? Proposals.PriorShare : Math.Min(Proposals.PartPriorShare, Proposals.AllPartsPriorShare / space.Blocks);

    private Term[] LogShares(Term[] point, int block)
    {
        if (formulas.Length == 1) return [0];
        Term[] logs = [.. formulas.Select(own => Math.Log(own.Layer.Share) + (block == 0 ? 0 : own.LogDensity(point, 0)))];
        var logSum = LogSumExp.Of(logs).LogSum;
        return Array.ConvertAll(logs, log => log - logSum);
    }

    private Term LogDensity(Term[] point, int block)
    {
        if (space.Size(block) == 0) return 0;
        double share = DefensiveShare(block);
        var nearPriors = -0.5 * Gaussian.Square(point.AsSpan(space.Start(block), space.Size(block)))
            + (Math.Log(share) - space.Size(block) * LogGamma.HalfLogTwoPi);
        var fitted = formulas.Zip(
            LogShares(point, block), (own, logShare) => own.LogDensity(point, block) + (logShare + Math.Log(1 - share)));
        return LogSumExp.Of([.. fitted, nearPriors]).LogSum;
    }

    private Tape CompileDensity()
    {
        var graph = new Graph();
        var point = graph.Inputs(space.Dimension);
        return new(graph, point, LogFactors(point));
    }

    private Tape CompilePart(int block)
    {
        var graph = new Graph();
        var point = graph.Inputs(space.Dimension);
        return new(graph, Array.ConvertAll(space.WithShared(block), coordinate => point[coordinate]), [LogDensity(point, block)]);
    }

    /// <summary>Stage 0 does what depends on the given coordinates alone, and stage 1 makes one draw.</summary>
    private Tape DrawTape(int block)
    {
        if (drawTapes[block] is { } compiled) return compiled;
        var graph = new Graph();
        Term[] given = graph.Inputs(space.Given(block)), point = [.. given, .. new Term[space.Dimension - given.Length]];
        graph.Stage = 1;
        Redraw(graph, point, block);
        return drawTapes[block] =
            new(graph, given, [.. point.AsSpan(space.Start(block), space.Size(block)), LogDensity(point, block)]);
    }
}
