using System.Runtime.CompilerServices;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>One generation of particles, a batch after a batch, each batch row after row.</summary>
internal sealed class ParticleSet(int particles, int rows)
{
    private readonly float[] values = new float[Holding(particles) * rows * Lanes];

    public Span<float> Rows(int batch, int count) => values.AsSpan(batch * rows * Lanes, count * Lanes);

    public ref float this[int particle, int row] => ref values[Place(particle) + row * Lanes];

    /// <summary>Fills some rows with the first rows of any particles, one a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(ReadOnlySpan<int> particles, Span<float> target)
    {
        float[] source = values;
        for (int lane = 0; lane < Lanes; lane++)
        {
            int offset = Place(particles[lane]) - lane;
            for (int at = lane; (uint)at < (uint)target.Length; at += Lanes) target[at] = source[at + offset];
        }
    }

    /// <summary>Sets a particle's first rows to one lane of some rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Put(int particle, ReadOnlySpan<float> source, int lane)
    {
        for (int at = lane, place = Place(particle); at < source.Length; at += Lanes, place += Lanes) values[place] = source[at];
    }

    private int Place(int particle) => particle / Lanes * rows * Lanes + particle % Lanes;
}
