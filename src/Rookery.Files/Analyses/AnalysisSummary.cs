using Rookery.Population;
using static Rookery.Files.Phrases;

namespace Rookery.Files;

/// <summary>Says in sentences what an analysis holds, so that its author can see a slip before fitting.</summary>
internal static class AnalysisSummary
{
    public static string Name(Analysis analysis, IEnumerable<int> regions, string joint = " + ") =>
        string.Join(joint, regions.Select(region => analysis.Regions[region]));

    public static IEnumerable<string> OtherData(Analysis analysis)
    {
        string Values(string name, IReadOnlyList<YearlyValue> values) =>
            $"{name} for {Name(analysis, values.Select(value => value.Region).Distinct().Order(), ", ")}, "
            + $"{Span(values.Select(value => value.Year))}: {Number(values.Min(value => value.Value))} to "
            + $"{Number(values.Max(value => value.Value))}.";

        foreach (string sentence in StreamFormat.Of(analysis).SelectMany(format => format.Summary(analysis)))
            yield return sentence;
        foreach (var region in analysis.Removals.GroupBy(removal => removal.Region).OrderBy(region => region.Key))
        {
            var classes = region
                .GroupBy(removal => (removal.Ages, removal.BothSexes), removal => removal.Animals)
                .OrderBy(kind => kind.Key.Ages.First)
                .Select(kind => $"{Number(kind.Sum())} "
                    + (kind.Key.Ages.First == 0 ? "" : kind.Key.BothSexes ? "of both sexes, " : "females, ")
                    + AgeClassNames.Of(kind.Key.Ages));
            yield return $"Removals from {analysis.Regions[region.Key]}, "
                + $"{Span(region.Select(removal => removal.Year))}: {string.Join("; ", classes)}.";
        }
        if (analysis.PupMultipliers.Count > 0) yield return Values("Pup multipliers", analysis.PupMultipliers);
        foreach (var covariate in analysis.Covariates)
            yield return Values($"Covariate {covariate.Name}, on {ParameterNames.Of(covariate.Rate)},", covariate.Values);
        for (int from = 0; from < analysis.Biology.Distances?.Count - 1; from++)
        {
            var onward = analysis.Biology.Distances![from].Select((distance, to) => $"{analysis.Regions[to]} {Number(distance)}")
                .Skip(from + 1);
            yield return $"Distances from {analysis.Regions[from]}: {List(onward)}.";
        }
    }

    public static IEnumerable<string> Model(Analysis analysis)
    {
        var biology = analysis.Biology;
        yield return $"The classes are pups, then females by year of age up to {biology.LastClass} and older.";
        yield return biology.DensityDependence == DensityDependence.None ? "There is no density dependence."
            : $"Density acts on {(biology.DensityDependence == DensityDependence.Fecundity ? "fecundity" : "pup survival")}, "
                + (biology.AllowDecline ? "and the population may decline." : "and a population that cannot grow is ruled out.");
        yield return biology.Breeding switch
        {
            Breeding.Adults => $"Females breed from age {biology.LastClass}.",
            Breeding.Logistic => $"Females mature along a logistic curve, from age {biology.FirstBreedingAge}.",
            _ => $"Females mature by the table's schedules, of {Years(biology.Maturity.Select(schedule => schedule.Year))}.",
        };
        yield return biology.Movement switch
        {
            Movement.None => "No female moves between regions.",
            Movement.Juveniles => $"Females move at age {biology.MovementAge}, towards regions where density does less harm.",
            _ => $"Females move at age {biology.LastClass}, towards near regions where density does less harm.",
        };
        if (analysis.PupMultipliers.Count > 0)
            yield return $"The pup multipliers act {(biology.MultiplierBeforeSurvey ? "before" : "after")} the survey.";
        if (biology.YearEffects.Count > 0)
        {
            yield return $"Good and bad years act on {List(biology.YearEffects.Select(ParameterNames.Of))}, "
                + (biology.YearEffectsByRegion ? "each region having its own." : "in all regions alike.");
        }
        if (biology.PupsStruckAndLost + biology.OlderStruckAndLost > 0)
        {
            yield return $"Unrecorded kills are {Number(100 * biology.PupsStruckAndLost)}% of pups and "
                + $"{Number(100 * biology.OlderStruckAndLost)}% of older animals.";
        }
        yield return "The population is the animals aged 1 and older, "
            + $"{(biology.CountPups ? "with" : "without")} the year's pups.";
        yield return Errors(analysis.SurveyModel);
        if (analysis.SurveyModel.ScaleFromYear is int year)
            yield return $"From {year} on, surveys count survey_scale times the pups.";
    }

    private static string Errors(SurveyModel model)
    {
        string family = model.Family switch
        {
            ErrorFamily.StudentT => "Student-t",
            ErrorFamily.Poisson => "Poisson",
            _ => AnalysisKeys.Families.WordFor(model.Family).Replace('_', ' '),
        };
        string times = model.SeMultiplier == 1 ? "" : $" times {Number(model.SeMultiplier)}";
        return $"Survey errors are {family}" + (model.IsCount ? "." : model.Width switch
        {
            ErrorWidth.SurveySe => $", with each survey's SE{times}.",
            ErrorWidth.SurveyCv => $", with each survey's CV{times}.",
            _ => $", with a width set by the parameter {AnalysisKeys.Widths.WordFor(model.Width)}.",
        });
    }
}
