using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>Formulas on symmetric matrices of terms. Each pair of mirrored entries is one formula.</summary>
internal static class Symmetric
{
    /// <summary><c>A M A'</c> for a sparse A, given by rows.</summary>
    public static Term[,] Sandwich(IReadOnlyList<List<Partial>> rows, Term[,] middle)
    {
        var result = new Term[rows.Count, rows.Count];
        var product = new Term?[middle.GetLength(0)];
        for (int row = 0; row < rows.Count; row++)
        {
            Array.Clear(product);
            for (int column = 0; column <= row; column++)
            {
                Term sum = 0;
                foreach (var (index, slope) in rows[column]) sum += slope * (product[index] ??= Dot(rows[row], middle, index));
                result[row, column] = result[column, row] = sum;
            }
        }
        return result;
    }

    /// <summary>Cut down, or padded with zeros. At its own size it is not copied.</summary>
    public static Term[,] Resized(Term[,] matrix, int size)
    {
        if (matrix.GetLength(0) == size) return matrix;
        var resized = new Term[size, size];
        for (int row = 0, kept = Math.Min(size, matrix.GetLength(0)); row < kept; row++)
        {
            for (int column = 0; column < kept; column++) resized[row, column] = matrix[row, column];
        }
        return resized;
    }

    /// <summary><c>M v</c>.</summary>
    public static Term[] Times(Term[,] matrix, Term[] vector)
    {
        var product = new Term[vector.Length];
        for (int row = 0; row < vector.Length; row++)
        {
            for (int column = 0; column < vector.Length; column++) product[row] += matrix[row, column] * vector[column];
        }
        return product;
    }

    public static Term Dot(Term[] left, Term[] right)
    {
        Term sum = 0;
        for (int row = 0; row < left.Length; row++) sum += left[row] * right[row];
        return sum;
    }

    public static Term[] Column(Term[,] matrix, int column)
    {
        var entries = new Term[matrix.GetLength(0)];
        for (int row = 0; row < entries.Length; row++) entries[row] = matrix[row, column];
        return entries;
    }

    /// <summary>Takes <c>factor v v'</c> off a matrix.</summary>
    public static void SubtractOuter(Term[,] matrix, Term[] vector, Term factor)
    {
        for (int row = 0; row < vector.Length; row++)
        {
            var scaled = vector[row] * factor;
            for (int column = 0; column <= row && !scaled.IsZero; column++)
                matrix[column, row] = matrix[row, column] -= scaled * vector[column];
        }
    }

    /// <summary>A sparse vector times one column of a matrix.</summary>
    public static Term Dot(List<Partial> sparse, Term[,] matrix, int column)
    {
        Term sum = 0;
        foreach (var (index, slope) in sparse) sum += slope * matrix[index, column];
        return sum;
    }

    /// <summary>Scales a matrix down, if need be, so that its trace is no larger in size than a bound.</summary>
    public static void Bound(Term[,] matrix, double most)
    {
        int rows = matrix.GetLength(0);
        var trace = Term.Sum(Enumerable.Range(0, rows).Select(row => matrix[row, row]));
        var scale = most / Term.Max(Term.Max(trace, -trace), most);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column <= row; column++) matrix[column, row] = matrix[row, column] *= scale;
        }
    }
}
