using Rookery.Assessment;
using Rookery.Population;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

internal static class PopulationSection
{
    public static Section Of(FitView fit)
    {
        var analysis = fit.Analysis;
        bool several = analysis.Regions.Count > 1;
        string seals = analysis.Biology.CountPups ? "Seals of all ages, pups included," : "Seals aged 1 and older";
        var groups = DataFigures.Direct(fit, Quantity.Population).Select(row => Area.Of(analysis, row.Regions))
            .Where(area => area.Name != Estimate.Total);
        return new(
            "Population",
            new Figure("population-total",
                $"{seals} just after each breeding season{(several ? ", in all regions together" : "")}.",
                [Panel(fit, fit.Areas.Last()) with { Title = "" }]),
            new Paragraph(string.Join(' ', Reading(fit))),
            LastYear(fit),
            new Figure("population", $"{seals} by region. Each panel has its own scale.",
                several ? [.. fit.Regions.Concat(groups).DistinctBy(area => area.Name).Select(area => Panel(fit, area))] : []),
            Ages(fit));
    }

    private static IEnumerable<string> Reading(FitView fit)
    {
        var analysis = fit.Analysis;
        yield return "Surveys count only the pups; the model works out how many older seals it takes to bear them. "
            + "Each estimate is a posterior mean. If the model and its priors are right, the true number lies in the interval "
            + "with a chance of 95%.";
        int surveyed = analysis.LastDataYear();
        if (surveyed < analysis.LastYear)
            yield return $"The last survey was in {surveyed}; later years are a forecast, made by running the model forward.";
        if (fit.LastStart > analysis.FirstYear)
        {
            yield return "A region enters the model in the year of its first survey, "
                + $"so totals before {fit.LastStart} leave some out, and step up as each one enters.";
        }
    }

    private static Panel Panel(FitView fit, Area area) => new(area.Name, fit.Years, Axis.FromZero("Seals"),
    [
        .. FitView.Trend(fit.Series(Quantity.Population, area)),
        .. fit.ForecastStart(area),
        .. DataFigures.Marks(fit, Quantity.Population, row => row.Regions.Order().SequenceEqual(area.Regions.Order())),
    ]);

    private static TextTable LastYear(FitView fit) => new(
        $"{(fit.Analysis.LastDataYear() < fit.Analysis.LastYear ? "Forecasts" : "Estimates")} for {fit.Analysis.LastYear}.",
        ["Region", "Population", "95% interval", "Pups born", "95% interval"],
        [
            .. from area in fit.Areas
               let seals = fit.Series(Quantity.Population, area)[^1].Value
               let pups = fit.Series(Quantity.Pups, area)[^1].Value
               select new[] { area.Name, Animals(seals.Mean), Interval(seals, Animals), Animals(pups.Mean),
                   Interval(pups, Animals) },
        ]);

    private static TextTable Ages(FitView fit) => new(
        $"Numbers by age in {fit.Analysis.LastYear}{(fit.Analysis.Regions.Count > 1 ? ", in all regions together" : "")}. "
        + "Of the older seals, the model follows only the females.",
        ["Class", "Estimate", "95% interval"],
        [
            .. from row in fit.Results.Ages
               where row.Region == Estimate.Total
               let name = row.Age == 0 ? "Pups, both sexes" : $"Females aged {row.Age}{(row.AndOlder ? " and older" : "")}"
               select new[] { name, Animals(row.Animals.Mean), Interval(row.Animals, Animals) },
        ]);
}
