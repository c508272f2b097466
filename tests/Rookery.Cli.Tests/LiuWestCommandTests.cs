using System.Globalization;
using Rookery.Files;

namespace Rookery.Cli.Tests;

public sealed class LiuWestCommandTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact, Trait("Category", "Slow")]
    public void The_defaults_put_the_last_total_of_uk_2005_dds_within_4_per_cent()
    {
        var analysis =
            AnalysisFile.Load(Example("uk-2005-dds"), new() { Pups = Workspace.Shared("field/uk-grey/pups-long.csv") });
        string reference = File.ReadLines(Workspace.Shared("reference/exact.csv"))
            .Single(line => line.StartsWith("uk-2005-dds,population,Total,2005,", StringComparison.Ordinal));
        var fit = Fitter.Fit(analysis, new() { Method = FitMethod.LiuWest, Ess = 100 });
        Assert.InRange(fit.LastTotal.Mean / double.Parse(reference.Split(',')[4], CultureInfo.InvariantCulture), 0.96, 1.04);
        Assert.True(fit.Converged);
    }

    [Fact]
    public void Parts_give_the_whole_fit_which_prints_and_saves_the_papers_counts()
    {
        string printed = CommandLine.Run(Small("whole", "--threads", "2")).Succeeded().Output;
        foreach (string phrase in (string[])["K = 3,000 ", "K* = ", "U = ", "before the independent total", "biases"])
            Assert.Contains(phrase, printed, StringComparison.Ordinal);
        Assert.Equal(
            ["prior_draws", "k", "k_star", "weights_ess", "u", "ess_u_before_total", "ess_u", "thinned"],
            FitFolder.Read(temp["whole"]).Diagnostics.Select(diagnostic => diagnostic.Key));

        CommandLine.Run(Small("one", "--part", "1/2", "--threads", "1")).Succeeded();
        CommandLine.Run(Small("two", "--part", "2/2", "--threads", "1")).Succeeded();
        CommandLine.Run("merge", temp["two"], temp["one"], "--out", temp["merged"], "--no-report").Succeeded();
        foreach (string file in (string[])["estimates.csv", "draws.csv", "run.json"])
            Assert.Equal(File.ReadAllText(temp[$"whole/{file}"]), File.ReadAllText(temp[$"merged/{file}"]));
    }

    [Fact]
    public void Without_smoothing_no_bias_is_claimed_and_an_ESS_is_said_not_to_apply()
    {
        var outcome = CommandLine.Run(Small("fit", "--set", "liu_west.discount=1", "--ess", "5000"))
            .Ended(0, "--ess: It has no effect");
        Assert.DoesNotContain("biases", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_discount_too_small_to_have_a_kernel_is_refused() =>
        CommandLine.Run(Small("fit", "--set", "liu_west.discount=0.1")).Refused("discount", "from 0.5 to 1");

    private static string Example(string name) => Path.Combine(Workspace.Root, "examples", "uk-grey", $"{name}.toml");

    private string[] Small(string folder, params string[] more) =>
    [
        "fit", Example("uk-2012"), "--method", "liu-west", "--set", "liu_west.particles=1000", "--set", "liu_west.runs=3",
        "--no-report", "--out", temp[folder], .. more,
    ];
}
