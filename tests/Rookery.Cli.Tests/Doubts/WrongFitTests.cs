using System.Text.Json.Nodes;
using Rookery.Files;

namespace Rookery.Cli.Tests;

/// <summary>Counts that give a plainly wrong fit, taken through <c>init</c> and <c>fit</c> as a new user would.</summary>
public sealed class WrongFitTests : IDisposable
{
    private const string Steady = "2001,1040 2002,1008 2003,1147 2004,1111 2005,1264 2006,1225 2007,1394 2008,1351 2009,1537 "
        + "2010,1489 2011,1694 2012,1642";

    private const string RiseAndFall = "1990,900 1993,1300 1996,1900 1999,2500 2002,2900 2005,2700 2008,2100 2011,1400 2014,900 "
        + "2017,560 2020,350";

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Steady_counts_raise_nothing()
    {
        Assert.DoesNotContain("warning", Fit(Steady, "--no-report").Error);
        Assert.False((bool)Run()["do_not_use"]);
    }

    [Fact]
    public void An_extra_zero_is_named() =>
        Assert.Contains("counts, 2007: The count is 13,940", Fit(Steady.Replace("1394", "13940"), "--no-report").Error);

    [Fact]
    public void A_catch_above_the_births_is_named()
    {
        string kills = temp.Write("kills.csv", "year,pups\n2004,60\n2005,6000\n2012,60\n");
        Assert.Matches(
            @"counts, 2005: More animals are removed.*6,000.*excess-removals",
            Fit(Steady, "--no-report", "--set", $"data.removals={kills}").Error);
    }

    [Fact]
    public void A_colony_fed_by_immigrants_grows_faster_than_a_closed_one_can() => Assert.Contains(
        "grows faster than a closed population can: by",
        Fit("1990,0 1991,0 1993,0 1995,3 1996,0 1997,14 1999,22 2000,18 2002,38 2003,60 2005,51 2007,80 2009,120 2011,170 "
            + "2012,90 2013,260 2014,330 2015,310 2016,110 2017,370", "--no-report").Error);

    [Theory]
    [InlineData("500,540,555,610,620,690,700,770,790,860,170,175,180", 1, "normal")]
    [InlineData("500,540,555,610,620,690,700,770,790,860,200,190", 1, "normal")]
    [InlineData("500,540,555,610,620,690,700,770,790,860,300,310,305", 1, "normal")]
    [InlineData("500,540,555,610,620,690,700,770,790,860,60,55", 1, "student_t")]
    [InlineData("5000,540,555,610,620,690,700,770,790,860", 1, "student_t")]
    [InlineData("2000,2100,2200,2300,700,650", 5, "normal")]
    [InlineData("300,310,290,305,300,0,0,0", 1, "negative_binomial")]
    [InlineData("0,0,0,40,45,52,55,63,70,74", 1, "negative_binomial")]
    [InlineData("50,540,555,610", 1, "normal")]
    [InlineData("100,600,3500", 5, "normal")]
    public void A_fit_that_ends_far_from_its_counts_must_not_be_used(string counts, int gap, string errors)
    {
        var outcome = Fit(Every(gap, counts), "--no-report", "--ess", "300", "--set", $"observations.errors={errors}");
        Assert.True((bool)Run()["do_not_use"], outcome.Output + outcome.Error);
    }

    [Theory]
    [InlineData("2000,2100,2200,600", 5), InlineData("500,540,555,61", 1)]
    [InlineData("500,540,555,610,620,690,700,770,790,860,2000,2100", 1)]
    public void A_short_series_or_a_step_up_names_its_last_year(string counts, int gap) => Assert.Contains(
        $"counts, {2000 + gap * counts.Count(letter => letter == ',')}: The last count",
        Fit(Every(gap, counts), "--no-report", "--ess", "300").Error);

    [Fact]
    public void A_rise_and_fall_says_do_not_use_wherever_it_is_read()
    {
        var outcome = Fit(RiseAndFall);

        Assert.StartsWith("Do not use", outcome.Output);
        Assert.Matches("Do not use.*350 pups.*allow_decline", outcome.Error);
        Assert.True((bool)Run()["do_not_use"]);
        Assert.Equal(("far-last-count", "do not use"),
            ((string)Run()["warning_details"][0]["code"], (string)Run()["warning_details"][0]["severity"]));
        Assert.Matches(@"</h1>\s*<aside[^>]*><h2>Do not use", File.ReadAllText(temp["fit/report.html"]));
        Assert.Contains("Do not use", File.ReadAllText(temp["fit/figures/population-total.svg"]));
        Assert.Contains("Do not use", CommandLine.Run("sensitivity", temp["fit"], "--out", temp["s"], "--no-report").Error);

        var library = Fitter.Fit(AnalysisFile.Load(temp["a/analysis.toml"]));
        Assert.Equal(library.WarningDetails, FitFolder.Read(temp["fit"]).WarningDetails);
    }

    [Fact]
    public void A_forecast_year_is_called_one_on_the_terminal_in_the_table_and_in_the_report()
    {
        var outcome = Fit(Steady, "--set", "data.last_year=2014");

        Assert.Contains("2014, a FORECAST from data to 2012", outcome.Output);
        Assert.Contains("is forecast, from surveys to 2012", File.ReadAllText(temp["fit/report.html"]));
        Assert.All(
            File.ReadLines(temp["fit/estimates.csv"]).Skip(1).Select(line => line.Split(',')),
            row => Assert.Equal(row[2] is "2013" or "2014" ? "TRUE" : "FALSE", row[9]));
    }

    [Theory]
    [InlineData("do_not_use", "false"), InlineData("warning_details", "[]"), InlineData("log_evidence", "-1")]
    [InlineData("seed", "2"), InlineData("checksums", "{}"), InlineData("checksum", null)]
    public void A_run_json_edited_by_hand_is_refused(string key, string? value)
    {
        Fit(RiseAndFall, "--no-report", "--replicates", "2");
        var run = Run();
        temp.Write("fit/run.json", run.ToJsonString());
        Assert.True(FitFolder.Read(temp["fit"]).DoNotUse);

        if (value is null) run.AsObject().Remove(key);
        else run[key] = JsonNode.Parse(value);
        temp.Write("fit/run.json", run.ToJsonString());

        CommandLine.Run("report", temp["fit"]).Refused("run.json", "was changed");
    }

    private static string Every(int gap, string counts) =>
        string.Join(' ', counts.Split(',').Select((count, index) => $"{2000 + gap * index},{count}"));

    private JsonNode Run() => JsonNode.Parse(File.ReadAllText(temp["fit/run.json"]));

    private Outcome Fit(string counts, params string[] flags)
    {
        CommandLine.Run("init", temp["a"], "--pups", temp.Write("counts.csv", $"year,pups\n{counts.Replace(' ', '\n')}\n"))
            .Succeeded();
        return CommandLine.Run(["fit", temp["a/analysis.toml"], "--out", temp["fit"], .. flags]).Succeeded();
    }
}
