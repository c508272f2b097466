using Rookery.Population;

namespace Rookery.Inference;

/// <summary>Judges whether a fit converged, and names the observations that it cannot explain.</summary>
internal static class Verdict
{
    /// <summary>Below so many replicates of real weight, their scatter is no guide to the error.</summary>
    public const int FewestEffectiveReplicates = 8;

    /// <summary>With fewer effective draws, the papers' filter has lost the posterior, and not just some precision.</summary>
    private const int CollapsedEss = 100;

    public const string AddYearEffects =
        "set model.year_effects = [\"fecundity\"] and priors.fecundity_year_sd = \"half_normal(1)\"";

    private const string RateRemedy = $"Correct any mistake there. If the rate really varies so much, {AddYearEffects}.";

    private const string UnlinkRemedy =
        "Its regions are linked, and are too many or too small to be followed together. More work would not help. "
        + "Set model.movement = \"none\", give any year effects by region, or add the counts up into fewer regions.";

    private const int MostNamed = 5, MostRegionsRefitted = 20;

    /// <param name="posterior">Without warnings as yet.</param>
    /// <param name="model">What it fitted.</param>
    /// <param name="options">What was asked.</param>
    /// <param name="pool">Its replicates.</param>
    /// <param name="tail">Of their raw weights; null for the papers' filter.</param>
    /// <param name="suspects">Looks, by a second fit, for the surveys that are really at fault. Null if that fit fails.</param>
    public static (bool Converged, List<Warning> Warnings) Give(
        Posterior posterior, Model model, FitOptions options, Pool pool, WeightTail? tail, Func<List<Conflict>?> suspects)
    {
        bool uneven = pool.EffectiveReplicates < Math.Min(FewestEffectiveReplicates, 0.8 * pool.Replicates);
        bool accurate = pool.EffectiveReplicates >= FewestEffectiveReplicates && posterior.MinEss >= options.Ess;
        bool ranToEss = options.Replicates is null && options.Method != FitMethod.LiuWest;
        bool collapsed = options.Method == FitMethod.LiuWest
            && (uneven || Math.Min(posterior.MinEss, pool.EffectiveDraws) < CollapsedEss);
        List<Warning> warnings = accurate ? [] : [Unconverged(posterior, options, pool, uneven, ranToEss)];
        bool overlinked = !accurate && posterior.Plan is { Correction.IsHopeless: true }
            && model.Parts.Any(part => part.Regions.Count > Dispersal.MostHerdsApart);
        if (overlinked) warnings[0] = warnings[0] with { Remedy = UnlinkRemedy };
        if (accurate && tail is { IsHeavy: true })
        {
            accurate = false;
            warnings.Add(HeavyTail(tail, ranToEss));
        }
        if (collapsed)
        {
            warnings.Add(Warning.DoNotUse(
                "filter-collapsed", "--method liu-west", "Too few of the filter's draws from the prior suit these data.",
                "Use --method exact, or raise liu_west.runs: the papers used 150 to 1,000 runs of a million particles."));
        }

        // The few survivors of a collapsed filter miss surveys that the model can explain, so they are no witnesses.
        var own = collapsed ? [] : Conflicts.Find(model, posterior.Draws, posterior.Draws.Parameters);

        // A second fit of very many regions is slow, and needless: they hold the rates still, so a wrong survey stands out.
        bool doubtful = collapsed || IsGross(own.FindAll(IsOfSize)) || (!accurate && ranToEss);
        var culprits = doubtful && !overlinked && (collapsed || model.StartYears.Count <= MostRegionsRefitted) ? suspects() : [];
        if (culprits is null)
        {
            warnings.Add(Warning.Check(
                "diagnostic-failed", "", "A second fit, made to look for a wrong survey, failed. The main fit is complete.",
                "Look at the counts beside the fit in the report."));
        }

        // The second fit forgives only counts, so conflicts with data on rates stand as the first fit found them.
        var (counts, rates) = (own.FindAll(IsOfSize), own.FindAll(conflict => !IsOfSize(conflict)));
        bool gross = IsGross(collapsed ? culprits : counts);
        if (culprits is [_, ..]) warnings.Add(InConflict(culprits, gross, bySecondFit: true));
        else if (counts.Count > 0) warnings.Add(InConflict(counts, gross, bySecondFit: false));
        if (rates.Count > 0) warnings.Add(InConflict(rates, gross: false, bySecondFit: false) with { Remedy = RateRemedy });
        return (accurate && !gross && !collapsed, warnings);
    }

    /// <summary>For a fit in which every simulated population was ruled out by the data.</summary>
    public static FitException Impossible(List<Conflict>? suspects) => new(
        ErrorCode.ComputationFailed,
        "The model cannot explain the data: no population that it can produce gives these observations. "
        + (suspects is [_, ..] ? Name(suspects, bySecondFit: true) + " " : "")
        + "Look for a wrong survey or total, a region that starts empty and later has pups, "
        + "or removals that would wipe a region out.");

    /// <summary>Whether some count lies so far from a fit that the model cannot explain it.</summary>
    public static bool IsGross(Model model, Draws draws) =>
        IsGross(Conflicts.Find(model, draws, draws.Parameters).FindAll(IsOfSize));

    private static bool IsOfSize(Conflict conflict) => conflict.Row.Stream.MeasuresSize;

    private static bool IsGross(List<Conflict>? conflicts) => conflicts is [{ Distance: >= Conflicts.Gross }, ..];

    private static Warning Unconverged(Posterior posterior, FitOptions options, Pool pool, bool uneven, bool ranToEss)
    {
        string cause =
            uneven ? $"of its {pool.Replicates} replicates, about {Prose.Whole(pool.EffectiveReplicates)} carry all the weight. "
                + "Its numbers, intervals and stated errors cannot be trusted."
            : posterior.MinEss < options.Ess ? $"its effective sample size is {Prose.Whole(Math.Floor(posterior.MinEss))}, "
                + $"short of the {Prose.Whole(options.Ess)} wanted. Its numbers are rough."
            : $"{pool.Replicates} replicates are too few to measure its error.";
        string remedy = ranToEss
            ? "It did the most work allowed. Deal with any other warning first. Then run many more replicates than its "
                + $"{pool.Replicates} with --replicates, or fix a parameter that the data say little about."
            : "Run more replicates" + (options.Method == FitMethod.LiuWest ? "." : ", or fit in one piece without --replicates.");
        return Warning.Caution("not-converged", "", $"The fit did not converge: {cause}", remedy);
    }

    private static Warning HeavyTail(WeightTail tail, bool ranToEss) => Warning.Caution(
        "not-converged", "",
        $"The fit did not converge: a few draws have far too much weight "
        + $"(Pareto k is {Prose.Number(Math.Round(tail.ParetoK, 2))}). "
        + "It may have missed a part of the posterior, so its intervals and stated errors cannot be trusted.",
        ranToEss
            ? "Deal with any other warning first. Then ask for a larger --ess, or fix a parameter that the data say little about."
            : "Run 'rookery fit' in one piece, without --replicates or --part, "
                + "so that it can learn from those draws and start again.");

    private static Warning InConflict(List<Conflict> conflicts, bool gross, bool bySecondFit)
    {
        var warning = Warning.Caution(
            "conflict", Prose.List(conflicts.Select(conflict => conflict.Area).Distinct().Take(MostNamed)),
            (gross
                ? "The model cannot explain the data. "
                : "The model fits some data badly, so its intervals may be too narrow. ")
            + Name(conflicts, bySecondFit),
            "Correct any mistake there. If the data are right, their errors are too small for this model: "
            + $"estimate a CV with a prior on cv, or {AddYearEffects}.");
        return gross ? warning with { Severity = Severity.DoNotUse } : warning;
    }

    private static string Name(List<Conflict> conflicts, bool bySecondFit) =>
        $"In conflict: {string.Join("; ", conflicts.Take(MostNamed))}"
        + (conflicts.Count > MostNamed ? $"; and {conflicts.Count - MostNamed} more." : ".")
        + (bySecondFit ? " These expected numbers come from a second fit, which passes over outlying surveys." : "");
}
