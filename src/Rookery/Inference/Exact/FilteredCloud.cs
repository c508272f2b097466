using System.Buffers;
using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// A cloud whose members each have a path, and the log of a particle estimate of their likelihood over the Kalman one.
/// </summary>
/// <remarks>The paths are large, so their memory is borrowed. They must not be read once it is disposed of.</remarks>
internal sealed class FilteredCloud(Cloud cloud, int width) : IDisposable
{
    private float[] paths = ArrayPool<float>.Shared.Rent(cloud.Count * width);

    public Cloud Cloud => cloud;

    public double[] LogRatios { get; } = new double[cloud.Count];

    public Span<float> Path(int member) => paths.AsSpan(member * width, width);

    public Span<float> Paths(int batch) => paths.AsSpan(batch * Lanes * width, Lanes * width);

    public void Dispose()
    {
        ArrayPool<float>.Shared.Return(paths);
        paths = [];
    }

    public void Take(int member, FilteredCloud other, int otherMember)
    {
        Cloud.Take(member, other.Cloud, otherMember);
        LogRatios[member] = other.LogRatios[otherMember];
        other.Path(otherMember).CopyTo(Path(member));
    }

    /// <summary>The ratios to a power, as weights that sum to 1, and the log of their mean.</summary>
    public (double[] Weights, double LogMean) Weigh(double power)
    {
        double[] weights = Array.ConvertAll(LogRatios, ratio => power * ratio);
        return (weights, Weights.Normalise(weights).LogMean);
    }
}
