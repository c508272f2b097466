using Rookery.Assessment;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The part of the sensitivity report that sets a fit beside its results under other priors.</summary>
internal static class AlternativeSection
{
    public static string Finding(Posterior posterior, AlternativePrior alternative)
    {
        string k = double.IsFinite(alternative.ParetoK) ? $" (Pareto k {Fixed(alternative.ParetoK, 2)})" : "";
        string source = alternative.Refit is null ? "reweighting the draws" : $"a refit, because {alternative.Reason}";
        return $"With the other priors the total is {WithInterval(alternative.LastTotal, Animals)}, "
            + $"a change of {Percent(alternative.LastTotal.Mean / posterior.LastTotal.Mean - 1)}. "
            + $"That comes from {source}{k}."
            + (alternative.Refit is { Converged: false } ? " The refit cannot be relied on: see the warnings." : "");
    }

    public static Block[] Blocks(Posterior posterior, AlternativePrior alternative, IReadOnlyList<string> changes)
    {
        var analysis = posterior.Analysis;
        IEnumerable<(string Name, Summary Value)> Last(IEnumerable<Estimate> estimates) =>
            from row in estimates
            where row.Quantity == "population" && row.Year == analysis.LastYear
            where analysis.Regions.Count > 1 || row.Region != Estimate.Total
            select (row.Region, row.Value);
        static IEnumerable<(string Name, Summary Value)> Named(IEnumerable<ParameterEstimate> parameters) =>
            parameters.Select(row => (row.Region == "" ? row.Name : $"{row.Name}[{row.Region}]", row.Value));
        return
        [
            new Listing(string.Join('\n', changes)),
            new Figure("alternative", "The total population under both sets of priors, with 95% intervals.",
            [
                new("", Axis.Year, Axis.FromZero("Seals"),
                [
                    .. Trend(posterior.Estimates, "Original priors", Ink.Blue, Stroke.Solid),
                    .. Trend(alternative.Estimates, "Other priors", Ink.Vermilion, Stroke.Dashed),
                ]),
            ]),
            SideBySide($"The population in {analysis.LastYear}", "Region", Last(posterior.Estimates), Last(alternative.Estimates),
                Animals),
            SideBySide("The parameters", "Parameter", Named(posterior.Parameters), Named(alternative.Parameters),
                value => Significant(value)),
        ];
    }

    private static IEnumerable<Mark> Trend(IEnumerable<Estimate> estimates, string label, Ink ink, Stroke stroke) => FitView
        .Trend([.. estimates.Where(row => row is { Quantity: "population", Region: Estimate.Total })
            .Select(row => (row.Year, row.Value))])
        .Select(mark => (mark is Line line ? line with { Stroke = stroke } : mark) with { Label = label, Ink = ink });

    private static TextTable SideBySide(
        string subject, string heading, IEnumerable<(string Name, Summary Value)> before,
        IEnumerable<(string Name, Summary Value)> after,
        Func<double, string> format)
    {
        var (original, other) = (before.ToLookup(row => row.Name), after.ToLookup(row => row.Name));
        string Cell(IEnumerable<(string Name, Summary Value)> rows) =>
            rows.Select(row => WithInterval(row.Value, format)).FirstOrDefault(Missing);
        var names = original.Concat(other).Select(rows => rows.Key).Distinct();
        return new($"{subject}, with 95% intervals.", [heading, "Original priors", "Other priors"],
            [.. names.Select(name => new[] { name, Cell(original[name]), Cell(other[name]) })]);
    }
}
