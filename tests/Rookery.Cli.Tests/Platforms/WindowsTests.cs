using Rookery.Files;

namespace Rookery.Cli.Tests;

/// <summary>The Windows build under Wine, which samples slowly, so the fits are very small.</summary>
[Trait("Category", "Install")]
[Collection(nameof(FreshClone))]
[Trait("Category", "Slow")]
public sealed class WindowsTests : IClassFixture<Wine>, IDisposable
{
    private const string Analysis = "Île de Sable/analysis.toml";

    private static readonly string[] Small = ["--set", "data.last_year=1982", "--set", "report.periods=", "--replicates", "2"];
    private static readonly string[] Tables = ["estimates.csv", "parameters.csv", "draws.csv"];

    private readonly TempFolder temp = new();
    private readonly Wine wine;

    public WindowsTests(Wine wine) => this.wine = wine;

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_fit_gives_the_tables_of_Linux_and_a_report()
    {
        Windows("init", "Île de Sable").Succeeded();
        var fit = Windows(["fit", Analysis.Replace('/', '\\'), "--out", "résultats 1", .. Small]).Succeeded();
        Assert.Contains("Total", fit.Output);
        FitHere("linux", "--no-report");
        AssertSameTables("linux", "résultats 1");
        Assert.Contains("<svg", File.ReadAllText(temp["résultats 1/report.html"]));
        Assert.NotEmpty(Directory.GetFiles(temp["résultats 1/figures"], "*.png"));
    }

    [Fact]
    public void An_overwrite_with_a_result_held_open_keeps_the_old_results_and_the_new_work()
    {
        FitHere("fit", "--no-report");
        Windows(["fit", Analysis, "--out", "wanted", .. Small, "--no-report", "--seed", "2"]).Succeeded();
        string[] before = Contents("fit");
        string[] again = ["fit", Analysis, "--out", "fit", .. Small, "--no-report", "--seed", "2", "--overwrite"];
        wine.Holding(temp["fit/parameters.csv"], () => Windows(again).Ended(
            1, "Close it before this run ends", @"error: fit\parameters.csv: This file is open in another program", "--resume"));
        Assert.Equal(before, Contents("fit").Where(file => !file.StartsWith("checkpoints", StringComparison.Ordinal)));
        FitFolder.Read(temp["fit"]);

        Windows([.. again, "--resume"]).Ended(0, "Carrying on from the 2 checkpoints");
        AssertSameTables("wanted", "fit");
        Assert.False(Directory.Exists(temp["fit/checkpoints"]));
    }

    [Fact]
    public void Report_and_simulate_change_nothing_while_a_result_is_held_open()
    {
        FitHere("fit", "--no-report");
        string[] before = Contents("fit");
        wine.Holding(
            temp["fit/derived/growth.csv"], () => Windows("report", "fit").Ended(1, @"fit\derived\growth.csv", "Close it"));
        Assert.Equal(before, Contents("fit"));

        CommandLine.Run("simulate", temp[Analysis], "--out", temp["made"]).Succeeded();
        before = Contents("made");
        string[] again = ["simulate", Analysis, "--out", "made", "--seed", "3", "--overwrite"];
        wine.Holding(temp["made/analysis.toml"], () => Windows(again).Ended(1, @"made\analysis.toml", "Close it"));
        Assert.Equal(before, Contents("made"));
        Windows(again).Succeeded();
        Assert.NotEqual(before, Contents("made"));
    }

    [Fact]
    public void Merge_expands_a_wildcard_and_replaces_nothing_while_a_result_is_held_open()
    {
        FitHere("whole", "--no-report");
        FitHere("parts/1", "--part", "1/2");
        FitHere("parts/2", "--part", "2/2");
        temp.Write("parts/Thumbs.db", "");
        Windows("merge", "parts/*", "--out", "fit", "--no-report").Succeeded();
        AssertSameTables("whole", "fit");
        Windows("merge", @"prats\*", "--out", "other").Refused(@"prats\*: No folder matches");

        string[] again = ["merge", Wine.PathOf(temp["PARTS/?"]), "--out", "fit", "--no-report", "--overwrite"];
        wine.Holding(temp["fit/draws.csv"], () => Windows(again).Ended(1, @"fit\draws.csv", "Close it"));
        AssertSameTables("whole", "fit");
        Windows(again).Ended(0, "Wrote fit");
    }

    [Fact]
    public void A_full_standard_output_is_an_error_and_a_full_standard_error_is_not()
    {
        wine.Rookery(temp.Root, ["--version"], ">/dev/full").Ended(1, "could not be printed");
        wine.Rookery(temp.Root, ["check", "absent.toml"], "2>/dev/full").Ended(2);
    }

    private Outcome Windows(params string[] args) => wine.Rookery(temp.Root, args);

    private void FitHere(string folder, params string[] more)
    {
        if (!File.Exists(temp[Analysis])) CommandLine.Run("init", Path.GetDirectoryName(temp[Analysis])).Succeeded();
        CommandLine.Run(["fit", temp[Analysis], "--out", temp[folder], .. Small, .. more]).Succeeded();
    }

    private void AssertSameTables(string expected, string actual) => Assert.All(Tables, name =>
        Assert.Equal(File.ReadAllText(temp[$"{expected}/{name}"]), File.ReadAllText(temp[$"{actual}/{name}"])));

    private string[] Contents(string folder) => [.. Directory.GetFiles(temp[folder], "*", SearchOption.AllDirectories)
        .Select(file => $"{Path.GetRelativePath(temp[folder], file)} {Checksum.OfFile(file)}")
        .Order(StringComparer.Ordinal)];
}
