using Rookery.Assessment.Advice;
using Rookery.Files;
using static Rookery.Reports.AdviceReport;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The report of <c>rookery survey-value</c>.</summary>
internal sealed class SurveyValueReport(SurveyValue value)
{
    public string Lead
    {
        get
        {
            var best = value.Worths.MaxBy(worth => worth.IntervalReduction.Share)!;
            return $"Without new data, the 95% interval of the population in {value.Plans.Year} is "
                + $"{Interval(value.Total, Animals)} {Seals(value.Fits)}. "
                + (best.IntervalReduction.Share > Math.Max(2 * best.IntervalReduction.Mcse, 0.01)
                    ? "Of the surveys compared, the one that would narrow it most, "
                        + $"by {Percent(best.IntervalReduction.Share, 0)} on average, is the {NameOf(best)}."
                    : "None of the surveys compared would clearly narrow it.");
        }
    }

    public TextTable Table => new(
        $"The expected width of the 95% interval of the total in {value.Plans.Year}, after each survey alone. "
        + $"Without any it is {Animals(value.Worths[0].IntervalReduction.Before)}.",
        ["Survey", "Width after", "Narrower by", "MC error"],
        [
            .. value.Worths.Select(worth => new[]
            {
                Heading(worth), Animals(worth.IntervalReduction.After), Percent(worth.IntervalReduction.Share),
                Percent(worth.IntervalReduction.Mcse),
            }),
        ]);

    public Report Page(AdviceRecord record)
    {
        var worths = value.Worths.OrderByDescending(worth => worth.IntervalReduction.Share).ToList();
        double[] Shares(double errors) =>
            [.. worths.Select(worth => worth.IntervalReduction.Share + errors * worth.IntervalReduction.Mcse)];
        var panel = new Panel(
            "", new("Expected narrowing of the interval", AxisKind.Percent), new("") { Categories = [.. worths.Select(Label)] },
            [
                Rule.AtX(0),
                new Points(Shares(0), [.. worths.Select((_, place) => (double)place)])
                {
                    Lower = Shares(-2), Upper = Shares(2), Horizontal = true,
                },
            ]);
        return Of("The value of a survey", Lead, record, new Section(
            "Expected narrowing",
            new Figure(
                "survey-value", $"How much one survey in {value.Plans.Year} is expected to narrow the 95% interval of that "
                + "year's total. Bars span two Monte Carlo errors each way.", [panel]),
            Table,
            new Paragraph(
                "Each survey was simulated in every path, and the paths with similar results were compared. The figures are "
                + "averages over the results that a survey might give, and assume that the model is right. A survey's value in "
                + "showing that the model is wrong is not counted, nor is its cost. The gains from two surveys cannot be added. "
                + "Pregnancy samples are of females of the oldest class, shared among regions whose fecundity differs.")));
    }

    /// <summary>Short enough for an axis.</summary>
    private static string Label(SurveyWorth worth) => worth.Kind switch
    {
        SurveyKind.Pups => worth.Area.Name == Estimate.Total ? "All pups" : $"Pups: {worth.Area.Name}",
        SurveyKind.Total => $"Total, CV {100 * worth.Cv:0.#}%",
        _ => $"Pregnancy, n = {worth.Sampled}",
    };

    private string Heading(SurveyWorth worth) => char.ToUpperInvariant(NameOf(worth)[0]) + NameOf(worth)[1..];

    private string NameOf(SurveyWorth worth) => worth.Kind switch
    {
        SurveyKind.Pups when value.Fits.Areas.Count == 2 => "pup survey",
        SurveyKind.Pups => worth.Area.Name == Estimate.Total ? "pup survey of all regions" : $"pup survey of {worth.Area.Name}",
        SurveyKind.Total => "independent total",
        _ => $"pregnancy sample of {Fixed(worth.Sampled ?? 0, 0)}",
    } + (worth.Cv is double cv ? $" (CV {100 * cv:0.#}%)" : "");
}
