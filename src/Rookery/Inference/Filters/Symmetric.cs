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
}
