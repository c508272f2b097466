using Rookery.Inference;

namespace Rookery;

/// <summary>
/// What to try when a fit of fixed replicates has its ESS but a few draws carry too much weight. Only a run to an ESS can learn
/// from them, and it cannot be split. Merged parts and one run have the same results, so the words must suit both.
/// </summary>
internal static class RestartRemedy
{
    public static Posterior AddTo(Posterior fit, FitOptions options)
    {
        bool longEnough = fit.MinEss >= options.Ess && fit.Replicates >= Verdict.FewestEffectiveReplicates;
        if (options.Replicates is null || fit.Plan is null || !longEnough) return fit;

        // A shorter run could stop before it met those draws, and so miss what they found.
        int ess = (int)Math.Min(1000 * Math.Ceiling(2 * fit.MinEss / 1000), FlagLimits.MostEss);
        string remedy = $"Run 'rookery fit' in one piece with the same seed, and with --ess {ess} in place of --replicates and "
            + "--part. It can then learn from the heaviest draws and start again.";
        Warning Mended(Warning warning) => warning.Code == "not-converged" ? warning with { Remedy = remedy } : warning;
        return fit with { WarningDetails = [.. fit.WarningDetails.Select(Mended)] };
    }
}
