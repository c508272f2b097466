using Rookery.Assessment.Advice;

namespace Rookery.Cli.Tests.Advice;

/// <summary>The fits run from 2000 to 2006, and a pup's survival is 0.5 times its multiplier.</summary>
public sealed class ResamplingTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("2004,0.2\n2005,0.4\n2006,0.6", 0.4, "2004 to 2006")]
    [InlineData("2000,0.2\n2001,0.4", 0.3, "2000 to 2001")]
    [InlineData("2001,0.2\n2005,0.3", 0.7, "2001 to 2005")]
    [InlineData("2005,0.2\n2007,0.1", 0.6, "2005 to 2006")]
    public void Multipliers_come_only_from_the_span_of_their_table(string rows, double mean, string span)
    {
        var projection = Project($"year,value\n{rows}\n", new());
        AssertMultiplier(mean, projection, "North", 2009);
        Assert.Contains($"resampled from the years {span}", Assert.Single(projection.Notes));
        Assert.Equal(span == "2001 to 2005" ? [] : ["resampled-from-few-years"], projection.Warnings.Codes());
    }

    [Fact]
    public void Each_region_has_its_own_span()
    {
        var projection = Project("year,region,value\n2000,North,0.2\n2003,North,0.6\n2003,South,0.1\n2004,South,0.5\n", new());
        AssertMultiplier(0.7, projection, "North", 2009);
        AssertMultiplier(0.3, projection, "South", 2009);
        Assert.Collection(
            projection.Notes, note => Assert.Matches("of North .* 2000 to 2003", note),
            note => Assert.Matches("of South .* 2003 to 2004", note));
    }

    [Fact]
    public void Years_between_the_fit_s_table_and_a_future_one_are_not_taken_as_good()
    {
        var projection =
            Project("year,value\n2003,0.2\n2004,0.4\n", new() { PupMultipliers = [new(2008, 0, 0.9), new(2010, 0, 0.8)] });
        foreach (var (year, mean) in new[] { (2006, 0.3), (2007, 0.3), (2008, 0.9), (2009, 1), (2010, 0.8), (2011, 0.3) })
            AssertMultiplier(mean, projection, "North", year);
    }

    [Fact]
    public void A_first_year_after_the_table_is_refused() =>
        Assert.Contains("ends in 2004", Assert.Throws<InputException>(
            () => Project("year,value\n2003,0.2\n2004,0.4\n", new() { ResampleFrom = 2005 })).Message);

    [Fact]
    public void A_covariate_comes_only_from_the_years_that_its_region_has()
    {
        string north = string.Concat(Enumerable.Range(2000, 7).Select(year => $"{year},North,0\n"));
        temp.Write("food.csv", $"year,region,value\n{north}2005,South,1\n2006,South,1\n");
        var projection = ProjectAnalysis(
            Made.Linear + "\nfood_effect = 1\n[covariates.food]\nrate = \"pup_survival\"\nvalues = \"food.csv\"", new());
        AssertMultiplier(2 / (1 + Math.Exp(-1)), projection, "South", 2009);
        Assert.Contains(projection.Notes, note => note.Contains("food of South") && note.Contains("years 2005 to 2006"));
    }

    [Fact]
    public void A_future_table_that_holds_no_future_is_named()
    {
        CommandLine.Run(
            "project", Made.File(temp, Made.Linear), "--to", "2010",
            "--pup-multiplier", temp.Write("old.csv", "year,value\n2001,0.5"),
            "--ess", "300", "--no-report", "--out", temp["out"]).Succeeded();
        Assert.Contains("future-table-in-past", Made.Warnings(temp["out"]).Codes());
    }

    private static void AssertMultiplier(double mean, Projection projection, string region, int year)
    {
        var survival = projection.Results[0].Estimates.Find("pup_survival", region, year);
        Assert.Equal(0.5 * mean, survival.Mean, 4 * survival.Sd / Math.Sqrt(projection.Paths.Count) + 1e-6);
    }

    private Projection Project(string table, FutureValues futureValues)
    {
        temp.Write("ice.csv", table);
        return ProjectAnalysis($"pup_multiplier = \"ice.csv\"\n{Made.Linear}", futureValues);
    }

    private Projection ProjectAnalysis(string analysis, FutureValues futureValues)
    {
        var paths = Made.Paths(Made.Fit(Made.Analysis(temp, analysis), ess: 300));
        return new(paths, 2012, [Scenario.Recorded(paths.Fits)], [], futureValues);
    }
}
