using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Rookery.Assessment.Pregnancy;

/// <summary>Thin plate regression splines (Wood 2003) of one or two covariates, penalised by their second derivatives.</summary>
internal static class ThinPlateSpline
{
    /// <summary>
    /// The smooth, summing to zero over the rows. Its basis is cut to the number of distinct points where that is smaller.
    /// Null where the points are too few to bend, or where two covariates lie on one line.
    /// </summary>
    public static ModelTerm? Of(IReadOnlyList<(int X, int Y)> points, int dimensions, int basisSize)
    {
        var knots = points.Distinct().ToList();
        int flat = dimensions + 1, size = Math.Min(basisSize, knots.Count);
        if (size <= flat) return null;

        double meanX = points.Average(point => point.X), meanY = points.Average(point => point.Y);
        var plane = Matrix<double>.Build.Dense(
            knots.Count, flat, (knot, column) => column == 0 ? 1 : column == 1 ? knots[knot].X - meanX : knots[knot].Y - meanY);
        if (plane.Svd(computeVectors: false).Rank < flat) return null;

        double[][] radial = [.. knots.Select(from => knots.Select(to => Radial(from, to, dimensions)).ToArray())];
        var (vectors, values) = LeadingEigenpairs(radial, size);

        // The radial coefficients must be orthogonal to the plane. Within that space, turn to axes on which the penalty is
        // diagonal.
        var allowed = vectors.TransposeThisAndMultiply(plane).QR(QRMethod.Full).Q.SubMatrix(0, size, flat, size - flat);
        var roughness = allowed.TransposeThisAndMultiply(values * allowed).Evd(Symmetricity.Symmetric);
        var atKnots = (vectors * values * allowed * roughness.EigenVectors).Append(plane.RemoveColumn(0));

        var knotOf = knots.Index().ToDictionary(knot => knot.Item, knot => knot.Index);
        var design = Matrix<double>.Build.DenseOfRowVectors(points.Select(point => atKnots.Row(knotOf[point])));
        var penalty = new double[size - 1];
        for (int column = 0; column < penalty.Length; column++)
        {
            var centred = design.Column(column) - design.Column(column).Average();
            double length = centred.L2Norm();
            design.SetColumn(column, centred / length);
            if (column < size - flat) penalty[column] = Math.Abs(roughness.EigenValues[column].Real) / (length * length);
        }
        return new(design, penalty);
    }

    // Constant factors are left out: the smoothing parameter absorbs them.
    private static double Radial((int X, int Y) from, (int X, int Y) to, int dimensions)
    {
        double distance = double.Hypot(from.X - to.X, from.Y - to.Y);
        return distance == 0 ? 0 : distance * distance * (dimensions == 1 ? distance : Math.Log(distance));
    }

    /// <summary>
    /// The eigenpairs of largest magnitude, by subspace iteration. The eigenvalues fall at least as the square of their rank,
    /// so a block three times as wide as needed gains about a digit a pass.
    /// </summary>
    private static (Matrix<double> Vectors, Matrix<double> Values) LeadingEigenpairs(double[][] symmetric, int count)
    {
        const int Passes = 16;
        double[][] columns = Matrix<double>.Build.Random(symmetric.Length, Math.Min(3 * count, symmetric.Length), seed: 1)
            .ToColumnArrays();
        for (int pass = 0; pass < Passes && columns.Length < symmetric.Length; pass++)
        {
            Columns.Orthonormalise(columns);
            columns = Columns.Multiply(symmetric, columns);
        }
        var block = Matrix<double>.Build.DenseOfColumnArrays(columns).QR(QRMethod.Thin).Q;
        var image = Matrix<double>.Build.DenseOfColumnArrays(Columns.Multiply(symmetric, block.ToColumnArrays()));
        var small = block.TransposeThisAndMultiply(image).Evd(Symmetricity.Symmetric);
        int[] leading = [.. Enumerable.Range(0, block.ColumnCount)
            .OrderByDescending(i => small.EigenValues[i].Magnitude).Take(count)];
        return (
            block * Matrix<double>.Build.DenseOfColumnVectors(leading.Select(small.EigenVectors.Column)),
            Matrix<double>.Build.DenseOfDiagonalArray([.. leading.Select(i => small.EigenValues[i].Real)]));
    }
}
