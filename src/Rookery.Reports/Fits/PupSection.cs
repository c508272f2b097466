using Rookery.Assessment;
using Rookery.Population;

namespace Rookery.Reports;

internal static class PupSection
{
    public static Section Of(FitView fit)
    {
        var analysis = fit.Analysis;
        var surveys = analysis.Surveys.ToLookup(survey => Area.Of(analysis, survey.Regions).Name);
        var areas = fit.Areas.Concat(surveys.Select(group => Area.Of(analysis, group.First().Regions)))
            .DistinctBy(area => area.Name);
        string caption = "Pups born each year, with the surveys. Error bars reach two standard errors each way, "
            + "as the model takes them"
            + (fit.SeMultiplier == 1 ? "." : $": {fit.SeMultiplier} times those reported.");
        var pups = new Figure("pups", caption, [.. areas.Select(area => Panel(fit, area, [.. surveys[area.Name]]))]);
        return new("Pups", [pups, .. DataFigures.Own(fit, stream => stream.MeasuresSize)]);
    }

    private static Panel Panel(FitView fit, Area area, Survey[] surveys)
    {
        var starting = area.Regions is [int only] ? fit.Analysis.StartingSurvey(only) : null;
        var means = ParameterValues.Of(fit.Parameters, index => fit.Results.Parameters[index].Posterior.Mean);
        (double, double, double, double) Bar(Survey survey)
        {
            var (value, lower, upper) = SurveyError.Of(survey, fit.Analysis.SurveyModel, means).Shown;
            return (survey.Year, value, lower, upper);
        }
        var axis = new Axis("Pups") { Min = surveys.Any(survey => survey.Estimate < 0) ? null : 0 };
        return new(area.Name, fit.Years, axis,
        [
            .. FitView.Trend(fit.Series(Quantity.Pups, area)),
            .. surveys.Length > 0 ? Countable(fit, area) : [],
            .. FitView.Intervals(surveys.Where(survey => !ReferenceEquals(survey, starting)).Select(Bar), "Survey", Ink.Black),
            .. FitView.Intervals(
                surveys.Where(survey => ReferenceEquals(survey, starting)).Select(Bar),
                "First survey, used as the starting point", Ink.Black, Symbol.OpenCircle),
        ]);
    }

    /// <summary>What a survey should find, where that is not the pups born.</summary>
    private static Mark[] Countable(FitView fit, Area area)
    {
        int? scaledFrom = fit.Analysis.SurveyModel.ScaleFromYear;
        if (scaledFrom is null && !fit.Analysis.Biology.MultiplierBeforeSurvey) return [];
        var series = fit.Series(area, year =>
        {
            double[] pups = fit.Draws.Sum(Quantity.SurveyedPups, area.Regions, year);
            if (!(year >= scaledFrom)) return pups;
            double[] scale = fit.Draws.Values(fit.Parameters.Source(ParameterNames.SurveyScale, area.Regions[0]));
            return [.. pups.Zip(scale, (alive, counted) => alive * counted)];
        });
        var line = new Line([.. series.Select(row => (double)row.Year)], [.. series.Select(row => row.Value.Mean)]);
        return [line with { Label = "What a survey should find", Ink = Ink.Vermilion, Stroke = Stroke.Dashed }];
    }
}
