using Rookery.Assessment;
using Rookery.Population;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>Priors against posteriors, and the posterior's correlations.</summary>
internal static class ParameterSection
{
    /// <summary>A parameter with more regional values than this is shown as a list of intervals, not as histograms.</summary>
    private const int MostHistograms = 6;
    private const int MostPairs = 9, PointsInAPair = 300, MostInTheMatrix = 14;

    public static Section Of(FitView fit)
    {
        var all = fit.Results.Parameters;
        bool Starts(Parameter parameter) =>
            parameter.Name == ParameterNames.FirstPups && fit.Analysis.StartingSurvey(parameter.Regions[0]) is not null;
        int[] shown = [.. Enumerable.Range(0, all.Count).Where(index => !Starts(all[index].Parameter))];
        var many = shown.Select(index => all[index]).Where(row => row.Parameter.Label != "").GroupBy(row => row.Parameter.Name)
            .Where(family => family.Count() > MostHistograms).ToList();
        var pairs = fit.Results.Correlations.Where(pair => shown.Contains(pair.First) && shown.Contains(pair.Second)).ToList();
        return new(
            "Parameters",
            all.Count == 0 ? null : new Paragraph(
                "A prior is what was assumed before the fit, and a posterior what is believed after it. Where the two are alike, "
                + "the data have said little, and the results rest on the assumption."
                + Surprises(shown.Select(index => all[index]))),
            new Figure("priors", "Prior and posterior of each parameter, with the posterior mean (and SD).",
                [.. shown.Where(index => !many.Any(family => family.Contains(all[index])))
                    .Select(index => Histogram(fit, index))]),
            new Figure("priors-by-region", "Prior and posterior of each regional parameter: means and 95% intervals.",
                [.. many.Select(Ladder)]),
            Table(fit),
            new Bullets([.. fit.Results.SurveyCvs.Select(row =>
                $"The CV of a survey{(row.Region == "" ? "" : $" of {row.Region}")} is estimated at "
                    + $"{WithInterval(row.Cv, cv => Percent(cv))}.")]),
            new Figure(
                "pairs",
                $"Posterior draws of {(pairs.Count > MostPairs ? $"the {MostPairs} most correlated pairs" : "each pair")} "
                + "of parameters. A correlation near 1 or −1 means that the data cannot tell their effects apart.",
                [.. pairs.OrderByDescending(pair => Math.Abs(pair.Value)).Take(MostPairs).Select(pair => Cloud(fit, pair))]),
            shown.Length is > 1 and <= MostInTheMatrix ? Matrix(all, shown, pairs) : null);
    }

    private static string Surprises(IEnumerable<PriorAndPosterior> rows)
    {
        string[] names = [.. rows.Where(row => row.PriorSample is null)
            .Where(row => row.Posterior.Mean < row.Prior.Lower || row.Posterior.Mean > row.Prior.Upper)
            .Select(row => row.Parameter.ToString())];
        return names.Length == 0 ? "" : $" For {List(names)} the posterior mean lies outside the prior's 95% interval: "
            + "the data pull against the assumption, which deserves a second look.";
    }

    private static Panel Histogram(FitView fit, int index)
    {
        var row = fit.Results.Parameters[index];
        var bars = Bars.Histogram(fit.Draws.Parameters[index]) with { Label = "Posterior" };
        double low = bars.X[0] - bars.Width / 2, high = bars.X[^1] + bars.Width / 2, span = high - low;

        // The prior's bulk is taken in only as far as leaves the posterior's shape visible.
        (low, high) = (Math.Clamp(row.Prior.Lower, low - span, low), Math.Clamp(row.Prior.Upper, high, high + span));
        double[] values = [.. Enumerable.Range(0, 80).Select(step => low + (step + 0.5) * (high - low) / 80)];
        double window = row.PriorSample is null ? 0 : Math.Max((row.Prior.Upper - row.Prior.Lower) / 40, (high - low) / 80);
        double[] density = [.. values.Select(value => row.PriorSample is { } sample
            ? sample.Count(other => Math.Abs(other - value) < window) / (2 * window * sample.Length)
            : Math.Exp(row.Parameter.Prior.LogDensity(value)))];
        double top = 1.05 * Math.Clamp(density.Max(), bars.Tops.Max(), 2 * bars.Tops.Max());
        return new(row.Parameter.ToString(), new(""), Axis.Density with { Max = top },
        [
            bars,
            new Line(values, density) { Label = "Prior", Ink = Ink.Vermilion },
            Rule.AtX(row.Posterior.Mean) with { Label = "Posterior mean", Ink = Ink.Black },
        ])
        { Note = $"{Significant(row.Posterior.Mean)} ({Significant(row.Posterior.Sd, 2)})" };
    }

    private static Panel Ladder(IGrouping<string, PriorAndPosterior> family)
    {
        Points[] Rungs(Func<PriorAndPosterior, Summary> of, double offset, string label, Ink ink, Symbol symbol)
        {
            var rungs = family.Select(of).Select((value, rung) => (rung + offset, value.Mean, value.Lower, value.Upper));
            return FitView.Intervals(rungs, label, ink, symbol, horizontal: true);
        }
        double least = family.Min(row => Math.Min(row.Prior.Lower, row.Posterior.Lower)),
            most = family.Max(row => row.Posterior.Upper);
        return new(
            family.Key,
            new("", least > 0 && most > 50 * least ? AxisKind.Log : AxisKind.Number),
            new("") { Categories = [.. family.Select(row => row.Parameter.Label)] },
            [
                .. Rungs(row => row.Prior, -0.17, "Prior", Ink.Vermilion, Symbol.Square),
                .. Rungs(row => row.Posterior, 0.17, "Posterior", Ink.Blue, Symbol.Circle),
            ]);
    }

    private static Panel Cloud(FitView fit, Correlation pair)
    {
        int[] chosen = fit.Draws.Spread(PointsInAPair);
        double[] Values(int index) => [.. chosen.Select(draw => fit.Draws.Parameters[index][draw])];
        Axis AxisOf(int index)
        {
            var (parameter, _, posterior, _) = fit.Results.Parameters[index];
            bool skewed = Values(index).Min() > 0 && posterior.Sd > 0.8 * posterior.Mean;
            return new(parameter.ToString(), skewed ? AxisKind.Log : AxisKind.Number);
        }
        return new($"Correlation {Fixed(pair.Value, 2)}", AxisOf(pair.First), AxisOf(pair.Second),
            [new Scatter(Values(pair.First), Values(pair.Second))]);
    }

    private static TextTable Table(FitView fit)
    {
        var meanings = ParameterCatalogue.Of(fit.Analysis).DistinctBy(kind => kind.Name)
            .ToDictionary(kind => kind.Name, kind => kind.Meaning);
        static string Cell(Summary value) => WithInterval(value, number => Significant(number));
        return new(
            "The estimated parameters: means and 95% intervals.",
            ["Parameter", "Meaning", "Prior", "Posterior"],
            [
                .. fit.Results.Parameters.Select(row => new[]
                {
                    row.Parameter.ToString(), meanings.GetValueOrDefault(row.Parameter.Name, "how much the regions differ"),
                    Cell(row.Prior), Cell(row.Posterior),
                }),
            ])
        { Folded = fit.Results.Parameters.Count > 40 };
    }

    private static TextTable Matrix(IReadOnlyList<PriorAndPosterior> all, int[] shown, List<Correlation> pairs) => new(
        "Posterior correlations. The columns are numbered as the rows are.",
        ["Parameter", .. shown[..^1].Select((_, column) => Whole(column + 1))],
        [
            .. shown.Select((row, place) => (string[])
            [
                $"{place + 1}. {all[row].Parameter}",
                .. shown[..^1].Select(column => pairs.Find(pair => pair.First == column && pair.Second == row) is { } pair
                    ? Fixed(pair.Value, 2)
                    : ""),
            ]),
        ])
    { Folded = true };
}
