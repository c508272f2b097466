using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>
/// Writes an analysis as one file and its tables, which load back as the same model and data. Every option is spelt out,
/// and the output depends on nothing else, so a hash of it identifies the analysis.
/// </summary>
internal static class AnalysisWriter
{
    public const string FileName = "analysis.toml";

    /// <summary>Writes <see cref="FileName"/> and the tables under <c>data/</c>, and returns the path of the first.</summary>
    public static string Write(Analysis analysis, string folder)
    {
        Directory.CreateDirectory(Path.Combine(folder, DataWriter.Folder));
        foreach (var (name, text) in Files(analysis)) File.WriteAllText(Path.Combine(folder, name), text);
        return Path.Combine(folder, FileName);
    }

    /// <summary>What <see cref="Write"/> writes: each file's relative path and text, the analysis file first.</summary>
    public static IReadOnlyList<(string Name, string Text)> Files(Analysis analysis)
    {
        var toml = new TomlText();
        var data = new DataWriter(analysis, toml);
        toml.Line(
            "# A Rookery analysis with every option spelt out. Its tables are those that the model sees, after any preparation.");
        toml.Set("name", analysis.Name);
        data.Write();
        WriteModel(analysis, toml);
        WriteObservations(analysis.SurveyModel, toml);
        WritePriors(analysis, toml);
        if (analysis.Periods.Count > 0)
        {
            toml.Heading("report");
            toml.Set("periods", analysis.Periods.Select(period => new[] { period.From, period.To }));
        }
        WriteLiuWest(analysis.LiuWest, toml);
        return [(FileName, toml.ToString()), .. data.Tables];
    }

    private static void WriteModel(Analysis analysis, TomlText toml)
    {
        var biology = analysis.Biology;
        toml.Heading("model");
        toml.Set("age_classes", biology.AgeClasses);
        toml.Set("density_dependence", AnalysisKeys.DensityDependences.WordFor(biology.DensityDependence));
        toml.Set("allow_decline", biology.AllowDecline);
        toml.Set("movement", AnalysisKeys.Movements.WordFor(biology.Movement));
        toml.Set("movement_age", biology.MovementAge);
        toml.Set("breeding", AnalysisKeys.Breedings.WordFor(biology.Breeding));
        toml.Set("first_breeding_age", biology.FirstBreedingAge);
        toml.Set("count_pups", biology.CountPups);
        toml.Set("multiplier_acts", AnalysisKeys.MultiplierTimes.WordFor(biology.MultiplierBeforeSurvey));
        toml.Set("year_effects", biology.YearEffects.Select(AnalysisKeys.Rates.WordFor));
        toml.Set("year_effects_by_region", biology.YearEffectsByRegion);
        toml.Set(
            "struck_and_lost",
            new (string, object)[] { ("pups", biology.PupsStruckAndLost), ("older", biology.OlderStruckAndLost) });
    }

    private static void WriteObservations(SurveyModel model, TomlText toml)
    {
        toml.Heading("observations");
        toml.Set("errors", AnalysisKeys.Families.WordFor(model.Family));
        toml.Set("width", AnalysisKeys.Widths.WordFor(model.Width));
        toml.Set("se_multiplier", model.SeMultiplier);
        toml.Set("scale_from_year", model.ScaleFromYear);
        toml.Set("allow_negative", model.AllowNegative);
        toml.Set("pregnancy_errors", AnalysisKeys.PregnancyErrors.WordFor(model.OverdispersedPregnancies));
    }

    private static void WritePriors(Analysis analysis, TomlText toml)
    {
        static object? Value(Prior? prior) => prior is FixedPrior known ? known.Value : prior?.ToString();
        var priors = ParameterCatalogue.Of(analysis).Select(kind => kind.Name).Where(analysis.Priors.ContainsKey)
            .Select(name => (Name: name, Prior: analysis.Priors[name]))
            .ToLookup(pair => pair.Prior.Groups is [{ Label: "" }]);
        toml.Heading("priors");
        foreach (var (name, prior) in priors[true])
        {
            toml.Set(name, Value(prior.Groups[0].Prior));
            toml.Set(ParameterNames.RegionSd(name), Value(prior.RegionalSd));
        }
        foreach (var (name, prior) in priors[false])
        {
            toml.Heading($"priors.{name}");
            foreach (var group in prior.Groups) toml.Set(group.Label, Value(group.Prior));
        }
    }

    private static void WriteLiuWest(LiuWestSettings settings, TomlText toml)
    {
        toml.Heading("liu_west");
        toml.Set("particles", settings.Particles);
        toml.Set("runs", settings.Runs);
        toml.Set("resampling_power", settings.ResamplingPower);
        toml.Set("discount", settings.Discount);
        toml.Set("initial_rejection_control", settings.InitialRejectionControl);
        toml.Set("final_rejection_control", settings.FinalRejectionControl);
        toml.Set("saved_particles", settings.SavedParticles);
        toml.Set("thinning_percentile", settings.ThinningPercentile);
    }
}
