using Rookery.Assessment;

namespace Rookery.Files;

/// <summary>The tables of <c>rookery sensitivity</c>.</summary>
internal static class SensitivityFiles
{
    public static void Write(
        PriorSensitivity sensitivity, AlternativePrior? alternative, IReadOnlyList<string> changes,
        IReadOnlyList<Warning> warnings,
        string path)
    {
        var posterior = sensitivity.Posterior;
        var folder = new CheckFolder(path, posterior.Analysis, posterior.Method, posterior.Seed);
        folder.Write(Tables(sensitivity, alternative));
        folder.WriteRun(warnings, json =>
        {
            json.WriteNumber("year", posterior.Analysis.LastYear);
            json.WriteReal("total", posterior.LastTotal.Mean);
            json.WriteBoolean("converged", posterior.Converged && alternative?.Refit is not { Converged: false });
            if (alternative is null) return;
            json.WriteStartObject("alternative");
            json.WriteTexts("priors", changes);
            json.WriteReal("total", alternative.LastTotal.Mean);
            json.WriteReal("pareto_k", alternative.ParetoK);
            json.WriteBoolean("refitted", alternative.Refit is not null);
            json.WriteString("reason", alternative.Reason);
            json.WriteShortcuts(alternative.Refit?.Shortcuts ?? []);
            json.WriteEndObject();
        });
    }

    public static NamedTables Tables(PriorSensitivity sensitivity, AlternativePrior? alternative)
    {
        NamedTables tables = new() { ["sensitivity.csv"] = Influences(sensitivity) };
        if (alternative is not null) tables["alternative.csv"] = Comparison(sensitivity.Posterior, alternative);
        return tables;
    }

    private static ResultTable Influences(PriorSensitivity sensitivity)
    {
        var table = new ResultTable(
            "parameter", "region", "prior", "prior_mean", "prior_sd", "by_mean", "by_mean_mcse", "by_sd", "by_sd_mcse",
            "by_power", "by_power_mcse", "power_distance", "shift", "spread", "conflict_p", "conflict", "uninformed");
        foreach (var (parameter, mean, sd, power, distance, agreement) in sensitivity.Influences)
        {
            table.Add(
                parameter.Name, parameter.Label, parameter.Prior.ToString(), parameter.Prior.Mean, parameter.Prior.Sd,
                mean.Value, mean.Mcse, sd.Value, sd.Mcse, power.Value, power.Mcse, distance,
                agreement.Shift, agreement.Spread, agreement.ConflictP, agreement.Conflict, agreement.Uninformed);
        }
        return table;
    }

    private static ResultTable Comparison(Posterior posterior, AlternativePrior alternative)
    {
        var table =
            new ResultTable(["priors", "quantity", "region", "year", .. SummaryTables.Columns, .. ResultTable.LimitErrors]);
        void Add(string priors, IEnumerable<Estimate> estimates, IEnumerable<ParameterEstimate> parameters)
        {
            void Row(string name, string region, int? year, Summary value) =>
                table.Add([priors, name, region, year, .. SummaryTables.Cells(value), .. SummaryTables.LimitErrors(value)]);
            foreach (var row in estimates) Row(row.Quantity, row.Region, row.Year, row.Value);
            foreach (var row in parameters) Row(row.Name, row.Region, null, row.Value);
        }
        Add("original", AlternativePrior.Compared(posterior), posterior.Parameters);
        Add("alternative", alternative.Estimates, alternative.Parameters);
        return table;
    }
}
