using Rookery.Assessment;
using Rookery.Population;
using static Rookery.Files.SummaryTables;

namespace Rookery.Files;

/// <summary>The derived results of a fit as CSV files.</summary>
internal static class DerivedTables
{
    public const string FolderName = "derived";

    /// <summary>Writes them into <c>derived/</c> in a folder. A table that the model gives no rows is left out.</summary>
    public static void Write(DerivedResults results, string folder)
    {
        Directory.CreateDirectory(Path.Combine(folder, FolderName));
        Of(results).Write(folder);
    }

    public static NamedTables Of(DerivedResults results)
    {
        (string Name, ResultTable Table)[] tables =
        [
            ("growth", Growth(results)), ("ages", Ages(results)), ("capacity", Capacity(results)), ("priors", Priors(results)),
            ("correlations", Correlations(results)), ("survey_cv", SurveyCvs(results)),
            ("residuals", Residuals(results.Checks.SelectMany(check => check.Residuals), "region", row => row.Series)),
            ("other_residuals", Residuals(results.OtherResiduals, "observation", row => row.Text.What)),
            ("checks", Checks(results)),
        ];
        NamedTables named = [];
        foreach (var (name, table) in tables)
            if (table.Rows.Count > 0) named[$"{FolderName}/{name}.csv"] = table;
        return named.WithBasis(Basis(results.Posterior));
    }

    /// <summary>A table whose rows end with a summary.</summary>
    private static ResultTable Summaries(params string[] keys) => new([.. keys, .. Columns, .. ResultTable.LimitErrors]);

    private static object?[] AllCells(Summary value) => [.. Cells(value), .. LimitErrors(value)];

    private static ResultTable Growth(DerivedResults results)
    {
        var table = new ResultTable(
            ["quantity", "region", "from", "to", "measure", .. Columns, "chance_of_increase", .. ResultTable.LimitErrors]);
        foreach (var row in results.Growth)
        {
            void Add(string measure, Summary? value) => table.Add(
                [StateLayout.NameOf(row.Quantity), row.Region, row.Period.From, row.Period.To, measure,
                    .. Cells(value), row.ChanceOfIncrease, .. LimitErrors(value)]);
            Add("annual_growth", row.Annual);
            Add("change", row.Change);
            Add("difference", row.Difference);
        }
        return table;
    }

    private static ResultTable Ages(DerivedResults results)
    {
        var table = Summaries("region", "year", "age", "and_older", "sex");
        int year = results.Posterior.Analysis.LastYear;
        foreach (var row in results.Ages)
            table.Add([row.Region, year, row.Age, row.AndOlder, row.Age == 0 ? "both" : "female", .. AllCells(row.Animals)]);
        return table;
    }

    private static ResultTable Capacity(DerivedResults results)
    {
        var table = Summaries("region", "year", "measure");
        int year = results.Posterior.Analysis.LastYear;
        foreach (var row in results.Fullness)
        {
            table.Add([row.Region, year, "pups", .. AllCells(row.Pups)]);
            table.Add([row.Region, year, "capacity", .. AllCells(row.Capacity)]);
            table.Add([row.Region, year, "share_of_capacity", .. AllCells(row.Share)]);
        }
        return table;
    }

    private static ResultTable Priors(DerivedResults results)
    {
        var table = Summaries("parameter", "region", "prior", "prior_mean", "prior_sd", "prior_lower", "prior_upper");
        foreach (var row in results.Parameters)
            table.Add(
                [row.Parameter.Name, row.Parameter.Label, row.PriorText, .. Cells(row.Prior)[..4], .. AllCells(row.Posterior)]);
        return table;
    }

    private static ResultTable Correlations(DerivedResults results)
    {
        var table =
            new ResultTable("parameter", "region", "other_parameter", "other_region", "correlation", "lower", "upper", "mcse");
        foreach (var pair in results.Correlations)
        {
            var (first, second) = (results.Parameters[pair.First].Parameter, results.Parameters[pair.Second].Parameter);
            table.Add(first.Name, first.Label, second.Name, second.Label, pair.Value, pair.Lower, pair.Upper, pair.Mcse);
        }
        return table;
    }

    private static ResultTable SurveyCvs(DerivedResults results)
    {
        var table = Summaries("region");
        foreach (var row in results.SurveyCvs) table.Add([row.Region, .. AllCells(row.Cv)]);
        return table;
    }

    private static ResultTable Residuals(IEnumerable<Residual> residuals, string first, Func<DataRow, string> name)
    {
        var table = new ResultTable(first, "year", "observed", "expected", "residual", "lower", "upper");
        foreach (var (row, observed, expected, value) in residuals.Select(
            each => (each.Row, each.Observed, each.Expected, each.Value)))
            table.Add(name(row), row.Year, observed, expected, value.Mean, value.Lower, value.Upper);
        return table;
    }

    private static ResultTable Checks(DerivedResults results)
    {
        var table = new ResultTable("region", "surveys", "scatter", "lower", "upper", "p_scatter", "p_runs", "fits_badly");
        foreach (var check in results.Checks)
        {
            var scatter = check.Scatter;
            table.Add(
                check.Region, check.Residuals.Count, scatter.Mean, scatter.Lower, scatter.Upper,
                check.ScatterP, check.RunsP, check.FitsBadly);
        }
        return table;
    }
}
