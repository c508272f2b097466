using nietras.SeparatedValues;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>The tables <c>estimates.csv</c> and <c>parameters.csv</c>.</summary>
internal static class SummaryTables
{
    public const string EstimatesName = "estimates.csv";
    public const string ParametersName = "parameters.csv";

    /// <summary>The columns that every table of summaries has side by side.</summary>
    public static readonly string[] Columns = ["mean", "sd", "lower", "upper", "mcse"];

    /// <summary>The cells of <see cref="Columns"/>; undefined if there is no summary.</summary>
    public static object?[] Cells(Summary? value) => value is null
        ? [double.NaN, double.NaN, double.NaN, double.NaN, double.NaN]
        : [value.Mean, value.Sd, value.Lower, value.Upper, value.Mcse];

    /// <summary>The cells of <see cref="ResultTable.LimitErrors"/>.</summary>
    public static object?[] LimitErrors(Summary? value) => [value?.LowerMcse ?? double.NaN, value?.UpperMcse ?? double.NaN];

    /// <summary>The basis is the same in every row, so that a table that travels alone still says what it is.</summary>
    public static ResultTable Estimates(IEnumerable<Estimate> estimates, string basis)
    {
        var table = new ResultTable(["quantity", "region", "year", .. Columns, "basis", .. ResultTable.LimitErrors]);
        foreach (var row in estimates)
            table.Add([row.Quantity, row.Region, row.Year, .. Cells(row.Value), basis, .. LimitErrors(row.Value)]);
        return table;
    }

    /// <summary>
    /// With a further column that marks the years past a region's data, in any of the analyses behind the rows.
    /// </summary>
    public static ResultTable Estimates(IReadOnlyList<Estimate> estimates, string basis, IReadOnlyList<Analysis> analyses)
    {
        var lastData = analyses
            .SelectMany(analysis => analysis.Regions.Select((name, region) => (name, Year: analysis.LastDataYear(region)))
                .Append((name: Estimate.Total, Year: analysis.LastDataYear())))
            .ToLookup(area => area.name, area => area.Year);
        return Estimates(estimates, basis)
            .With("forecast", row => lastData[estimates[row].Region].Any(year => year < estimates[row].Year));
    }

    public static ResultTable Parameters(IEnumerable<ParameterEstimate> parameters, string basis)
    {
        var table = new ResultTable(["parameter", "region", .. Columns, "ess", "basis", .. ResultTable.LimitErrors]);
        foreach (var row in parameters)
            table.Add([row.Name, row.Region, .. Cells(row.Value), row.Value.Ess, basis, .. LimitErrors(row.Value)]);
        return table;
    }

    /// <summary>What the numbers rest on: real or simulated data, and the method.</summary>
    public static string Basis(Posterior posterior) => Basis(posterior.Analysis.Simulated, posterior.Method == FitMethod.Kalman);

    public static string Basis(bool simulated, bool approximate) =>
        (simulated ? "simulated data" : "survey data") + (approximate ? " (approximate fit)" : "");

    public static List<Estimate> ReadEstimates(string folder, Analysis analysis) => Read(
        Path.Combine(folder, EstimatesName),
        analysis.Regions,
        (row, region, value) => new Estimate(row["quantity"].ToString(), region, row["year"].Parse<int>(), value));

    public static string ReadBasis(string folder) =>
        Read(Path.Combine(folder, EstimatesName), [], (row, _, _) => row["basis"].ToString())[0];

    public static List<ParameterEstimate> ReadParameters(string folder, ParameterList parameters) => Read(
        Path.Combine(folder, ParametersName),
        parameters.Estimated.Select(parameter => parameter.Label),
        (row, region, value) => new ParameterEstimate(row["parameter"].ToString(), region, value));

    private static List<T> Read<T>(string path, IEnumerable<string> regions, Func<SepReader.Row, string, Summary, T> create)
    {
        Dictionary<string, string> written = [];
        foreach (string region in regions) written[ResultTable.Defused(region)] = region;

        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(File.ReadAllText(path));
        List<T> rows = [];

        // Releases 1.0 and 1.1 gave the limits no errors.
        bool hasErrors = ResultTable.LimitErrors.All(reader.Header.ColNames.Contains);
        foreach (var row in reader)
        {
            string region = row["region"].ToString();
            var value = new Summary(
                Number(row, "mean"), Number(row, "sd"), Number(row, "lower"), Number(row, "upper"), Number(row, "mcse"),
                hasErrors ? Number(row, "lower_mcse") : double.NaN, hasErrors ? Number(row, "upper_mcse") : double.NaN);
            rows.Add(create(row, written.GetValueOrDefault(region, region), value));
        }
        return rows;
    }

    private static double Number(SepReader.Row row, string column) => ResultTable.Number(row[column].ToString());
}
