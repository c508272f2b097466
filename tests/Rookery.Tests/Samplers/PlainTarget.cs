using Rookery.Inference;
using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Tests.Samplers;

/// <summary>A target for the samplers that is written in plain numbers, one point at a time.</summary>
/// <param name="sizes">The coordinates of each block.</param>
internal abstract class PlainTarget(params int[] sizes) : ITarget
{
    private delegate double LogDensity(ReadOnlySpan<double> point);

    public Space Space { get; } = SpaceOf(sizes);

    public long Cost => 100 * Math.Max(Space.Blocks - 1, 1);

    public virtual bool HasJointFactor => false;

    public static Space SpaceOf(params int[] sizes) =>
        new(sizes, [.. Enumerable.Repeat<Func<Term, Term>>(value => value, sizes.Sum())], []);

    public void Evaluate(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
    {
        EvaluateShared(worker, points, factors);
        for (int block = 1; block < Space.Blocks; block++)
            EvaluatePart(block, worker, Space.Local(block, points, worker), factors[(block * Lanes)..]);
    }

    public void EvaluatePart(int block, Worker worker, ReadOnlySpan<float> local, Span<float> factor) =>
        Fill(factor, local, LogPart);

    public void EvaluateShared(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
    {
        Fill(factors, points[..(Space.Shared * Lanes)], LogShared);
        Fill(factors[(Space.Joint * Lanes)..], points, LogJoint);
    }

    protected abstract double LogShared(ReadOnlySpan<double> shared);

    /// <summary>Of any part, at the shared coordinates followed by its own.</summary>
    protected virtual double LogPart(ReadOnlySpan<double> local) => 0;

    protected virtual double LogJoint(ReadOnlySpan<double> point) => 0;

    private static void Fill(Span<float> factor, ReadOnlySpan<float> rows, LogDensity logDensity)
    {
        Span<double> point = stackalloc double[rows.Length / Lanes];
        for (int lane = 0; lane < Lanes; lane++)
        {
            for (int row = 0; row < point.Length; row++) point[row] = rows[row * Lanes + lane];
            factor[lane] = (float)logDensity(point);
        }
    }
}
