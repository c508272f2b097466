using MathNet.Numerics.LinearAlgebra;

namespace Rookery.Assessment.Pregnancy;

/// <summary>Some columns of an additive model's design.</summary>
/// <param name="Design">One row an observation.</param>
/// <param name="Penalty">The term's roughness is the sum of these times its squared coefficients.</param>
internal sealed record ModelTerm(Matrix<double> Design, double[] Penalty)
{
    public bool IsPenalised => Penalty.Any(weight => weight > 0);

    public static ModelTerm Intercept(int rows) => new(Matrix<double>.Build.Dense(rows, 1, 1), [0]);

    /// <summary>One free level for each distinct value. It takes the place of the intercept.</summary>
    public static ModelTerm Factor(IReadOnlyList<int> values)
    {
        int[] levels = [.. values.Distinct().Order()];
        var design = Matrix<double>.Build.Dense(
            values.Count, levels.Length, (row, level) => values[row] == levels[level] ? 1 : 0);
        return new(design, new double[levels.Length]);
    }
}
