using System.Globalization;
using static Rookery.Cli.Tests.NewUser;

namespace Rookery.Cli.Tests;

/// <summary>Other people's raw counts, read in place and unedited, against a plain reading of the same lines.</summary>
public class MeaningFieldTests
{
    private static List<string[]> Cells(string path) => [.. File.ReadLines(path).Select(line => line.Split(','))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [Fact]
    public void Timestamps_and_other_quantities_need_no_setting()
    {
        string path = Workspace.Shared("field/raw-counts/cciea_MM_pup_count_raw.csv");
        var surveys = Starts(path).Analysis.Surveys;
        var lines = Cells(path)[1..];
        Assert.Equal(lines.Select(line => ((int)Number(line[0][..4]), Number(line[1]))),
            surveys.Select(survey => (survey.Year, survey.Estimate)));
        Assert.Equal(lines.SkipLast(1).Select(line => Number(line[2])), surveys.SkipLast(1).Select(survey => survey.Se!.Value));
    }

    [Theory]
    [InlineData("data.pups.per_season = \"max\"")]
    [InlineData("+data.pups.columns.year = \"date\"", "+data.pups.ignore = \"year\"", "data.pups.season_starts = 7",
        "data.pups.years_from = 2000", "+data.pups.season_year = \"second\"", "data.pups.per_season = \"max\"")]
    public void Counts_through_each_season_give_its_largest(params string[] remedies)
    {
        string path = Workspace.Shared("field/raw-counts/maiviken.csv");
        Assert.Equal(
            Cells(path)[1..].GroupBy(line => (int)Number(line[0]), line => Number(line[5]))
                .Select(year => (year.Key, year.Max())),
            Starts(path, remedies).Analysis.Surveys.Select(survey => (survey.Year, survey.Estimate)));
    }

    [Fact]
    public void Sites_are_summed_in_the_years_that_have_them_all()
    {
        string path = Workspace.Shared("field/steller/wdpsPups.csv");
        var lines = Cells(path);
        var expected = lines[1..].GroupBy(line => line[1]).SelectMany(region => Enumerable.Range(3, lines[0].Length - 3)
            .Where(column => region.All(line => line[column] != ""))
            .Select(column => (region.Key, (int)Number(lines[0][column]), region.Sum(line => Number(line[column])))));

        var start = Starts(path, "data.pups.sum_over = \"Site\"");
        Assert.Equal(expected.Order(), start.Analysis.Surveys
            .Select(survey => (start.Analysis.Regions[survey.Regions[0]], survey.Year, survey.Estimate)).Order());
        Assert.Equal(6, start.Codes.Count(code => code == "site-gap"));
        Assert.Equal(6,
            Starts(path, "+data.pups.sum_over = \"Site\"", "+data.pups.site_gaps = \"interpolate\"").Analysis.Regions.Count);
    }

    [Fact]
    public void Each_site_may_be_a_region()
    {
        string path = Workspace.Shared("field/steller/wdpsPups.csv");
        var analysis = Starts(path, "data.pups.columns.region = \"Site\"").Analysis;
        var counts = Cells(path)[1..].SelectMany(line => line[3..]).Where(cell => cell != "").Select(Number).ToList();
        Assert.Equal((64, counts.Count, counts.Sum()),
            (analysis.Regions.Count, analysis.Surveys.Count, analysis.Surveys.Sum(survey => survey.Estimate)));
    }
}
