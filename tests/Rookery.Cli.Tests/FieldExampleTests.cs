using System.Globalization;
using Rookery.Files;

namespace Rookery.Cli.Tests;

/// <summary>Holds what the manual says of the examples on real data.</summary>
public sealed class FieldExampleTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact, Trait("Category", "Slow")]
    public void The_US_colonies_converge_and_the_report_names_those_that_it_cannot_explain()
    {
        Fit("us-grey/us-grey.toml", "--pups", Workspace.Shared("field/us-grey/pupcountsalldatraw_21-final2021.csv"));

        var fit = FitFolder.Read(folder.Root);
        Assert.True(fit.Converged, string.Join(' ', fit.Warnings));
        Assert.InRange(fit.MinEss, 2000, double.MaxValue);
        Assert.Equal(32_300, fit.LastTotal.Mean, 50 + 4.5 * Math.Sqrt(2) * fit.LastTotal.Mcse);
        Assert.Matches(
            "Do not use these results</h2><ul><li>Muskeget[^.]* grows faster", File.ReadAllText(folder["report.html"]));
        Assert.Equal(11, Totals(2021).Count(total => total.Value > 0));
    }

    [Fact]
    public void With_the_assessments_survey_errors_the_harp_seals_come_near_its_total()
    {
        const double Published = 419_197, PublishedSd = (522_313 - 316_081) / 3.92;

        Fit("harp/harp-greenland-sea.toml", "--data-dir", Workspace.Shared("field/norway-harpwest"), "--no-report",
            "--replicates", "8", "--set", "observations.width=survey_se");

        Assert.Equal(Published, Totals(2019)["Total"], 0.5 * PublishedSd);
    }

    private void Fit(string example, params string[] flags) => CommandLine
        .Run(["fit", Path.Combine(Workspace.Root, "examples", example), "--out", folder.Root, .. flags])
        .Succeeded();

    private Dictionary<string, double> Totals(int year) => File.ReadLines(folder["estimates.csv"]).Select(line => line.Split(','))
        .Where(row => row[0] == "population" && row[2] == $"{year}")
        .ToDictionary(row => row[1], row => double.Parse(row[3], CultureInfo.InvariantCulture));
}
