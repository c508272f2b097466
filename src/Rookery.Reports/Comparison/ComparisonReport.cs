using Rookery.Assessment.Comparison;

namespace Rookery.Reports;

/// <summary>The report of <c>rookery compare</c>.</summary>
internal static class ComparisonReport
{
    public static Report Of(FitComparison comparison) => new(Title(comparison), string.Join(' ', Findings(comparison)))
    {
        Kind = "Comparison of fits",
        Simulated = comparison.Simulated,
        Approximate = comparison.Approximate,
        Warnings = comparison.Warnings,
        Sections =
        [
            new("The total population", TotalTable(comparison), ComparisonFigures.LastTotals(comparison),
                ComparisonFigures.Histogram(comparison), comparison.Combination == Combination.Sum ? SumCaution : null),
            new("Support for each model", new Paragraph(comparison.NoWeights ?? HowToRead), EvidenceTable(comparison),
                AiccTable(comparison)),
            new("The fits through time", ComparisonFigures.Overlay(comparison, "population", "Population"),
                ComparisonFigures.Overlay(comparison, "pups", "Pups born"), YearTable(comparison)),
        ],
    };

    private static string HowToRead =>
        "The evidence is how well a model, with its priors, predicted the observations. "
        + "The probabilities assume that the models are equally likely beforehand, and that one of them is right. "
        + "AICc is a posterior mean (Thomas and Harwood 2006).";

    private static Paragraph SumCaution => new(
        "The sum assumes that the fits are independent. Where the regions share a rate that the counts say little about, such "
        + "as fecundity, its errors cancel in the sum, and the interval is narrower than one fit of all regions would give.");

    /// <summary>The answer, in sentences.</summary>
    public static IEnumerable<string> Findings(FitComparison comparison)
    {
        var best = comparison.Scores[0];
        if (best.WeightBy(comparison.Weighting) is { } weight && comparison.Scores.Count > 1)
            yield return $"{best.Fit.Name} has the most support: its {WeightName(comparison)} is {Weight(weight.Value)}.";
        if (comparison.Combined is not { } combined)
        {
            yield return "The fits are shown side by side, and not combined.";
            var totals = ComparisonFigures.Totals(comparison).OrderBy(row => row.Total.Mean).ToList();
            if (comparison.CommonYear is not int year) yield break;
            yield return $"Their estimates for {year} run from {Numbers.Animals(totals[0].Total.Mean)} ({totals[0].Name}) "
                + $"to {Numbers.Animals(totals[^1].Total.Mean)} ({totals[^1].Name}).";
            yield break;
        }

        var total = combined.LastTotal;
        yield return (comparison.Combination == Combination.Sum ? "Summed over the fits" : "Averaged over the models")
            + $", the population in {combined.LastYear} is {Numbers.Animals(total.Mean)} "
            + $"(95% interval {Numbers.Interval(total, Numbers.Animals)}).";
        if (combined.Modes.Count > 1)
        {
            yield return $"It has {(combined.Modes.Count == 2 ? "two" : Numbers.Whole(combined.Modes.Count))} modes, near "
                + $"{Numbers.List(combined.Modes.Select(Numbers.Animals))}, so quote each model's estimate with its weight "
                + "rather than the mean alone.";
        }
    }

    /// <summary>Each fit's total in the last year that they share, or else in its own last year.</summary>
    public static TextTable TotalTable(FitComparison comparison)
    {
        static string[] Row(string name, int year, Summary total) =>
            [name, Numbers.Whole(year), Numbers.Animals(total.Mean), Numbers.Interval(total, Numbers.Animals)];
        List<string[]> rows = [.. ComparisonFigures.Totals(comparison).Select(row => Row(row.Name, row.Year, row.Total))];
        return new("The population of all regions together.", ["Fit", "Year", "Population", "95% interval"], rows);
    }

    public static TextTable EvidenceTable(FitComparison comparison) => new(
        "The evidence for each model, with Monte Carlo standard errors.",
        ["Fit", "Log evidence", "Error", "Probability", "Error"],
        [
            .. comparison.Scores.Select(score => new[]
            {
                score.Fit.Name, Numbers.Fixed(score.Fit.Posterior.LogEvidence, 2),
                Numbers.Fixed(score.Fit.Posterior.LogEvidenceMcse, 2),
                Weight(score.Probability?.Value), Weight(score.Probability?.Mcse),
            }),
        ]);

    public static TextTable AiccTable(FitComparison comparison) => new(
        "Information criteria: k counts the estimated parameters, and n the observations in the likelihood.",
        ["Fit", "Mean log-likelihood", "k", "n", "AIC", "AICc", "AICc weight"],
        [
            .. comparison.Scores.Select(score => new[]
            {
                score.Fit.Name, Numbers.Fixed(score.LogLikelihood.Mean, 2), Numbers.Whole(score.ParameterCount),
                Numbers.Whole(score.ObservationCount), Numbers.Fixed(score.Aic, 2), Numbers.Fixed(score.Aicc ?? double.NaN, 2),
                Weight(score.AiccWeight?.Value),
            }),
        ]);

    public static string WeightName(FitComparison comparison) =>
        comparison.Weighting == Weighting.Evidence ? "posterior probability" : "AICc weight";

    private static string Weight(double? weight) => Numbers.Fixed(weight ?? double.NaN, 3);

    private static string Title(FitComparison comparison) => (comparison.Combination, comparison.Scores.Count) switch
    {
        (_, 1) => comparison.Scores[0].Fit.Name,
        (Combination.Sum, int count) => $"The sum of {count} regional fits",
        (Combination.Average, int count) => $"{count} models compared and averaged",
        (_, int count) => $"{count} fits side by side",
    };

    private static TextTable? YearTable(FitComparison comparison)
    {
        if (comparison.Combined is not { } combined) return null;
        var years = combined.Estimates.Where(row => row.Region == Estimate.Total)
            .GroupBy(row => row.Year).OrderBy(year => year.Key);
        static string Cell(IEnumerable<Estimate> year, string quantity) =>
            Numbers.WithInterval(year.Single(row => row.Quantity == quantity).Value, Numbers.Animals);
        return new(
            $"{ComparisonFigures.CombinedName(comparison)}, all regions together, with 95% intervals.",
            ["Year", "Population", "Pups born"],
            [.. years.Select(year => new[] { Numbers.Whole(year.Key), Cell(year, "population"), Cell(year, "pups") })])
        { Folded = true };
    }
}
