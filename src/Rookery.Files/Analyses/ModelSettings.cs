using Rookery.Population;

namespace Rookery.Files;

/// <summary>Reads the sections of an analysis file that need no data.</summary>
internal static class ModelSettings
{
    public const int MaxAgeClasses = 60;

    public static Biology Biology(Setting settings, Findings findings)
    {
        var model = findings.Table(settings["model"], AnalysisKeys.Model);
        var standard = new Biology();
        var implied = settings["data"]?["maturity"] is not null ? Breeding.Table
            : settings["priors"]?[ParameterNames.MaturationRate] is not null ? Breeding.Logistic
            : Breeding.Adults;
        var (pupsLost, olderLost) = StruckAndLost(model?["struck_and_lost"], findings);
        var biology = new Biology
        {
            AgeClasses = findings.Whole(model?["age_classes"], 3, MaxAgeClasses) ?? standard.AgeClasses,
            DensityDependence = findings.Choice(model?["density_dependence"], AnalysisKeys.DensityDependences) ?? default,
            AllowDecline = findings.Flag(model?["allow_decline"]) ?? false,
            Movement = findings.Choice(model?["movement"], AnalysisKeys.Movements) ?? Movement.None,
            MovementAge = findings.Whole(model?["movement_age"], 1, MaxAgeClasses) ?? standard.MovementAge,
            Breeding = findings.Choice(model?["breeding"], AnalysisKeys.Breedings) ?? implied,
            FirstBreedingAge = findings.Whole(model?["first_breeding_age"], 1, MaxAgeClasses) ?? standard.FirstBreedingAge,
            CountPups = findings.Flag(model?["count_pups"]) ?? false,
            MultiplierBeforeSurvey = findings.Choice(model?["multiplier_acts"], AnalysisKeys.MultiplierTimes) ?? false,
            YearEffects = YearEffects(model?["year_effects"], findings),
            YearEffectsByRegion = findings.Flag(model?["year_effects_by_region"]) ?? false,
            PupsStruckAndLost = pupsLost,
            OlderStruckAndLost = olderLost,
        };
        Check(biology, name => model?[name] ?? model?["age_classes"] ?? settings, findings);
        return biology with { SurvivalAges = PriorNames.SurvivalAges(settings["priors"], biology, findings) };
    }

    /// <summary>The width is null where the surveys' own columns are to decide it.</summary>
    public static (SurveyModel Model, ErrorWidth? Width) Observations(Setting settings, Findings findings)
    {
        var section = findings.Table(settings["observations"], AnalysisKeys.Observations);
        var model = new SurveyModel
        {
            Family = findings.Choice(section?["errors"], AnalysisKeys.Families) ?? ErrorFamily.Normal,
            SeMultiplier = findings.Number(section?["se_multiplier"], "a number from 0.001 to 1000",
                by => by is >= 1e-3 and <= 1e3) ?? 1,
            ScaleFromYear = findings.Year(section?["scale_from_year"]),
            AllowNegative = findings.Flag(section?["allow_negative"]) ?? false,
            OverdispersedPregnancies = findings.Choice(section?["pregnancy_errors"], AnalysisKeys.PregnancyErrors) ?? false,
        };
        return (model, Width(section?["width"], settings["priors"], findings));
    }

    public static LiuWestSettings LiuWest(Setting settings, Findings findings)
    {
        var section = findings.Table(settings["liu_west"], AnalysisKeys.LiuWest);
        var standard = new LiuWestSettings();
        double? UpTo(string key, double most) =>
            findings.Number(section?[key], $"a number above 0 and at most {most}", value => value > 0 && value <= most);
        return new()
        {
            Particles = findings.Whole(section?["particles"], 100, 100_000_000) ?? standard.Particles,
            Runs = findings.Whole(section?["runs"], 2, 1_000_000) ?? standard.Runs,
            ResamplingPower = UpTo("resampling_power", 1) ?? standard.ResamplingPower,
            Discount = findings.Number(section?["discount"], "a number from 0.5 to 1", value => value is >= 0.5 and <= 1)
                ?? standard.Discount,
            InitialRejectionControl = findings.Flag(section?["initial_rejection_control"]) ?? standard.InitialRejectionControl,
            FinalRejectionControl = findings.Flag(section?["final_rejection_control"]) ?? standard.FinalRejectionControl,
            SavedParticles = findings.Whole(section?["saved_particles"], 10, 1_000_000) ?? standard.SavedParticles,
            ThinningPercentile = UpTo("thinning_percentile", 100) ?? standard.ThinningPercentile,
        };
    }

    public static List<Period> Periods(Setting settings, Findings findings)
    {
        List<Period> periods = [];
        var listed = findings.Table(settings["report"], AnalysisKeys.Report)?["periods"];
        foreach (var period in listed?.Items is [{ Number: not null }, ..] ? [listed] : listed?.AsList() ?? [])
        {
            if (period.Items is not [{ Number: double first }, { Number: double last }] || !(first < last))
            {
                findings.Refuse(
                    ErrorCode.BadValue, period,
                    "A period must be a year and a later year.", "Write periods = [[1980, 1989], [1990, 1999]].");
            }
            else if ((findings.Year(period.AsList()[0]), findings.Year(period.AsList()[1])) is (int from, int to))
                periods.Add(new(from, to));
        }
        return [.. periods.Distinct()];
    }

    /// <summary>Of <c>width</c> and the priors on <c>cv</c> and <c>precision</c>, the one written last decides.</summary>
    private static ErrorWidth? Width(Setting? width, Setting? priors, Findings findings)
    {
        var chosen = findings.Choice(width, AnalysisKeys.Widths);
        var (cv, precision) = (priors?[ParameterNames.Cv], priors?[ParameterNames.Precision]);
        int Layer(Setting? setting) => setting?.Origin.Layer ?? int.MinValue;
        if (Layer(width) >= Math.Max(Layer(cv), Layer(precision))) return chosen;
        if (Layer(cv) == Layer(precision))
            findings.Refuse(ErrorCode.ConflictingSettings, precision!,
                "cv and precision both set the width of survey errors.", "Keep one of them.");
        return Layer(cv) > Layer(precision) ? ErrorWidth.Cv : ErrorWidth.Precision;
    }

    private static (double Pups, double Older) StruckAndLost(Setting? setting, Findings findings)
    {
        double Share(Setting? share) => findings.Number(share, "a share from 0 to 0.99", value => value is >= 0 and <= 0.99) ?? 0;
        if (setting?.Entries is null) return (Share(setting), Share(setting));
        findings.Table(setting, ["pups", "older"]);
        return (Share(setting["pups"]), Share(setting["older"]));
    }

    private static VitalRate[] YearEffects(Setting? setting, Findings findings)
    {
        (string, VitalRate)[] rates = [.. AnalysisKeys.Rates.Where(rate => rate.Item2 != VitalRate.AdultSurvival)];
        return [.. (setting?.AsList() ?? []).Select(rate => findings.Choice(rate, rates)).OfType<VitalRate>().Distinct().Order()];
    }

    private static void Check(Biology biology, Func<string, Setting> key, Findings findings)
    {
        if (biology.Movement != Movement.None && biology.DensityDependence == DensityDependence.None)
        {
            findings.Refuse(
                ErrorCode.ConflictingSettings,
                key("movement"),
                "Females move towards regions where density does less harm, and this model has no density dependence.",
                "Set model.movement = \"none\", or choose a density_dependence.");
        }
        if (biology.Movement == Movement.Juveniles && biology.MovementAge > biology.LastClass)
        {
            findings.Refuse(
                ErrorCode.ConflictingSettings,
                key("movement_age"),
                $"Females move at age {biology.MovementAge}, past the last age class, {biology.LastClass}.",
                "Lower model.movement_age, or raise age_classes.");
        }
        if (biology.Breeding == Breeding.Logistic && biology.FirstBreedingAge > biology.LastClass)
        {
            findings.Refuse(
                ErrorCode.ConflictingSettings,
                key("first_breeding_age"),
                $"Breeding starts at age {biology.FirstBreedingAge}, past the last age class, {biology.LastClass}.",
                "Lower model.first_breeding_age, or raise age_classes.");
        }
    }
}
