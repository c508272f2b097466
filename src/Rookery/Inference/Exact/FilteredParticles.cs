using System.Buffers;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Parameter particles that each have a path, and the log of a particle estimate of their likelihood over the Kalman one.
/// </summary>
/// <remarks>The paths are large, so their memory is borrowed. They must not be read once it is disposed of.</remarks>
internal sealed class FilteredParticles(ParameterParticles parameters, int width) : ISmcParticles<FilteredParticles>, IDisposable
{
    private readonly double[] logRatios = new double[parameters.Count];
    private float[] paths = ArrayPool<float>.Shared.Rent(parameters.Count * width);

    public ParameterParticles Parameters => parameters;

    public double[] LogRatios() => logRatios;

    public Span<float> Path(int member) => paths.AsSpan(member * width, width);

    public Span<float> Paths(int batch) => paths.AsSpan(batch * Lanes * width, Lanes * width);

    public void Dispose()
    {
        if (paths.Length > 0) ArrayPool<float>.Shared.Return(paths);
        paths = [];
    }

    public FilteredParticles Select(int[] members)
    {
        var selected = new FilteredParticles(new(parameters.Space, members.Length / Lanes), width);
        for (int member = 0; member < members.Length; member++) selected.Take(member, this, members[member]);
        Dispose();
        return selected;
    }

    public void Take(int member, FilteredParticles other, int otherMember)
    {
        parameters.Take(member, other.Parameters, otherMember);
        logRatios[member] = other.logRatios[otherMember];
        other.Path(otherMember).CopyTo(Path(member));
    }
}
