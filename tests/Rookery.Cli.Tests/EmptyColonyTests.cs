using System.Text.RegularExpressions;
using Rookery.Cli.Tests.Advice;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli.Tests;

/// <summary>A colony with no seals, whose numbers are zeros of either sign.</summary>
public sealed partial class EmptyColonyTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void No_command_prints_a_negative_zero_or_gives_the_colony_a_quota()
    {
        string counts =
            temp.Write("counts.csv", "year,Alder,Birch\n2001,410,0\n2003,452,0\n2005,480,0\n2007,533,0\n2009,570,0\n");
        CommandLine.Run("init", temp["a"], "--pups", counts).Succeeded();
        string[][] commands =
        [
            ["fit", Directory.GetFiles(temp["a"], "*.toml").Single(), "--out", temp["out/fit"]],
            ["project", temp["out/fit"], "--to", "2015", "--below", "70%", "--paths", "1000", "--out", temp["out/project"]],
            ["quota", temp["out/fit"], "--rule", "stable", "--paths", "1000", "--out", temp["out/quota"]],
            ["survey-value", temp["out/fit"], "--paths", "1000", "--out", temp["out/surveys"]],
        ];
        foreach (var outcome in commands.Select(command => CommandLine.Run(command).Succeeded()))
        {
            Assert.Contains("Birch", outcome.Output);
            Assert.DoesNotMatch(NegativeZero(), outcome.Output + outcome.Error);
        }
        foreach (string file in Directory.GetFiles(temp["out"], "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".csv" or ".json" or ".html" or ".svg"))
            Assert.DoesNotMatch(NegativeZero(), Tag().Replace(File.ReadAllText(file), " "));
        Assert.Equal(0, Made.Csv(temp["out/quota/quota.csv"]).Single(row => row["region"] == "Birch").Number("quota"));
    }

    [Fact]
    public void Tables_and_pages_drop_the_sign_of_zero()
    {
        Assert.Equal(
            ["0", "0", "0", "0", "0.00", "0.0%", "0", "0"],
            [
                ResultTable.Cell(-0.0), ResultTable.Cell(-0f), TextTable.Cell(-0.0), Numbers.Significant(-0.0),
                Numbers.Fixed(-0.001, 2), Numbers.Percent(-1e-5), Numbers.Animals(-0.4), Numbers.Animals(-0.0),
            ]);
    }

    [GeneratedRegex(@"(?<![\w.])[-−]0(\.0+)?(?!\.?\w)")]
    private static partial Regex NegativeZero();

    [GeneratedRegex("<style>.*?</style>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Tag();
}
