using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;

namespace Rookery.Tests.Samplers;

/// <summary>
/// A shared normal. Each part has a normal about it, and a second coordinate that bends and widens along the first.
/// The joint factor is a noisy sight of the shared coordinate.
/// </summary>
internal sealed class Bananas(int parts, bool joint) : PlainTarget([1, .. Enumerable.Repeat(2, parts)])
{
    private const double Sd = 0.5, Seen = 0.4;

    public override bool HasJointFactor => joint;

    public double Evidence => joint ? Normal.PDF(0, Math.Sqrt(2) * Sd, Seen) : 1;

    public (double Mean, double Variance) Shared => joint ? (Seen / 2, Sd * Sd / 2) : (0, Sd * Sd);

    public static double Residual(double first, double second) => (second - 0.5 * first * first) / Spread(first);

    /// <summary>Independent draws from it, with no factors as yet. Their parts have so many times their true spread.</summary>
    public ParameterParticles Draws(int batches, Seed seed, double narrowing = 1)
    {
        var random = new RandomStream(seed);
        return ParameterParticles.At(Space, batches, [.. Enumerable.Range(0, batches * Batch.Lanes).Select(_ =>
        {
            List<double> point = [Shared.Mean + Math.Sqrt(Shared.Variance) * random.Normal()];
            for (int part = 0; part < parts; part++)
            {
                double first = point[0] + narrowing * Sd * random.Normal();
                point.AddRange(first, 0.5 * first * first + narrowing * Spread(first) * random.Normal());
            }
            return point.ToArray();
        })]);
    }

    /// <summary>Independent standard normals, if the point is a draw from it.</summary>
    public IEnumerable<double> Whitened(double[] point) =>
    [
        (point[0] - Shared.Mean) / Math.Sqrt(Shared.Variance),
        .. point[1..].Chunk(2).SelectMany(own => (double[])[(own[0] - point[0]) / Sd, Residual(own[0], own[1])]),
    ];

    protected override double LogShared(ReadOnlySpan<double> shared) => Normal.PDFLn(0, Sd, shared[0]);

    protected override double LogPart(ReadOnlySpan<double> local) =>
        Normal.PDFLn(local[0], Sd, local[1]) + Normal.PDFLn(0, 1, Residual(local[1], local[2])) - Math.Log(Spread(local[1]));

    protected override double LogJoint(ReadOnlySpan<double> point) => joint ? Normal.PDFLn(point[0], Sd, Seen) : 0;

    private static double Spread(double first) => 0.3 * Math.Exp(0.6 * Math.Tanh(first));
}
