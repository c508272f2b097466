using System.Globalization;
using Rookery.Files;

namespace Rookery.Cli.Tests;

public sealed class FitCommandTests : IDisposable
{
    private readonly TempFolder temp = new();

    private string Fit => temp["fit"];

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_fit_prints_the_last_year_and_writes_the_promised_files()
    {
        string printed = CommandLine.Run(SmallFit.Fit(Fit)).Succeeded().Output;
        string total = printed.Split('\n').Single(line => line.StartsWith("Total", StringComparison.Ordinal));
        Assert.Contains(FitFolder.Read(Fit).LastTotal.Mean.ToString("N0", CultureInfo.InvariantCulture), total);
        Assert.DoesNotContain("simulated", printed, StringComparison.OrdinalIgnoreCase);
        Assert.StartsWith(
            "quantity,region,year,mean,sd,lower,upper,mcse,basis,forecast,lower_mcse,upper_mcse\n",
            File.ReadAllText(temp["fit/estimates.csv"]));
        Assert.StartsWith(
            "parameter,region,mean,sd,lower,upper,mcse,ess,basis,lower_mcse,upper_mcse\n",
            File.ReadAllText(temp["fit/parameters.csv"]));
        Assert.False(File.Exists(temp["fit/report.html"]));
        Assert.Superset(
            "format_version version method seed log_evidence log_evidence_mcse min_ess warnings inputs".Split(' ').ToHashSet(),
            Json.Read(temp["fit/run.json"]).EnumerateObject().Select(member => member.Name).ToHashSet());
    }

    [Fact]
    public void A_simulated_and_approximate_fit_says_so()
    {
        string analysis = Path.Combine(Workspace.Root, "examples", "uk-grey", "uk-2012-orkney.toml");
        string printed = CommandLine.Run("fit", analysis, "--out", Fit, "--method", "kalman", "--ess", "100", "--no-report")
            .Succeeded().Output;
        Assert.Contains("SIMULATED", printed);
        Assert.Contains("approximate", printed);
    }

    [Theory]
    [InlineData("--ess 0", "--ess takes a whole number")]
    [InlineData("--replicates many", "--replicates takes a whole number")]
    [InlineData("--ess 100 --replicates 4", "only one")]
    [InlineData("--method magic", "exact, liu-west or kalman")]
    [InlineData("--threads -1", "--threads takes")]
    [InlineData("--seed 1.5", "--seed takes")]
    [InlineData("--seed", "--seed")]
    [InlineData("--seed 1 --seed 2", "--seed")]
    [InlineData("--part 4/3", "K/N")]
    [InlineData("--part 1/3", "Give --replicates")]
    [InlineData("--part 1/3 --replicates 2", "2 replicates cannot fill 3 parts")]
    [InlineData("--frobnicate", "--frobnicate")]
    [InlineData("--pups absent.csv", "absent.csv")]
    public void Bad_flags_are_refused_and_leave_nothing_behind(string flags, string phrase)
    {
        CommandLine.Run(["fit", SmallFit.Analysis, "--out", Fit, .. flags.Split(' ')]).Refused(phrase);
        Assert.False(Directory.Exists(Fit));
    }

    [Fact]
    public void R_reads_the_draws_as_they_are_and_gets_the_same_means()
    {
        string rscript = Workspace.Rscript("posterior");
        CommandLine.Run(SmallFit.Fit(Fit)).Succeeded();
        string script = temp.Write("means.R", """
            draws <- posterior::as_draws_df(read.csv(commandArgs(TRUE), check.names = FALSE))
            means <- posterior::summarise_draws(draws, "mean")
            cat(sprintf("%s\t%.17g\n", means$variable, as.numeric(means$mean)), sep = "")
            """);
        string[][] means = [.. Processes.Run([rscript, script, temp["fit/draws.csv"]]).Succeeded().Output.Trim().Split('\n')
            .Select(line => line.Split('\t'))];

        var parameters = FitFolder.Read(Fit).Parameters;
        Assert.Equal(
            parameters.Select(row => row.Region == "" ? row.Name : $"{row.Name}[{row.Region}]"), means.Select(row => row[0]));
        foreach (var (parameter, mean) in parameters.Zip(means))
            Assert.Equal(1, double.Parse(mean[1], CultureInfo.InvariantCulture) / parameter.Value.Mean, 1e-9);
    }
}
