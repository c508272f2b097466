using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// The sparse matrix A of a linear step, <c>x' = A x</c>. A row may read junctions, which are sums over the columns and over
/// earlier junctions. So a catch that is shared among n ages adds about 2n entries, and not n^2.
/// </summary>
/// <param name="columns">The length of x. Junctions are numbered after the columns.</param>
internal sealed class Jacobian(int columns)
{
    public int Columns => columns;

    public List<List<Partial>> Junctions { get; } = [];

    public List<List<Partial>> Rows { get; } = [];

    private int Width => columns + Junctions.Count;

    /// <summary><c>A v</c>.</summary>
    public Term[] Times(Term[] vector)
    {
        List<Term> extended = [.. vector];
        Term Dot(List<Partial> row) => Term.Sum(row.Select(entry => entry.Slope * extended[entry.Variable]));
        foreach (var junction in Junctions) extended.Add(Dot(junction));
        return [.. Rows.Select(Dot)];
    }

    /// <summary><c>A' v</c>.</summary>
    public Term[] TransposeTimes(Term[] vector)
    {
        var extended = new Term[Width];
        void Spread(List<Partial> row, Term value)
        {
            foreach (var (column, slope) in row) extended[column] += slope * value;
        }

        for (int row = 0; row < Rows.Count; row++) Spread(Rows[row], vector[row]);
        for (int junction = Junctions.Count - 1; junction >= 0; junction--)
            Spread(Junctions[junction], extended[columns + junction]);
        return extended[..columns];
    }

    /// <summary><c>A M A'</c>, which carries a covariance forward.</summary>
    public Term[,] Forward(Term[,] matrix)
    {
        var extended = Symmetric.Resized(matrix, Width);
        for (int own = columns; own < Width; own++)
        {
            for (int other = 0; other <= own; other++)
                extended[own, other] = extended[other, own] = Symmetric.Dot(Junctions[own - columns], extended, other);
        }
        return Symmetric.Sandwich(Rows, extended);
    }

    /// <summary><c>A' M A</c>, which carries a curvature back.</summary>
    public Term[,] Backward(Term[,] matrix)
    {
        List<Partial>[] transposed = [.. Enumerable.Range(0, Width).Select(_ => new List<Partial>())];
        for (int row = 0; row < Rows.Count; row++)
        {
            foreach (var (column, slope) in Rows[row]) transposed[column].Add(new(row, slope));
        }

        var extended = Symmetric.Sandwich(transposed, matrix);
        for (int own = Width - 1; own >= columns; own--)
        {
            // With the junction's weights a, its column c and its own entry d, add a h' + h a' for h = c + a d / 2.
            Term[] weights = new Term[own], half = Symmetric.Column(extended, own);
            foreach (var (column, slope) in Junctions[own - columns])
                (weights[column], half[column]) = (slope, half[column] + slope * (0.5 * extended[own, own]));
            for (int row = 0; row < own; row++)
            {
                for (int column = 0; column <= row; column++)
                {
                    extended[column, row] = extended[row, column] =
                        extended[row, column] + weights[row] * half[column] + half[row] * weights[column];
                }
            }
        }
        return Symmetric.Resized(extended, columns);
    }
}
