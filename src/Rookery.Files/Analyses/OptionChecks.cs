using Rookery.Population;

namespace Rookery.Files;

/// <summary>Finds options that have no effect, so that a user is not left believing that they have one.</summary>
internal static class OptionChecks
{
    public static void Check(Setting settings, Analysis analysis, Findings findings)
    {
        var (biology, model) = (analysis.Biology, analysis.SurveyModel);
        void Idle(string section, string key, bool idle, string reason)
        {
            if (!idle || settings[section]?[key] is not { } setting) return;
            string cause = $"{setting.Key} has no effect, because {reason}.";
            string file = Path.GetFileName(setting.Origin.File);
            if (setting.Origin.Inherited) findings.Notes.Add(cause);
            else findings.Warnings.Add(Warning.Check("unused-option", file, cause, "Remove it, or change the model."));
        }

        bool ownErrors = !model.IsCount && model.Width is ErrorWidth.SurveySe or ErrorWidth.SurveyCv;
        Idle(
            "observations", "se_multiplier", !ownErrors && model.SeMultiplier != 1,
            "the model does not use the surveys' own errors");
        Idle("data", "maturity", biology.Breeding != Breeding.Table, "model.breeding is not \"table\"");
        Idle("data", "distances", biology.Movement != Movement.Recruits, "model.movement is not \"fitness_distance\"");
        Idle("data", "colonies", biology.Movement != Movement.Recruits, "model.movement is not \"fitness_distance\"");
        Idle("model", "movement", biology.Movement != Movement.None && analysis.Regions.Count == 1, "there is one region");
        Idle(
            "model", "struck_and_lost",
            biology.PupsStruckAndLost + biology.OlderStruckAndLost > 0 && analysis.Removals.Count == 0, "there are no removals");
        Idle(
            "model", "multiplier_acts", biology.MultiplierBeforeSurvey && analysis.PupMultipliers.Count == 0,
            "there is no data.pup_multiplier");
        Idle("observations", "scale_from_year", analysis.Surveys[^1].Year < model.ScaleFromYear,
            "there is no survey in or after that year");
        if (!ownErrors && analysis.Surveys.Any(survey => survey.Se is not null || survey.Cv is not null))
        {
            string used = model.IsCount
                ? "counts have their own distribution"
                : $"priors.{AnalysisKeys.Widths.WordFor(model.Width)} sets the errors";
            findings.Notes.Add($"The surveys' own SEs and CVs are not used, because {used}.");
        }
    }
}
