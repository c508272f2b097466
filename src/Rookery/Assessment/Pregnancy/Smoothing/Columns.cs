using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using Lanes = System.Numerics.Vector<double>;

namespace Rookery.Assessment.Pregnancy;

/// <summary>The two operations on tall matrices that take nearly all of a fit's time, vectorised as Math.NET's are not.</summary>
internal static class Columns
{
    /// <summary>Makes the columns orthonormal in place, by modified Gram-Schmidt, and returns the triangular factor.</summary>
    public static Matrix<double> Orthonormalise(double[][] columns)
    {
        var triangle = Matrix<double>.Build.Dense(columns.Length, columns.Length);
        for (int next = 0; next < columns.Length; next++)
        {
            double[] column = columns[next];
            for (int done = 0; done < next; done++)
                Subtract(column, triangle[done, next] = Dot(columns[done], column), columns[done]);
            double length = triangle[next, next] = Math.Sqrt(Dot(column, column));
            for (int row = 0; row < column.Length && length > 0; row++) column[row] /= length;
        }
        return triangle;
    }

    /// <summary>The columns of a matrix, given by its rows, times another.</summary>
    public static double[][] Multiply(double[][] rows, double[][] columns)
    {
        double[][] product = [.. columns.Select(_ => new double[rows.Length])];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < columns.Length; column++) product[column][row] = Dot(rows[row], columns[column]);
        }
        return product;
    }

    private static Span<Lanes> InLanes(double[] values) => MemoryMarshal.Cast<double, Lanes>(values.AsSpan());

    private static double Dot(double[] left, double[] right)
    {
        Span<Lanes> lefts = InLanes(left), rights = InLanes(right);
        var sums = Lanes.Zero;
        for (int i = 0; i < lefts.Length; i++) sums += lefts[i] * rights[i];
        double sum = System.Numerics.Vector.Sum(sums);
        for (int i = lefts.Length * Lanes.Count; i < left.Length; i++) sum += left[i] * right[i];
        return sum;
    }

    private static void Subtract(double[] from, double times, double[] other)
    {
        Span<Lanes> froms = InLanes(from), others = InLanes(other);
        for (int i = 0; i < froms.Length; i++) froms[i] -= times * others[i];
        for (int i = froms.Length * Lanes.Count; i < from.Length; i++) from[i] -= times * other[i];
    }
}
