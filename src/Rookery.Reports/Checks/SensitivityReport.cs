using Rookery.Assessment;
using Rookery.Numerics;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The report of <c>rookery sensitivity</c>.</summary>
internal static class SensitivityReport
{
    private const int MostRows = 20, MostNamed = 8;

    public static Report Of(
        PriorSensitivity sensitivity, AlternativePrior? alternative, IReadOnlyList<string> changes,
        IReadOnlyList<Warning> warnings)
    {
        var (posterior, all) = (sensitivity.Posterior, sensitivity.Influences);
        var shown = all.Take(MostRows).ToList();
        var moved = all.OrderBy(row => row.Agreement.ConflictP).Take(MostRows).ToList();
        string Choice(string which) => all.Count > MostRows ? $" The {MostRows} {which} are shown." : "";
        return new(posterior.Analysis.Name, string.Join(' ', Findings(sensitivity, alternative)))
        {
            Kind = "Sensitivity to the priors",
            Simulated = posterior.Analysis.Simulated,
            Approximate = posterior.Method == FitMethod.Kalman,
            Warnings = warnings,
            Sections =
            [
                new("With other priors", alternative is null ? [] : AlternativeSection.Blocks(posterior, alternative, changes)),
                new("How far the total moves with each prior",
                    new Figure("sensitivity",
                        $"The change in the total of {posterior.Analysis.LastYear} as each prior is changed alone. "
                        + $"Bars are two Monte Carlo errors.{Choice("largest")}",
                        shown.Count == 0 ? [] : [Effects(shown, posterior.LastTotal.Mean)]),
                    new Paragraph("The changes are slopes at the present priors, so they are a guide to small changes only. "
                        + "A mean that is within one SD of an end of its prior's range is raised by that distance instead. "
                        + "To see what a particular prior would give, name it with --prior."
                        + (sensitivity.Fixed.Any()
                            ? $" Fixed values have no prior to vary, but may matter as much: {List(sensitivity.Fixed)}."
                            : "")),
                    Table(sensitivity)),
                new("What the data say about each parameter",
                    new Figure("agreement",
                        "Each posterior's mean and two SDs, on a scale on which its prior has mean 0 and SD 1. The prior's own "
                        + $"two SDs are shaded.{Choice("that moved most")}",
                        moved.Count == 0 ? [] : [Agreement(moved)]),
                    new Paragraph("A prior is in conflict when the data move the parameter further than they would in "
                        + $"{Percent(1 - PriorAgreement.ConflictLevel, 0)} of cases if the prior were right. Either the prior or "
                        + "the model may be wrong. A parameter is uninformed when its posterior is nearly its prior: whatever "
                        + "depends on it is then an assumption, not a finding.")),
            ],
        };
    }

    public static IEnumerable<string> Findings(PriorSensitivity sensitivity, AlternativePrior? alternative)
    {
        var (posterior, all) = (sensitivity.Posterior, sensitivity.Influences);
        if (!posterior.Converged) yield return "This fit cannot be relied on: see the warnings.";
        yield return $"The {(posterior.Analysis.Simulated ? "simulated " : "")}total of {posterior.Analysis.LastYear} is "
            + $"{WithInterval(posterior.LastTotal, Animals)}.";

        string? Leader(string setting, Func<Prior, string> action, Func<PriorInfluence, Derivative> change) =>
            all.Where(row => change(row).IsClear).MaxBy(row => Math.Abs(change(row).Value)) is { } most
                ? $"The prior whose {setting} matters most is that on {ParameterWords.Of(most.Parameter)}: "
                    + $"at the present slope, {action(most.Parameter.Prior)} would "
                    + $"{(change(most).Value > 0 ? "raise" : "lower")} the total by about "
                    + $"{Percent(Math.Abs(change(most).Value) / posterior.LastTotal.Mean)}."
                : null;
        yield return Leader("mean", Raising, row => row.MeanRaised)
            ?? "No prior's mean moves it by clearly more than Monte Carlo error.";
        if (Leader("SD", _ => "doubling it", row => row.SdDoubled) is { } width) yield return width;
        if (Named(all.Where(row => row.Agreement.Conflict)) is { } conflicts)
            yield return $"The data conflict with the prior on {conflicts}.";
        if (Named(all.Where(row => row.Agreement.Uninformed)) is { } blind)
            yield return $"The data say little or nothing about {blind}.";
        if (alternative is not null) yield return AlternativeSection.Finding(posterior, alternative);
    }

    public static TextTable Table(PriorSensitivity sensitivity)
    {
        string Share(Derivative change) => Percent(change.Value / sensitivity.Posterior.LastTotal.Mean);
        return new(
            "The change in the total if a prior's mean rose by one SD, if its SD doubled, and if its density were squared, as "
            + "though its evidence counted twice. The distance is how far that moves the total's whole posterior; 0.05 or more "
            + "is notable.",
            ["Prior", "Mean up 1 SD", "SD doubled", "Power doubled", "Distance", "Flag"],
            [.. sensitivity.Influences.Select(row => new[]
            {
                row.Parameter.ToString(), Share(row.MeanRaised), Share(row.SdDoubled), Share(row.PowerDoubled),
                Fixed(row.Distance, 3),
                row.Agreement.Conflict ? "conflict" : row.Agreement.Uninformed ? "uninformed" : "",
            })]);
    }

    private static string Raising(Prior prior) =>
        $"raising it from {Significant(prior.Mean)} to {Significant(prior.Mean + PriorMoments.Stride(prior))}";

    private static string? Named(IEnumerable<PriorInfluence> rows) =>
        rows.Select(row => ParameterWords.Of(row.Parameter)).ToArray() switch
        {
            [] => null,
            { Length: > MostNamed } many => List([.. many[..(MostNamed - 1)], $"{many.Length - MostNamed + 1} more"]),
            var few => List(few),
        };

    private static Axis Rows(IEnumerable<PriorInfluence> rows) =>
        new("") { Categories = [.. rows.Select(row => row.Parameter.ToString())] };

    private static Panel Effects(List<PriorInfluence> rows, double total)
    {
        Points[] Changes(Func<PriorInfluence, Derivative> change, double offset, string label, Ink ink, Symbol symbol) =>
            FitView.Intervals(
                from pair in rows.Index()
                let share = change(pair.Item) * (1 / total)
                select (pair.Index + offset, share.Value, share.Value - 2 * share.Mcse, share.Value + 2 * share.Mcse),
                label, ink, symbol, horizontal: true);
        return new("", new("Change in the total", AxisKind.Percent), Rows(rows),
        [
            Rule.AtX(0),
            .. Changes(row => row.MeanRaised, -0.22, "Mean up 1 SD", Ink.Blue, Symbol.Circle),
            .. Changes(row => row.SdDoubled, 0, "SD doubled", Ink.Vermilion, Symbol.Diamond),
            .. Changes(row => row.PowerDoubled, 0.22, "Power doubled", Ink.Green, Symbol.Square),
        ]);
    }

    private static Panel Agreement(List<PriorInfluence> rows)
    {
        Points[] Group(Func<PriorAgreement, bool> belongs, string label, Ink ink, Symbol symbol) => FitView.Intervals(
            from pair in rows.Index()
            let own = pair.Item.Agreement
            where belongs(own)
            select ((double)pair.Index, own.Shift, own.Shift - 2 * own.Spread, own.Shift + 2 * own.Spread),
            label, ink, symbol, horizontal: true);
        double last = rows.Count - 0.5;
        return new("", new("Prior SDs from the prior's centre"), Rows(rows),
        [
            new Band([-2, 2], [-0.5, -0.5], [last, last]) { Ink = Ink.Grey, Label = "Prior" },
            Rule.AtX(0),
            .. Group(own => own.Conflict, "In conflict", Ink.Vermilion, Symbol.Diamond),
            .. Group(own => !own.Conflict && !own.Uninformed, "Informed", Ink.Blue, Symbol.Circle),
            .. Group(own => own.Uninformed, "Uninformed", Ink.Black, Symbol.OpenCircle),
        ]);
    }
}
