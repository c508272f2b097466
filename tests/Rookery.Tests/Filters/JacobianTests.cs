using MathNet.Numerics.LinearAlgebra;
using Rookery.Inference;
using Rookery.Numerics;

namespace Rookery.Tests.Filters;

public class JacobianTests
{
    /// <summary>Each junction may read the ones before it.</summary>
    [Theory, InlineData(5, 0, 5), InlineData(6, 1, 4), InlineData(4, 3, 7), InlineData(1, 2, 1)]
    public void Every_product_is_that_of_the_matrix_with_its_junctions_written_out(int columns, int junctions, int rows)
    {
        var (random, jacobian) = (new RandomStream(Seed.From(1)), new Jacobian(columns));
        List<Vector<double>> written = [.. Matrix<double>.Build.DenseIdentity(columns).EnumerateRows()];
        Vector<double> AddRow(List<List<Partial>> to)
        {
            to.Add([.. Enumerable.Range(0, written.Count).Where(column => column == written.Count - 1 || random.Uniform() < 0.6)
                .Select(column => new Partial(column, random.Normal()))]);
            return to[^1].Select(entry => entry.Slope.Value * written[entry.Variable]).Aggregate((sum, more) => sum + more);
        }

        for (int junction = 0; junction < junctions; junction++) written.Add(AddRow(jacobian.Junctions));
        var dense = Matrix<double>.Build.DenseOfRowVectors([.. Enumerable.Range(0, rows).Select(_ => AddRow(jacobian.Rows))]);
        Matrix<double> before = RandomSymmetric(columns, random), after = RandomSymmetric(rows, random);

        AssertSame(dense * before.Row(0), jacobian.Times([.. before.Row(0)]));
        AssertSame(after.Row(0) * dense, jacobian.TransposeTimes([.. after.Row(0)]));
        AssertSame((dense * before * dense.Transpose()).ToRowMajorArray(), jacobian.Forward(Terms(before)).Cast<Term>());
        AssertSame((dense.Transpose() * after * dense).ToRowMajorArray(), jacobian.Backward(Terms(after)).Cast<Term>());
    }

    private static Matrix<double> RandomSymmetric(int size, RandomStream random)
    {
        var root = Matrix<double>.Build.Dense(size, size, (_, _) => random.Normal());
        return root.TransposeAndMultiply(root);
    }

    private static Term[,] Terms(Matrix<double> matrix)
    {
        var terms = new Term[matrix.RowCount, matrix.ColumnCount];
        foreach (var (row, column, value) in matrix.EnumerateIndexed()) terms[row, column] = value;
        return terms;
    }

    private static void AssertSame(IEnumerable<double> expected, IEnumerable<Term> found) =>
        Assert.Equal(expected, found.Select(term => term.Value), (one, other) => Math.Abs(one - other) < 1e-9);
}
