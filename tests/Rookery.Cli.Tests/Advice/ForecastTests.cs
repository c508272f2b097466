using Rookery.Assessment.Advice;
using Rookery.Files;

namespace Rookery.Cli.Tests.Advice;

/// <summary>Advice from a fit that is run on past its surveys.</summary>
public sealed class ForecastTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Canada_run_on_to_2015_takes_its_level_and_its_mix_from_the_years_with_data()
    {
        var fit = Made.Fit(Made.Example("canada-grey/canada-2007", "data.last_year=2015"), ess: 300);
        FitFolder.Write(fit, temp["fit"]);
        string Run(params string[] command)
        {
            if (Directory.Exists(temp["out"])) Directory.Delete(temp["out"], recursive: true);
            return CommandLine.Run([.. command, temp["fit"], "--paths", "1000", "--no-report", "--out", temp["out"]])
                .Succeeded().Output;
        }
        void AssertLevels(string table, int year) => Assert.All(Made.Csv(temp[$"out/{table}"]), row =>
            Assert.Equal(0.7 * fit.Estimates.Find("population", row["region"], year).Mean, row.Number("level"), 1e-6));

        Assert.Contains("up to 2007, the last with a survey, and not from the forecast", Run("quota", "--rule", "n70"));
        AssertLevels("quota.csv", 2007);
        Assert.Contains("advice-from-forecast", Made.Warnings(temp["out"]).Codes());
        Assert.DoesNotContain("largest-size-forecast", Made.Warnings(temp["out"]).Codes());
        Assert.Equal(
            new CatchMix(new(Made.Canada), new(RuleKind.N70)).PupShare(1),
            Made.Csv(temp["out/quota.csv"])[1].Number("pup_share"));

        Run("quota", "--rule", "n70", "--largest-to", "2015");
        AssertLevels("quota.csv", 2015);
        Assert.Contains("largest-size-forecast", Made.Warnings(temp["out"]).Codes());

        Assert.Contains("The forecast for 2015", Run("project", "--to", "2020", "--below", "70%"));
        AssertLevels("risk.csv", 2007);
        Assert.Contains("median of 2015 (a forecast year)", Run("quota", "--rule", "stable"));
        Assert.Contains("population in 2015 (a forecast year)", Run("quota", "--rule", "pbr"));
        Run("survey-value");
        Assert.Contains("advice-from-forecast", Made.Warnings(temp["out"]).Codes());

        CommandLine.Run("quota", temp["fit"], "--rule", "n70", "--largest-to", "2016", "--out", temp["no"]).Refused("to 2015");
        CommandLine.Run("project", temp["fit"], "--to", "2020", "--largest-to", "2015", "--out", temp["no"]).Refused("no use");
    }

    [Fact]
    public void A_region_whose_own_surveys_stop_early_is_named()
    {
        string file = Made.File(temp, Made.Linear);
        temp.Write("pups.csv", Made.TwoRegions.Replace("2006,South,560", "", StringComparison.Ordinal));
        var fits = new FittedModels(Made.Fit(AnalysisFile.Load(file), ess: 300));
        var warning = Assert.Single(new LargestSize(fits).Warnings(fits.Areas));
        Assert.Equal(("largest-size-forecast", "South"), (warning.Code, warning.Place));
        Assert.False(fits.StartsFromForecast);
    }
}
