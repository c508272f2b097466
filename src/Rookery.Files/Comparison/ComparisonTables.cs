using Rookery.Assessment.Comparison;

namespace Rookery.Files;

/// <summary>The tables that <c>rookery compare</c> writes.</summary>
internal static class ComparisonTables
{
    public static void Write(FitComparison comparison, string folder) => Of(comparison).Write(folder);

    public static NamedTables Of(FitComparison comparison)
    {
        NamedTables tables = new() { ["comparison.csv"] = Scores(comparison), ["side-by-side.csv"] = SideBySide(comparison) };
        if (comparison.Combined is not { } combined) return tables;

        string basis = SummaryTables.Basis(comparison.Simulated, comparison.Approximate);
        tables[SummaryTables.EstimatesName] =
            SummaryTables.Estimates(combined.Estimates, basis, [.. comparison.Scores.Select(score => score.Fit.Analysis)]);
        var histogram = new ResultTable("year", "from", "to", "probability", "basis");
        foreach (var (from, to, probability) in combined.Histogram)
            histogram.Add(combined.LastYear, from, to, probability, basis);
        tables["last-total.csv"] = histogram;
        return tables;
    }

    private static ResultTable Scores(FitComparison comparison)
    {
        var table = new ResultTable(
            "analysis", "log_evidence", "probability", "mean_log_likelihood", "aic", "aicc", "aicc_weight",
            "log_evidence_mcse", "probability_mcse", "mean_log_likelihood_mcse", "aicc_weight_mcse", "k", "n", "basis");
        foreach (var score in comparison.Scores)
        {
            var fit = score.Fit.Posterior;
            table.Add(
                score.Fit.Name, fit.LogEvidence, score.Probability?.Value, score.LogLikelihood.Mean, score.Aic, score.Aicc,
                score.AiccWeight?.Value, fit.LogEvidenceMcse, score.Probability?.Mcse, score.LogLikelihood.Mcse,
                score.AiccWeight?.Mcse, score.ParameterCount, score.ObservationCount, SummaryTables.Basis(fit));
        }
        return table;
    }

    private static ResultTable SideBySide(FitComparison comparison)
    {
        var table = new ResultTable(["analysis", .. SummaryTables.Estimates([], "", []).Columns]);
        foreach (var (name, fit) in comparison.Scores.Select(score => score.Fit))
        {
            foreach (var row in SummaryTables.Estimates(fit.Estimates, SummaryTables.Basis(fit), [fit.Analysis]).Rows)
                table.Add([name, .. row]);
        }
        return table;
    }
}
