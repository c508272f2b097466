namespace Rookery.Cli.Tests;

/// <summary>The first years of the Canadian analysis with fixed replicates: a real fit that takes a moment.</summary>
internal static class SmallFit
{
    public const int Replicates = 24;

    private static readonly string[] TableNames =
        ["estimates.csv", "parameters.csv", "draws.csv", "run.json", "states.parquet", "sampler.plan"];

    private static readonly Lazy<byte[][]> Whole = new(() =>
    {
        using var temp = new TempFolder();
        CommandLine.Run(Fit(temp["fit"], "--threads", "1")).Succeeded();
        return Tables(temp["fit"]);
    });

    public static string Analysis => Path.Combine(Workspace.Root, "examples", "canada-grey", "canada-2007.toml");

    public static string[] Settings =>
        ["--set", "data.last_year=1990", "--set", "report.periods=", "--replicates", $"{Replicates}", "--no-report"];

    public static string[] Fit(string folder, params string[] more) => ["fit", Analysis, "--out", folder, .. Settings, .. more];

    /// <summary>Asserts that a folder holds, byte for byte, the files of one whole run on one thread.</summary>
    public static void AssertWhole(string folder)
    {
        byte[][] tables = Tables(folder);
        for (int file = 0; file < tables.Length; file++)
            Assert.True(Whole.Value[file].AsSpan().SequenceEqual(tables[file]), $"{TableNames[file]} differs.");
        Assert.False(File.Exists(Path.Combine(folder, "UNFINISHED.txt")));
        Assert.False(Directory.Exists(Path.Combine(folder, "checkpoints")));
    }

    public static string[] Checkpoints(string folder)
    {
        try
        {
            return [.. Directory.GetFiles(Path.Combine(folder, "checkpoints"), "*.unit").Order(StringComparer.Ordinal)];
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
    }

    private static byte[][] Tables(string folder) =>
        [.. TableNames.Select(name => File.ReadAllBytes(Path.Combine(folder, name)))];
}
