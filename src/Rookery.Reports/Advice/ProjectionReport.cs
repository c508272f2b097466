using Rookery.Assessment;
using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Population;
using static Rookery.Reports.AdviceReport;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The report of <c>rookery project</c>.</summary>
internal sealed class ProjectionReport(Projection projection)
{
    // More bands than this hide one another.
    private const int MostBands = 3;

    private FittedModels Fits => projection.Fits;

    private Summary Present => Series(projection.Results[0], Quantity.Population, Fits.Areas[^1])[0].Value;

    private bool Several => projection.Results.Count > 1;

    public string Lead =>
        $"The {(Fits.StartsFromForecast ? "forecast" : "estimate")} for {projection.From} is {Animals(Present.Mean)} "
        + $"{Seals(Fits)}. "
        + $"The projection for {projection.To}, with its 95% interval, is "
        + List(projection.Results.Select(result => $"{WithInterval(End(result, Quantity.Population, Fits.Areas[^1]), Animals)} "
            + (result.Scenario.IsPlanned ? $"under “{result.Scenario.Name}”" : "with no new removals")))
        + ".";

    public TextTable EndTable => new(
        $"Means and 95% intervals for {projection.To}."
        + (Several ? " Each difference in population is from the first scenario, comparing the same paths." : ""),
        ["Scenario", "Region", "Population", "95% interval", "Pups born", .. Several ? ["Difference"] : Array.Empty<string>()],
        [
            .. from result in projection.Results
               from area in Fits.Distinct
               let seals = End(result, Quantity.Population, area)
               let change = result.Differences.LastOrDefault(row => row.Region == area.Name)?.Value
               select (string[])
               [
                   result.Scenario.Name, area.Name, Animals(seals.Mean), Interval(seals, Animals),
                   Animals(End(result, Quantity.Pups, area).Mean),
                   .. Several ? [change is null ? Missing : WithInterval(change, Animals)] : Array.Empty<string>(),
               ],
        ]);

    public TextTable RiskTable => new(
        "The chance that the population is below each level.",
        ["Scenario", "Region", "Level", $"Below in {projection.To}", "Below in any year"],
        [
            .. from result in projection.Results
               from risk in result.Risks
               where risk.Year == projection.To && IsShown(risk.Level)
               select new[]
               {
                   result.Scenario.Name, risk.Level.Area.Name, Fixed(risk.Level.Size, 0), Odds(risk.InYear), Odds(risk.ByThen),
               },
        ]);

    public TextTable RemovalTable => new(
        $"Removals from {projection.From} to {projection.To - 1}, as their tables count them, and the chance that in some year "
        + "there are too few animals of the ages wanted.",
        ["Scenario", "Region", "Pups removed", "Older removed", "Not all taken"],
        [
            .. from result in projection.Results
               from row in result.Shortfalls
               where row.Year == projection.To - 1 && Fits.Distinct.Contains(row.Area)
               let own =
                   result.Scenario.Removals.Where(each => each.Year < projection.To && row.Area.Regions.Contains(each.Region))
               where own.Any()
               select new[]
               {
                   result.Scenario.Name, row.Area.Name,
                   Fixed(own.Where(each => each.Ages.First == 0).Sum(each => each.Animals), 0),
                   Fixed(own.Where(each => each.Ages.First > 0).Sum(each => each.Animals), 0), Odds(row.ByThen),
               },
        ]);

    public Report Page(AdviceRecord record)
    {
        var regions = Fits.Areas.Count > 2 ? Fits.Areas.SkipLast(1) : [];
        string limits = projection.Results.Count <= MostBands ? "means and 95% intervals" : "means";
        return Of(
            "Seal population projection", Lead, record,
            new Section(
                "Population",
                new Figure("population-total", $"All {Seals(Fits)}, as fitted and as projected: {limits}.",
                    [Trend(Quantity.Population, Fits.Areas[^1]) with { Title = "" }]),
                EndTable,
                new Figure("population", "The population by region. Each panel has its own scale.",
                    [.. regions.Select(area => Trend(Quantity.Population, area))])),
            new Section(
                "Pups",
                new Figure("pups", $"Pups born, as fitted and as projected: {limits}.",
                    [.. Fits.Distinct.Select(area => Trend(Quantity.Pups, area))])),
            new Section(
                "Risk",
                new Figure("risk", "The chance that the population has been below a level in some projected year, by each year.",
                    [.. projection.Levels.Where(IsShown).Select(Risk)]),
                RiskTable),
            new Section("Removals", RemovalTable));
    }

    private bool IsShown(Level level) =>
        Fits.Areas.Count > 2 || level.Area.Name != Estimate.Total
            || !projection.Levels.Contains(level with { Area = Fits.Areas[0] });

    private static List<Estimate> Series(ScenarioResult result, Quantity quantity, Area area) =>
        [.. result.Estimates.Where(row => row.Quantity == StateLayout.NameOf(quantity) && row.Region == area.Name)];

    private static Summary End(ScenarioResult result, Quantity quantity, Area area) => Series(result, quantity, area)[^1].Value;

    private static string LabelOf(ScenarioResult result) => result.Scenario.IsPlanned ? result.Scenario.Name : "No new removals";

    private Panel Trend(Quantity quantity, Area area)
    {
        List<Mark> bands = [], lines = [];
        void Add(IReadOnlyList<Estimate> rows, string label, Ink ink, Stroke stroke, bool band)
        {
            double[] years = [.. rows.Select(row => (double)row.Year)];
            double[] Of(Func<Summary, double> part) => [.. rows.Select(row => part(row.Value))];
            if (band) bands.Add(new Band(years, Of(value => value.Lower), Of(value => value.Upper)) { Label = label, Ink = ink });
            lines.Add(new Line(years, Of(value => value.Mean)) { Label = label, Ink = ink, Stroke = stroke });
        }

        var history = projection.Paths.History(quantity, area);
        Add([.. history.Where(row => row.Year <= Fits.LastDataYear)], "Fitted", Ink.Grey, Stroke.Solid, band: true);
        List<Estimate> forecast = [.. history.Where(row => row.Year >= Fits.LastDataYear)];
        if (forecast.Count > 1) Add(forecast, "The fit's forecast", Ink.Grey, Stroke.Dashed, band: true);
        foreach (var (index, result) in projection.Results.Index())
        {
            bool band = projection.Results.Count <= MostBands;
            Add(Series(result, quantity, area), LabelOf(result), Mark.InkOf(index), Mark.StrokeOf(index), band);
        }
        var levels =
            projection.Levels.Where(level => quantity == Quantity.Population && level.Area.Regions.SequenceEqual(area.Regions));
        return new(area.Name, Axis.Year, Axis.FromZero(quantity == Quantity.Pups ? "Pups" : "Seals"),
        [
            .. bands, .. lines,
            .. levels.Select(level =>
                Rule.AtY(level.Size) with { Label = "Level to stay above", Ink = Ink.Black, Stroke = Stroke.Dotted }),
        ]);
    }

    private Panel Risk(Level level) => new(level.Area.Name, Axis.Year, ChanceAxis,
    [
        .. projection.Results.Select(Mark (result, index) =>
        {
            List<Risk> risks = [.. result.Risks.Where(risk => risk.Level == level)];
            double[] years = [.. risks.Select(risk => (double)risk.Year)], chances = [.. risks.Select(risk => risk.ByThen.Value)];
            Mark mark =
                risks.Count == 1 ? new Points(years, chances) : new Line(years, chances) { Stroke = Mark.StrokeOf(index) };
            return mark with { Label = LabelOf(result), Ink = Mark.InkOf(index) };
        }),
    ])
    { Note = $"below {Fixed(level.Size, 0)}" };
}
