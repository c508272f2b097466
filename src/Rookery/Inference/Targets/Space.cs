using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// The coordinates in which a sampler moves, in blocks. Block 0 is shared; given it, the other blocks are independent but
/// for one joint factor. A log density is kept as one factor for each block, and then the joint one.
/// </summary>
/// <param name="sizes">The number of coordinates in each block.</param>
/// <param name="effects">For each coordinate, a function of it in which the model is more nearly linear.</param>
/// <param name="hints">Functions of several coordinates, which others are likely to follow.</param>
internal sealed class Space(int[] sizes, Func<Term, Term>[] effects, Hint[] hints)
{
    private readonly int[] starts = [.. sizes.Select((_, block) => sizes.Take(block).Sum())];

    public int Dimension { get; } = sizes.Sum();

    public IReadOnlyList<Func<Term, Term>> Effects => effects;

    public IReadOnlyList<Hint> Hints => hints;

    public int Blocks => sizes.Length;

    public int Shared => sizes[0];

    /// <summary>Whether all the coordinates form one block, as with movement between a few regions.</summary>
    public bool Tangled => Shared == Dimension;

    /// <summary>
    /// Whether each block's factor also depends a little on the other blocks, as when animals move between many regions. The
    /// blocks then shape the proposal, but can be evaluated only all together.
    /// </summary>
    public bool Coupled { get; init; }

    public bool HasManyBlocks => Blocks - 1 > TuningSettings.Exploration.MostPartsTempered;

    /// <summary>The place of the joint factor.</summary>
    public int Joint => sizes.Length;

    public int Factors => sizes.Length + 1;

    public int Start(int block) => starts[block];

    public int Size(int block) => sizes[block];

    /// <summary>The number of coordinates that a block's own depend on.</summary>
    public int Given(int block) => block == 0 ? 0 : Shared;

    /// <summary>Those coordinates, followed by the block's own.</summary>
    public int[] WithShared(int block) => [.. Enumerable.Range(0, Given(block)), .. Enumerable.Range(Start(block), Size(block))];

    /// <summary>Their rows, from those of whole points. They last until the worker is next asked for such rows.</summary>
    public ReadOnlySpan<float> Local(int block, ReadOnlySpan<float> points, Worker worker)
    {
        if (Start(block) == Given(block)) return points[..((Given(block) + Size(block)) * Batch.Lanes)];
        var local = worker.Scratch(ScratchUse.Local, (Shared + Size(block)) * Batch.Lanes);
        points[..(Shared * Batch.Lanes)].CopyTo(local);
        points.Slice(Start(block) * Batch.Lanes, Size(block) * Batch.Lanes).CopyTo(local[(Shared * Batch.Lanes)..]);
        return local;
    }
}

/// <summary>A formula, and the coordinates that it reads.</summary>
internal sealed record Hint(int[] Needs, Func<Func<int, Term>, Term> Formula);

/// <summary>A log density on a <see cref="Inference.Space"/>, up to a constant.</summary>
internal interface IDensity
{
    Space Space { get; }

    /// <summary>The cost of one batch, in the units of a tape's.</summary>
    long Cost { get; }

    /// <summary>Fills a row for each factor, from a row for each coordinate.</summary>
    void Evaluate(Worker worker, ReadOnlySpan<float> points, Span<float> factors);
}

/// <summary>A density to be sampled, whose parts can be evaluated one at a time.</summary>
internal interface ITarget : IDensity
{
    /// <summary>False if the joint factor is always 0.</summary>
    bool HasJointFactor { get; }

    /// <summary>Fills one part's factor, from the rows of the shared coordinates and its own. Not for a coupled space.</summary>
    void EvaluatePart(int block, Worker worker, ReadOnlySpan<float> local, Span<float> factor);

    /// <summary>Fills at least the shared and the joint factor.</summary>
    void EvaluateShared(Worker worker, ReadOnlySpan<float> points, Span<float> factors);
}
