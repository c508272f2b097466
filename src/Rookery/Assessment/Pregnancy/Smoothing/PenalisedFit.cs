using MathNet.Numerics.LinearAlgebra;

namespace Rookery.Assessment.Pregnancy;

/// <summary>A binomial regression on the log-odds at given smoothing parameters.</summary>
/// <param name="Coefficients">Term after term.</param>
/// <param name="Covariance">Their Bayesian covariance: the inverse of the information plus the penalty.</param>
/// <param name="Penalty">The penalty on each squared coefficient, smoothing parameter included.</param>
/// <param name="LogOdds">The fitted log-odds of each row.</param>
/// <param name="Weights">The information that each row holds on its log-odds.</param>
/// <param name="Deviance">Twice the log-likelihood lost against a model that fits every row.</param>
internal sealed record PenalisedFit(
    Vector<double> Coefficients, Matrix<double> Covariance, Vector<double> Penalty,
    Vector<double> LogOdds, Vector<double> Weights, double Deviance)
{
    /// <summary>The effective degrees of freedom: the trace of <see cref="Influence"/>.</summary>
    public double Edf => Penalty.Count - Covariance.Diagonal() * Penalty;

    /// <summary>The unbiased risk estimator, with the binomial's scale of 1.</summary>
    public double Ubre => (Deviance + 2 * Edf) / LogOdds.Count - 1;

    /// <summary>Maps the unpenalised coefficients to the penalised ones.</summary>
    public Matrix<double> Influence() =>
        Matrix<double>.Build.DenseIdentity(Penalty.Count) - Covariance * Matrix<double>.Build.DenseOfDiagonalVector(Penalty);
}
