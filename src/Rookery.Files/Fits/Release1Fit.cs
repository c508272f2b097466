using Rookery.Assessment;
using Rookery.Inference;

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

    /// <summary>With the verdict that a fit made today would have, so that advice from it carries that.</summary>
    public static Posterior WithLaterChecks(Posterior fit)
    {
        // A fit that ran to its ESS had 16 replicates or more. Any other was called converged at an ESS of 100.
        bool rough = fit.Converged && (fit.Replicates < Verdict.FewestEffectiveReplicates
            || ((fit.Replicates < 16 || fit.Method == FitMethod.LiuWest) && fit.MinEss < new FitOptions().Ess));
        List<Warning> later = Fitter.Diagnose<List<Warning>>(() => [.. AnalysisDoubts.Of(fit.Analysis), .. FitDoubts.Faults(fit)])
            ?? [];
        if (rough)
        {
            later.Add(Warning.Caution(
                "not-converged", "",
                $"The fit did not converge: it has {fit.Replicates} replicates and an effective sample size of "
                + $"{Prose.Whole(fit.MinEss)}. Its numbers are rough.",
                "Fit it again with more replicates."));
        }

        return fit with { Converged = fit.Converged && !rough, WarningDetails = fit.WarningDetails.Concat(later).GravestFirst() };
    }
}
