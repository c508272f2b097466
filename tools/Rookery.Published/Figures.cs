using nietras.SeparatedValues;
using Rookery.Files;

namespace Rookery.Published;

/// <summary>A number that a paper prints. What it does not print is NaN.</summary>
internal sealed record Figure(
    string Analysis, string Quantity, string Region, int Year, double Mean, double Sd, double Lower, double Upper);

/// <summary>What the four papers print.</summary>
internal static class Figures
{
    /// <summary>Pups and population by region and year, from the papers' tables and appendices.</summary>
    public static IReadOnlyList<Figure> States { get; } = Read("published.csv");

    /// <summary>Parameters, criteria and the rest, each with the table that it comes from.</summary>
    public static IReadOnlyList<Figure> Others { get; } = Read("printed.csv");

    public static Figure Other(string analysis, string quantity) =>
        Others.Single(figure => figure.Analysis == analysis && figure.Quantity == quantity);

    /// <summary>The population of all regions in the last year.</summary>
    public static Figure LastTotal(string analysis) => States
        .Where(figure => figure is { Quantity: "population", Region: Estimate.Total } && figure.Analysis == analysis)
        .MaxBy(figure => figure.Year)!;

    private static List<Figure> Read(string name)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(Page.PathOf(name));
        List<Figure> figures = [];
        foreach (var row in reader)
        {
            figures.Add(new(
                row["analysis"].ToString(), row["quantity"].ToString(), row["region"].ToString(),
                row.TryGet("year", out var year) ? year.Parse<int>() : 0,
                Number(row, "mean"), Number(row, "sd"), Number(row, "lower"), Number(row, "upper")));
        }
        return figures;
    }

    private static double Number(SepReader.Row row, string column) =>
        row.TryGet(column, out var cell) && !cell.Span.IsEmpty ? ResultTable.Number(cell.ToString()) : double.NaN;
}
