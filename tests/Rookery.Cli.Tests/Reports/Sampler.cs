using Rookery.Reports;

namespace Rookery.Cli.Tests.Reports;

/// <summary>A report that uses every kind of block, mark and axis.</summary>
internal static class Sampler
{
    public static Report Report(string name)
    {
        double[] years = [.. Enumerable.Range(1984, 24).Select(year => (double)year)];
        double[] Curve(double start) => [.. years.Select(year => start * Math.Exp(0.08 * (year - 1984)))];
        double[] spread = [.. Enumerable.Range(1, 300).Select(index => Math.Sin(index) + Math.Sin(index * index))];
        Panel trend = new(name, Axis.Year, Axis.FromZero("Pups"),
        [
            new Band(years, Curve(16000), Curve(24000)) { Label = name },
            new Line(years, Curve(20000)) { Label = name },
            new Points([1990, 2000], [30000, 75000]) { Lower = [20000, 60000], Upper = [40000, 90000],
                Ink = Ink.Black, Label = "Survey" },
        ]);
        Panel histogram =
            new("Histogram", new("Value"), Axis.Density, [Bars.Histogram(spread), Rule.AtX(0) with { Label = "Mean" }]);
        Panel cloud = new("Cloud", new("Share", AxisKind.Percent), new("Size"),
            [new Scatter(spread[1..], spread[..^1])])
        { Note = "r = 0.1" };
        Panel rows = new("Rows", new("Ratio", AxisKind.Log), new("") { Categories = [name, "Gulf"] },
            [new Points([1, 30], [0, 1]) { Lower = [0, 10], Upper = [2, 90], Horizontal = true }, new Labels([5], [0], ["12"])]);
        return new(name, $"{name} holds 283,000 seals.")
        {
            Kind = "Sampler",
            Simulated = true,
            Warnings = [Warning.Caution("bad-fit", name, $"{name} fits badly.", "Look again.")],
            Sections =
            [
                new(name, new Paragraph(name), new Figure("one", name, [trend]), new Listing(name), new Bullets([name])),
                new("Grids", new Figure("two", "Two.", [trend, rows]), new Figure("three", "Three.", [trend, histogram, cloud])),
                new("Tables", new TextTable(name, ["Region", name], [[name, "1,200 (900 to 1,500)"], ["Gulf", "12"]])),
            ],
        };
    }
}
