using MathNet.Numerics.Distributions;

namespace Rookery.Tests.Samplers;

/// <summary>Two independent normal coordinates, in one block.</summary>
internal sealed class Ball(double mean, double sd) : PlainTarget(2, 0)
{
    protected override double LogShared(ReadOnlySpan<double> shared) =>
        Normal.PDFLn(mean, sd, shared[0]) + Normal.PDFLn(mean, sd, shared[1]);
}
