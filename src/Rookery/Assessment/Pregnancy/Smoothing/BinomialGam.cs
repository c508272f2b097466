using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Rookery.Assessment.Pregnancy;

/// <summary>A binomial additive model, fitted by penalised iteratively reweighted least squares and smoothed by UBRE.</summary>
internal sealed class BinomialGam(IReadOnlyList<ModelTerm> terms, IReadOnlyList<int> trials, IReadOnlyList<int> successes)
{
    /// <summary>The share of its penalised degrees of freedom that each smooth keeps at the start of the search.</summary>
    private const double StartingShare = 0.6;

    private Matrix<double> Design { get; } = terms.Select(term => term.Design).Aggregate((left, right) => left.Append(right));

    /// <summary>Whether the rows can tell the unpenalised columns apart.</summary>
    public bool IsIdentifiable
    {
        get
        {
            var free = Design.EnumerateColumns().Zip(terms.SelectMany(term => term.Penalty)).Where(column => column.Second == 0);
            var columns = Matrix<double>.Build.DenseOfColumnVectors(free.Select(column => column.First));
            var lengths = columns.Svd(computeVectors: false).S;
            return lengths.Count == columns.ColumnCount && lengths.Minimum() > 1e-9 * lengths.Maximum();
        }
    }

    /// <summary>
    /// The fit at the minimum of UBRE that lies downhill from moderate smoothing. UBRE can have other minima, often at
    /// a smooth that chases every sample: the rival is the best that a scan of each smooth finds, if it scores lower.
    /// </summary>
    public (PenalisedFit Chosen, PenalisedFit? Rival) Fit()
    {
        double[] start = [.. terms.Where(term => term.IsPenalised).Select(StartingLogSmoothing)];
        if (start.Length == 0) return (FitAt(start), null);
        double[] found = NewtonDescent.Minimise(point => FitAt(point).Ubre, start);
        var scan =
            from smooth in Enumerable.Range(0, start.Length)
            from offset in Enumerable.Range(-6, 20)
            select FitAt([.. found.Select((value, index) => index == smooth ? start[smooth] + offset : value)]);
        var (chosen, rival) = (FitAt(found), scan.MinBy(fit => fit.Ubre)!);
        return (chosen, rival.Ubre < chosen.Ubre - 1e-4 ? rival : null);
    }

    /// <summary>The fit with the given logarithm of the smoothing parameter of each penalised term.</summary>
    private PenalisedFit FitAt(double[] logSmoothing)
    {
        var penalty = PenaltyAt(logSmoothing);
        var logOdds = StartingLogOdds();
        var coefficients = Vector<double>.Build.Dense(penalty.Count);
        double Loss(Vector<double> at) => Deviance(Design * at) + at.PointwiseMultiply(at) * penalty;

        double loss = double.PositiveInfinity;
        for (int iteration = 0; iteration < 200; iteration++)
        {
            var (inverse, projected) = Linearise(logOdds, penalty);
            var next = inverse * projected;
            for (int halving = 0; halving < 40 && Loss(next) > loss + 1e-12 * (1 + loss); halving++)
                next = (next + coefficients) / 2;

            (double before, loss) = (loss, Loss(next));
            (coefficients, logOdds) = (next, Design * next);
            if (before - loss < 1e-11 * (1 + loss)) break;
        }

        var root = Linearise(logOdds, penalty).Inverse;
        return new(coefficients, root.TransposeAndMultiply(root), penalty, logOdds, Weights(logOdds), Deviance(logOdds));
    }

    /// <summary>
    /// Factorises the least-squares problem whose solution is Newton's next step: the weighted rows, with the penalty as
    /// rows of its own. The solution is the inverse of the triangular factor times the projected response.
    /// </summary>
    private (Matrix<double> Inverse, Vector<double> Projected) Linearise(Vector<double> logOdds, Vector<double> penalty)
    {
        int rows = trials.Count, size = penalty.Count;
        double[] scales = Weights(logOdds).PointwiseSqrt().AsArray(), design = Design.AsColumnMajorArray();
        double[][] columns = [.. Enumerable.Range(0, size + 1).Select(_ => new double[rows + size])];
        for (int column = 0; column < size; column++)
        {
            for (int row = 0; row < rows; row++) columns[column][row] = scales[row] * design[column * rows + row];
            columns[column][rows + column] = Math.Sqrt(penalty[column]);
        }
        for (int row = 0; row < rows; row++)
        {
            double residual = successes[row] - trials[row] * SpecialFunctions.Logistic(logOdds[row]);
            columns[size][row] = scales[row] * logOdds[row] + residual / scales[row];
        }
        var triangle = Columns.Orthonormalise(columns);
        return (triangle.SubMatrix(0, size, 0, size).Inverse(), triangle.Column(size, 0, size));
    }

    private Vector<double> PenaltyAt(double[] logSmoothing)
    {
        var penalty = new List<double>();
        int smooth = 0;
        foreach (var term in terms)
        {
            double smoothing = term.IsPenalised ? Math.Exp(logSmoothing[smooth++]) : 0;
            penalty.AddRange(term.Penalty.Select(weight => smoothing * weight));
        }
        return Vector<double>.Build.DenseOfEnumerable(penalty);
    }

    private double StartingLogSmoothing(ModelTerm term)
    {
        var information = term.Design.PointwisePower(2).TransposeThisAndMultiply(Weights(StartingLogOdds()));
        double[] stiffness = [.. term.Penalty.Select((weight, column) => weight / information[column]).Where(ratio => ratio > 0)];
        return FindRoots.OfFunction(
            logSmoothing => stiffness.Average(ratio => 1 / (1 + Math.Exp(logSmoothing) * ratio)) - StartingShare, -100, 100);
    }

    private Vector<double> StartingLogOdds() =>
        Vector<double>.Build.Dense(trials.Count, row => Math.Log((successes[row] + 0.5) / (trials[row] - successes[row] + 0.5)));

    // The floor keeps a row whose fitted rate has reached 0 or 1 from making the system singular.
    private Vector<double> Weights(Vector<double> logOdds) =>
        logOdds.MapIndexed((row, value) => trials[row] * Math.Max(0.5 / (1 + Math.Cosh(value)), 1e-15), Zeros.Include);

    private double Deviance(Vector<double> logOdds)
    {
        // The count times the logarithm of its observed share over its fitted one.
        static double Part(int count, int of, double logOdds) =>
            count == 0
                ? 0
                : count * (Math.Log((double)count / of) + Math.Max(-logOdds, 0) + Math.Log(1 + Math.Exp(-Math.Abs(logOdds))));

        double sum = 0;
        for (int row = 0; row < trials.Count; row++)
        {
            sum += Part(successes[row], trials[row], logOdds[row]);
            sum += Part(trials[row] - successes[row], trials[row], -logOdds[row]);
        }
        return 2 * sum;
    }
}
