using Rookery.Files;

namespace Rookery.Cli.Tests.Checks;

public sealed class CheckCommandTests : IDisposable
{
    private readonly TempFolder temp = new();
    private readonly string analysis;

    public CheckCommandTests()
    {
        temp.Write("pups.csv",
            "year,region,pups\n2000,Skerry,2000\n2002,Skerry,2300\n2003,Skerry,2250\n2005,Skerry,2600\n2008,Skerry,2900\n");
        analysis = temp.Write("skerry.toml", """
            [data]
            pups = "pups.csv"

            [model]
            density_dependence = "pup_survival"

            [priors]
            adult_survival = "beta(95, 5)"
            pup_survival = "beta(14, 6)"
            fecundity = "0.6 + 0.4 * beta(6, 3)"
            capacity = "gamma(shape = 8, scale = 1000)"
            cv = 0.1
            """);
    }

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("calibrate", "ranks.csv", "--series", "5", "--fit-set", "priors.cv=0.05")]
    [InlineData("retro", "predictions.csv")]
    public void Merged_parts_give_the_tables_of_a_whole_run(string command, string table, params string[] flags)
    {
        Outcome Run(string folder, params string[] more) =>
            CommandLine.Run([command, analysis, "--out", temp[folder], "--replicates", "4", .. flags, .. more]).Succeeded();
        string printed = Run("whole").Output;
        Run("a", "--part", "1/2", "--threads", "1");
        Run("b", "--part", "2/2");
        Assert.Equal(
            printed, CommandLine.Run("merge", temp["b"], temp["a"], "--out", temp["merged"], "--no-report").Succeeded().Output);
        Assert.All(
            Directory.GetFiles(temp["whole"], "*.csv").Append(temp["whole/run.json"]),
            file => Assert.Equal(File.ReadAllText(file), File.ReadAllText(temp[$"merged/{Path.GetFileName(file)}"])));
        Assert.Contains("Skerry", File.ReadAllText(temp[$"whole/{table}"]));
        Assert.Equal(command == "calibrate", printed.Contains("SIMULATED", StringComparison.Ordinal));
        Assert.Contains("<svg", File.ReadAllText(temp["whole/report.html"]));
        Assert.Contains("finished already", Run("whole", "--resume").Error);
    }

    [Fact]
    public void A_small_rough_calibration_of_a_wrong_model_says_all_three() => CommandLine.Run(
        "calibrate", analysis, "--out", temp["out"], "--series", "3", "--replicates", "2", "--fit-set", "priors.cv=0.11",
            "--no-report")
        .Ended(0, "few-series", "series-not-fitted", "wrong-on-purpose");

    [Fact]
    public void Retro_says_that_it_cannot_predict_a_region_that_starts_late()
    {
        File.AppendAllText(temp["pups.csv"], "2005,Holm,300\n2008,Holm,340\n");
        CommandLine.Run("retro", analysis, "--out", temp["out"], "--replicates", "2", "--peels", "2", "--no-report")
            .Ended(0, "Holm: A fit that stops", "region-not-predicted");
    }

    [Fact]
    public void Runs_that_cannot_be_made_are_refused()
    {
        CommandLine.Run("retro", analysis, "--out", temp["out"], "--peels", "4").Refused("--peels at most 3");
        CommandLine.Run("retro", analysis, "--out", temp["out"], "--set", "data.last_year=2002").Refused("two years");
        CommandLine.Run("calibrate", analysis, "--out", temp["out"], "--fit-set", "data.last_year=2005")
            .Refused("other regions, years");
        CommandLine.Run("sensitivity", temp.Root, "--out", temp["out"]).Refused("not a finished fit");
        Assert.False(Directory.Exists(temp["out"]));
    }

    [Fact]
    public void Sensitivity_reweights_a_near_prior_and_refits_a_wider_one()
    {
        CommandLine.Run("fit", analysis, "--out", temp["fit"], "--no-report", "--method", "kalman").Succeeded();
        Outcome Try(string folder, string prior, params string[] more) =>
            CommandLine.Run(["sensitivity", temp["fit"], "--out", temp[folder], "--prior", prior, .. more]);

        string printed = Try("near", "fecundity=0.6 + 0.4 * beta(6, 4)").Succeeded().Output;
        Assert.Contains("from reweighting", printed);
        Assert.Contains("approximate", printed);
        Assert.Matches("\nfecundity .* uninformed\n", printed);
        Assert.Contains("(approximate fit)", File.ReadAllText(temp["near/sensitivity.csv"]));
        Assert.True(File.Exists(temp["near/figures/alternative.svg"]));

        Assert.Contains("from a refit", Try("wide", "priors.fecundity=beta(16, 4)", "--no-report").Succeeded().Output);
        var refit = Fitter.Fit(
            AnalysisFile.Load(analysis, new() { Set = ["priors.fecundity=beta(16, 4)"] }), new() { Method = FitMethod.Kalman },
            store: null, progress: null, default, related: FitFolder.Read(temp["fit"]).Plan);
        Assert.Equal(
            refit.LastTotal.Mean, Json.Read(temp["wide/run.json"]).GetProperty("alternative").GetProperty("total").GetDouble());

        Try("typo", "fecundty=0.9").Refused("fecundity");
        Assert.False(Directory.Exists(temp["typo"]));
    }
}
