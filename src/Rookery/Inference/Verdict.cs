using System.Globalization;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>Judges a finished fit, and says in plain words what is wrong with it.</summary>
internal static class Verdict
{
    /// <summary>Below so many replicates of real weight, their scatter is no guide to the error.</summary>
    public const int FewestEffectiveReplicates = 8;

    /// <summary>Opens the warning that names observations far from the fit.</summary>
    public const string Misfit = "The model fits some data badly, so its intervals may be too narrow. ";

    private const int MostNamed = 5;

    /// <param name="posterior">Without warnings as yet.</param>
    /// <param name="model">What it fitted.</param>
    /// <param name="options">What was asked.</param>
    /// <param name="pool">Its replicates.</param>
    /// <param name="suspects">Looks, at some cost, for the surveys that are really at fault.</param>
    public static Posterior Give(Posterior posterior, Model model, FitOptions options, Pool pool, Func<List<Conflict>> suspects)
    {
        var warnings = new List<Warning>(model.Analysis.Warnings);
        bool uneven = pool.EffectiveReplicates < Math.Min(FewestEffectiveReplicates, 0.8 * pool.Replicates);
        bool ranToEss = options.Replicates is null && options.Method != FitMethod.LiuWest;
        double ess = ranToEss ? posterior.MinEss : Math.Min(posterior.MinEss, pool.EffectiveDraws);
        bool accurate = !uneven && ess >= (ranToEss ? options.Ess : Math.Min(options.Ess, 100));
        if (uneven)
        {
            warnings.Add(Invariant($"The fit did not converge: of its {pool.Replicates} replicates, ")
                + Invariant($"about {pool.EffectiveReplicates:0} carry all the ")
                + "weight. Its numbers, intervals and stated errors cannot be trusted.");
        }
        else if (!accurate)
        {
            warnings.Add(Invariant($"The fit did not converge: its effective sample size is {ess:0}, ")
                + (ranToEss
                    ? Invariant($"short of the {options.Ess} asked for, after the most work allowed. ")
                    : "too few for steady intervals. ")
                + "Treat its numbers as rough, or run more replicates.");
        }

        // The few survivors of a collapsed filter miss surveys that the model can explain, so they are no witnesses.
        bool collapsed = !accurate && options.Method == FitMethod.LiuWest;
        if (collapsed)
        {
            warnings.Add("Too few of the liu-west filter's draws from the prior suit these data. "
                + "Use --method exact, or raise liu_west.runs: the papers used 150 to 1,000 runs of a million particles.");
        }
        var conflicts = collapsed ? suspects() : Conflicts.Find(model, posterior.Draws, posterior.Draws.Parameters);
        bool gross = conflicts.Count > 0 && conflicts[0].Distance >= Conflicts.Gross;
        if (!collapsed && (gross || (!accurate && ranToEss)) && suspects() is [_, ..] culprits) conflicts = culprits;
        if (conflicts.Count > 0)
        {
            warnings.Add(gross
                ? $"Do not use these estimates: the model cannot explain the data. {Name(conflicts)} "
                    + "Correct any mistake there, or change the model."
                : Misfit + Name(conflicts));
        }
        return posterior with { Converged = accurate && !gross, WarningDetails = warnings };
    }

    /// <summary>For a fit in which every simulated population was ruled out by the data.</summary>
    public static FitException Impossible(List<Conflict> suspects) => new(
        "The model cannot explain the data: no population that it can produce gives these observations. "
        + (suspects.Count > 0 ? Name(suspects) + " " : "")
        + "Look for a wrong survey or total, a region that starts empty and later has pups, "
        + "or removals that would wipe a region out.");

    private static string Name(List<Conflict> conflicts) => $"In conflict: {string.Join("; ", conflicts.Take(MostNamed))}"
        + (conflicts.Count > MostNamed ? Invariant($"; and {conflicts.Count - MostNamed} more.") : ".");

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
}
