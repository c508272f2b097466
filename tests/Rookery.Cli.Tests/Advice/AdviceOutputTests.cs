using Rookery.Files;

namespace Rookery.Cli.Tests.Advice;

public sealed class AdviceOutputTests : IDisposable
{
    private static readonly Warning Grave = Warning.DoNotUse("made-up-fault", "North", "Something is plainly wrong.", "Mend it.");

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("project", "--to", "2010")]
    [InlineData("quota", "--rule", "pbr")]
    [InlineData("survey-value")]
    public void A_fit_that_must_not_be_used_says_so_in_its_advice_and_in_that_of_an_average(params string[] command)
    {
        var doubted = Made.Fit(Made.Analysis(temp, Made.Linear, "priors.pup_survival=0.65", "name=doubted"), ess: 300);
        FitFolder.Write(doubted with { WarningDetails = [Grave] }, temp["doubted"]);
        FitFolder.Write(Made.Fit(Made.Analysis(temp, Made.Linear, "name=sound"), ess: 300), temp["sound"]);
        CommandLine.Run("compare", temp["sound"], temp["doubted"], "--no-report", "--out", temp["both"]).Succeeded();

        foreach (string fit in (string[])["sound", "doubted", "both"])
        {
            string folder = temp[$"{fit}-advice"];
            var outcome = CommandLine.Run([.. command, temp[fit], "--paths", "1000", "--out", folder]).Succeeded();
            string top = File.ReadAllText(Path.Combine(folder, "report.html")).Split("<body>")[1].Split("class=\"lead\"")[0];
            bool[] said =
            [
                outcome.Output.Contains("Do not use"), outcome.Error.Contains($"do not use: {Grave.Code}"),
                top.Contains("Do not use"), top.Contains(Grave.Cause),
                Json.Read(Path.Combine(folder, "advice.json")).GetProperty("do_not_use").GetBoolean(),
            ];
            Assert.All(said, each => Assert.Equal(fit != "sound", each));
            Assert.Equal(
                fit switch { "sound" => [], "doubted" => [Grave], _ => [Grave.Within("doubted")] },
                Made.Warnings(folder).Where(warning => warning.Severity == Severity.DoNotUse));
        }
    }

    [Fact]
    public void Each_note_on_recorded_removals_names_its_scenario()
    {
        temp.Write(
            "kills.csv", "year,region,pups\n" + string.Concat(Enumerable.Range(2001, 9).Select(year => $"{year},North,20\n")));
        string said = CommandLine.Run(
            "project", Made.File(temp, $"removals = \"kills.csv\"\n{Made.Linear}"), "--to", "2011", "--removals", "none",
            "--removals", temp.Write("plan.csv", "year,region,pups\n2009,North,50\n2010,North,50\n"), "--ess", "300",
            "--no-report", "--out", temp["out"]).Succeeded().Output;

        string[] notes =
        [
            "none: the removals that the analysis records for 2006 to 2009 are taken.",
            "plan: the removals that the analysis records for 2006 to 2008 are taken.",
            "plan: the removals that the analysis records for 2009 are left out in all regions, "
                + "since the plan takes their place.",
        ];
        Assert.Equal(notes, said.Split('\n').Where(line => line.Contains("the analysis records")));
        Assert.Subset(Json.Read(temp["out/advice.json"]).Texts("notes").ToHashSet(), notes.ToHashSet());
    }
}
