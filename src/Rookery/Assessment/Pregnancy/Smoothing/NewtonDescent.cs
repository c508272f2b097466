using MathNet.Numerics.LinearAlgebra;

namespace Rookery.Assessment.Pregnancy;

/// <summary>
/// Minimises a score over log smoothing parameters. The score flattens out where a smooth becomes a straight line, so its
/// minimum often lies at infinity: the search stops once a step gains nothing, which general optimisers report as failure.
/// </summary>
internal static class NewtonDescent
{
    private const double Difference = 0.01, LongestStep = 5, Flat = 1e-9;

    public static double[] Minimise(Func<double[], double> score, double[] start)
    {
        double Score(Vector<double> at) => score([.. at]);
        var point = Vector<double>.Build.DenseOfArray(start);
        double value = Score(point);
        for (int iteration = 0; iteration < 100; iteration++)
        {
            var step = Step(Score, point, value);
            double next = Score(point + step);
            for (int halving = 0; halving < 12 && !(next < value); halving++)
            {
                step /= 2;
                next = Score(point + step);
            }
            if (!(next < value)) break;
            (point, value, double gain) = (point + step, next, value - next);
            if (gain < Flat) break;
        }
        return [.. point];
    }

    /// <summary>Newton's step by central differences, turned downhill where the score curves the wrong way.</summary>
    private static Vector<double> Step(Func<Vector<double>, double> score, Vector<double> point, double value)
    {
        Vector<double> Along(int axis) => Vector<double>.Build.Dense(point.Count, i => i == axis ? Difference : 0);
        var gradient = Vector<double>.Build.Dense(point.Count);
        var curvature = Matrix<double>.Build.Dense(point.Count, point.Count);
        for (int i = 0; i < point.Count; i++)
        {
            double up = score(point + Along(i)), down = score(point - Along(i));
            gradient[i] = (up - down) / (2 * Difference);
            curvature[i, i] = (up - 2 * value + down) / (Difference * Difference);
            for (int j = 0; j < i; j++)
            {
                var both = Along(i) + Along(j);
                double diagonal = (score(point + both) - 2 * value + score(point - both)) / (Difference * Difference);
                curvature[i, j] = curvature[j, i] = (diagonal - curvature[i, i] - curvature[j, j]) / 2;
            }
        }

        var axes = curvature.Evd(Symmetricity.Symmetric);
        var step = axes.EigenVectors * axes.EigenVectors.TransposeThisAndMultiply(gradient)
            .MapIndexed((axis, slope) => -slope / Math.Max(axes.EigenValues[axis].Magnitude, 10 * Flat));
        return step * Math.Min(1, LongestStep / step.InfinityNorm());
    }
}
