using Rookery.Files;
using Rookery.Population;

namespace Rookery.Cli.Tests;

/// <summary>
/// Fits that Rookery 1.0.0 and 1.1.0 saved, of the first years of the Canadian analysis. Users have such folders, so they are
/// never made again: a change that fails these tests must learn to read the old format.
/// </summary>
public class SavedFormatTests
{
    private static readonly string Fixtures = Path.Combine(Workspace.Root, "tests", "Rookery.Cli.Tests", "Fixtures");
    private static readonly string Saved = Path.Combine(Fixtures, "fit-format-1");

    [Fact]
    public void A_fit_of_format_1_opens_whole()
    {
        var fit = FitFolder.Read(Saved);
        Assert.Equal(("canada-2007", FitMethod.Exact, 1, "1.0.0"), (fit.Analysis.Name, fit.Method, fit.Seed, fit.Version));
        Assert.Equal(["Sable Island", "Gulf", "Eastern Shore"], fit.Analysis.Regions);
        Assert.Equal((1977, 1981, 3.0), (fit.Analysis.FirstYear, fit.Analysis.LastYear, fit.Analysis.SurveyModel.SeMultiplier));
        Assert.Equal(
            ["canada-2007.toml", "canada-pups.csv", "canada-harvest.csv"], fit.Analysis.Inputs.Select(input => input.Name));
        Assert.NotEmpty(fit.Analysis.Notes);
        Assert.NotEmpty(fit.Diagnostics);
        Assert.Equal(["from-release-1"], fit.WarningDetails.Codes());
        Assert.StartsWith("The fit did not converge: its effective sample size is 75,", fit.Warnings[0]);
        Assert.Equal(-30.60839963721412, fit.LogEvidence);
        Assert.Equal(42381.962890625, fit.LastTotal.Mean);
        Assert.Equal((double.NaN, double.NaN), (fit.LastTotal.LowerMcse, fit.LastTotal.UpperMcse));
        Assert.Equal((512, 5 * (4 * 3 + 2), 10), (fit.Draws.Count, fit.Estimates.Count, fit.Parameters.Count));

        // Each column of draws has the mean that the tables give it, so none is mistaken for another.
        foreach (var (row, draws) in fit.Parameters.Zip(fit.Draws.Parameters))
            Assert.Equal(1, draws.Average() / row.Value.Mean, 1e-9);
        foreach (var row in fit.Estimates.Where(row => row.Region != Estimate.Total))
        {
            var quantity = Enum.GetValues<Quantity>().Single(known => StateLayout.NameOf(known) == row.Quantity);
            double mean = fit.Draws.Sum(quantity, [fit.Analysis.Regions.ToList().IndexOf(row.Region)], row.Year).Average();
            Assert.Equal(row.Value.Mean, mean, 1e-9 * (1 + mean));
        }
    }

    [Fact]
    public void A_fit_of_format_1_can_be_reported_on()
    {
        using var temp = Copy(Saved);

        CommandLine.Run("report", temp.Root).Succeeded();

        Assert.Contains("Rookery 1.0.0 with seed 1", File.ReadAllText(temp["report.html"]));
    }

    [Theory]
    [InlineData("\"converged\": false", "\"converged\": true")]
    [InlineData("\"min_ess\": 75.", "\"min_ess\": 7500.")]
    [InlineData("\"simulated\": false", "\"simulated\": true")]
    [InlineData("\"method\": \"exact\"", "\"method\": \"kalman\"")]
    [InlineData("The fit did not converge", "All is well")]
    public void An_edit_that_contradicts_the_rest_of_a_fit_of_format_1_is_refused(string written, string edited)
    {
        using var temp = Copy(Saved);
        temp.Write("run.json", File.ReadAllText(temp["run.json"]).Replace(written, edited));

        CommandLine.Run("report", temp.Root).Refused("run.json", "was changed");
    }

    [Theory]
    [InlineData("fit-format-1", "1.0.0")]
    [InlineData("fit-release-1.1", "1.1.0")]
    public void A_fit_with_no_plan_works_with_every_command(string name, string version)
    {
        using TempFolder fit = Copy(Path.Combine(Fixtures, name)), temp = new();
        var read = FitFolder.Read(fit.Root);
        Assert.Equal((version, null, 0), (read.Version, read.Plan, read.Shortcuts.Count));

        void Run(string command, params string[] flags) =>
            CommandLine.Run([command, fit.Root, .. flags, "--no-report", "--out", temp[command]]).Succeeded();
        CommandLine.Run("report", fit.Root).Succeeded();
        Run("project", "--to", "1985");
        Run("quota", "--rule", "pbr");
        Run("survey-value", "--paths", "1000");
        Run("sensitivity", "--prior", "sex_ratio=1.8", "--ess", "100");
        string analysis = fit["analysis/analysis.toml"];
        CommandLine.Run("fit", analysis, "--replicates", "2", "--no-report", "--out", temp["new"]).Succeeded();
        Run("compare", temp["new"]);
    }

    private static TempFolder Copy(string saved)
    {
        var temp = new TempFolder();
        foreach (string file in Directory.GetFiles(saved, "*", SearchOption.AllDirectories))
        {
            string copy = temp[Path.GetRelativePath(saved, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
        return temp;
    }
}
