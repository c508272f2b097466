namespace Rookery.Cli.Tests;

public sealed class WildcardTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("parts/*", "parts/1 parts/10 parts/2")]
    [InlineData("parts/*/", "parts/1 parts/10 parts/2")]
    [InlineData(@"parts\*", "parts/1 parts/10 parts/2")]
    [InlineData("parts/?", "parts/1 parts/2")]
    [InlineData("*/1", "[old]/1 a*/1 ab/1 parts/1")]
    [InlineData("[old]/*", "[old]/1")]
    [InlineData("a*", "a*")]
    [InlineData("a*/*", "a*/1")]
    [InlineData("a*/absent", "a*/absent")]
    [InlineData("absent", "absent")]
    public void Patterns_match_folders_and_real_names_stay_as_they_are(string pattern, string expected)
    {
        foreach (string folder in "parts/2 parts/10 parts/1 parts/.hidden parts/out [old]/1 a*/1 ab/1".Split(' '))
            Directory.CreateDirectory(temp[folder]);
        temp.Write("parts/3", "a file");
        Assert.Equal(expected.Split(' ').Select(name => temp[name]), Wildcards.Folders([temp[pattern]], temp["parts/out/"]));
    }

    [Theory]
    [InlineData("merge", "No folder matches")]
    [InlineData("compare", "No folder matches")]
    [InlineData("submit", "No file matches")]
    public void A_pattern_that_matches_nothing_is_refused(string command, string cause)
    {
        CommandLine.Run(command, temp["absent/*"], "--out", temp["out"]).Refused($"{temp["absent/*"]}: {cause}");
        Assert.Empty(Directory.GetFileSystemEntries(temp.Root));
    }

    [Fact]
    public void Compare_and_submit_take_patterns()
    {
        CommandLine.Run(SmallFit.Fit(temp["a"])).Succeeded();
        CommandLine.Run(SmallFit.Fit(temp["b"], "--set", "priors.sex_ratio=1.8")).Succeeded();
        string[] compare = ["compare", temp["*"], "--out", temp["both"], "--no-report", "--overwrite"];
        CommandLine.Run(compare).Succeeded();
        CommandLine.Run(compare).Succeeded();
        Assert.Equal(3, File.ReadAllLines(temp["both/comparison.csv"]).Length);

        string pattern = SmallFit.Analysis.Replace("2007.toml", "2007-tr*.toml", StringComparison.Ordinal);
        string scripts = CommandLine.Run("submit", SmallFit.Analysis, pattern, "--out", temp["grid"], "--dry-run")
            .Succeeded().Output;
        Assert.Contains($"--out {Bash.Word(temp["grid/canada-2007"])}\n", scripts);
        Assert.Contains($"--out {Bash.Word(temp["grid/canada-2007-true-se"])}\n", scripts);
    }
}
