using Rookery.Assessment;

namespace Rookery.Files;

/// <summary>A fit that release 1.0 saved: its <c>run.json</c> has no checksum, and it was put through fewer checks.</summary>
internal static class Release1Fit
{
    private const double Rounding = 1e-6;

    /// <summary>Whether what <c>run.json</c> says agrees with the files that do have checksums.</summary>
    public static bool IsConsistent(Posterior fit, bool simulated, string basis)
    {
        double ess = fit.Parameters.Select(row => row.Value).Append(fit.LastTotal).Min(summary => summary.Ess);
        bool denied = fit.WarningDetails.Any(warning =>
            warning.Severity == Severity.DoNotUse
                || warning.Cause.StartsWith("The fit did not converge", StringComparison.Ordinal));
        return fit.Converged != denied
            && simulated == fit.Analysis.Simulated
            && basis == SummaryTables.Basis(fit)
            && fit.Replicates > fit.Draws.Replicate[^1]
            && (!double.IsFinite(ess) || Math.Abs(fit.MinEss - ess) <= Rounding * ess);
    }

    /// <summary>With the warnings that a fit made today would also have, so that advice from it carries them.</summary>
    public static Posterior WithLaterChecks(Posterior fit)
    {
        var analysis = fit.Analysis;
        return fit with
        {
            WarningDetails = fit.WarningDetails
                .Concat([.. AnalysisDoubts.Of(analysis), .. FitDoubts.Faults(fit)]).GravestFirst(),
        };
    }
}
