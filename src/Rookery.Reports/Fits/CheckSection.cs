using Rookery.Assessment;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>Residuals and the posterior predictive check.</summary>
internal static class CheckSection
{
    public static Section Of(FitView fit)
    {
        var checks = fit.Results.Checks;
        return new(
            "How well the model fits",
            checks.Count == 0 ? null : new Paragraph(Verdict(checks) + Leniency(fit) + Unchecked(fit)),
            new Figure(
                "residuals",
                "How far each survey lies above or below the model, in standard errors, with 95% intervals. "
                + "Where the model fits, about 19 in 20 fall between the dotted lines, in no pattern.",
                [.. checks.Select(check => Residuals(fit, check))]),
            new Figure(
                "predictive-check",
                "The scatter of the surveys about the model (the root mean square of their residuals), against the scatter "
                + "that new surveys would show if the model were true. "
                + "A point to the right of its grey bar fits worse than it should.",
                checks.Count == 0 ? [] : [Scatters(checks)]),
            Table(checks),
            new Bullets([.. fit.Results.Totals.Select(check =>
                $"The independent estimate of {check.Total.Year} ({check.Region}) is {Animals(check.Total.Distribution.Mean)}. "
                + $"The model, which uses it, gives {WithInterval(check.Fitted, Animals)}.")]));
    }

    private static string Verdict(IReadOnlyList<PredictiveCheck> checks)
    {
        const string Test = "A posterior predictive check asks whether the fitted model would give surveys like the real ones.";
        string[] bad = [.. checks.Where(check => check.FitsBadly).Select(check => check.Region)];
        if (bad.Length > 0) return $"{Test} For {List(bad)} it would not.";
        string worst = checks.Count > 1
            ? $" The surveys of {checks.MaxBy(check => check.Scatter.Mean)!.Region} lie furthest from it."
            : "";
        return $"{Test} It finds no clear misfit, which does not prove the model right.{worst}";
    }

    private static string Unchecked(FitView fit)
    {
        var covered = fit.Results.Checks.SelectMany(check => check.Residuals[0].Row.Regions);
        string names = List(fit.Total.Regions.Except(covered).Select(region => fit.Analysis.Regions[region]));
        return names == "" ? "" : $" No survey of {names} is in the likelihood, so the fit there cannot be checked.";
    }

    /// <summary>Widened errors hide a misfit, so the reader is told what the reported ones would show.</summary>
    private static string Leniency(FitView fit)
    {
        if (fit.SeMultiplier <= 1) return "";
        var wide = fit.Results.Checks.Where(check => fit.SeMultiplier * check.Scatter.Mean > check.ExpectedScatter.Upper)
            .OrderByDescending(check => check.Scatter.Mean).Select(check => check.Region).ToList();
        return $" The surveys' errors were multiplied by {fit.SeMultiplier}, which makes the check easier to pass."
            + (wide.Count > 0 ? $" By the errors as reported, the surveys of {List(wide)} would lie too far from this fit." : "");
    }

    private static Panel Residuals(FitView fit, PredictiveCheck check) => new(check.Region, fit.Years, new("Residual"),
    [
        Rule.AtY(0) with { Stroke = Stroke.Solid },
        Rule.AtY(-2) with { Stroke = Stroke.Dotted },
        Rule.AtY(2) with { Stroke = Stroke.Dotted },
        .. FitView.Intervals(
            check.Residuals.Select(row => ((double)row.Row.Year, row.Value.Mean, row.Value.Lower, row.Value.Upper)),
            "", check.FitsBadly ? Ink.Vermilion : Ink.Blue),
    ])
    { Note = check.FitsBadly ? "fits badly" : "" };

    private static Panel Scatters(IReadOnlyList<PredictiveCheck> checks)
    {
        Points[] Real(bool bad, string label, Ink ink, Symbol symbol) => FitView.Intervals(
            from row in checks.Index()
            where row.Item.TooScattered == bad
            select ((double)row.Index, row.Item.Scatter.Mean, row.Item.Scatter.Lower, row.Item.Scatter.Upper),
            label, ink, symbol, horizontal: true);
        return new("", Axis.FromZero("Scatter, in standard errors"),
            new("") { Categories = [.. checks.Select(check => check.Region)] },
        [
            .. checks.Select(check => check.ExpectedScatter).Select((range, row) =>
                new Band([range.Lower, range.Upper], [row - 0.35, row - 0.35], [row + 0.35, row + 0.35])
                { Ink = Ink.Black, Label = "95% of sets of new surveys" }),
            .. Real(bad: false, "The real surveys", Ink.Blue, Symbol.Circle),
            .. Real(bad: true, "The real surveys, too scattered", Ink.Vermilion, Symbol.Diamond),
        ]);
    }

    private static TextTable? Table(IReadOnlyList<PredictiveCheck> checks)
    {
        static string Chance(double chance) => chance < 0.001 ? "<0.001" : Fixed(chance, chance < 0.1 ? 3 : 2);
        static string Finding(PredictiveCheck check) => (check.TooScattered, check.RunsOnOneSide) switch
        {
            (true, true) => "too scattered, and long runs",
            (true, false) => "too scattered",
            (false, true) => "long runs",
            _ => "no clear misfit",
        };
        return checks.Count == 0 ? null : new(
            "The chance that new surveys would scatter more than the real ones, and that they would run longer on one side of "
            + $"the fitted line. A chance below {Significant(checks[0].Limit, 2)} marks a bad fit.",
            ["Region", "Surveys", "Scatter", "Chance of more scatter", "Chance of longer runs", "Finding"],
            [
                .. checks.Select(check => new[]
                {
                    check.Region, Whole(check.Residuals.Count), Fixed(check.Scatter.Mean, 2),
                    Chance(check.ScatterP), Chance(check.RunsP),
                    Finding(check),
                }),
            ]);
    }
}
