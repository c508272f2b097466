using System.Globalization;
using Rookery.Files;

namespace Rookery.Cli.Tests;

public sealed class CheckAndSimulateTests : IDisposable
{
    private static readonly string Canada = Path.Combine(Workspace.Root, "examples", "canada-grey", "canada-2007.toml");
    private static readonly string Uk = Path.Combine(Workspace.Root, "examples", "uk-grey", "uk-2012.toml");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Check_says_what_it_understood()
    {
        var outcome = CommandLine.Run("check", Canada).Succeeded();

        Assert.StartsWith("canada-2007: 3 regions, 1977 to 2007.\n", outcome.Output);
        Assert.Matches(@"Sable Island +18 +1977 +2,181 +2007 +54,482", outcome.Output);
        Assert.Matches(@"pup_survival +0\.7 +0\.1 ", outcome.Output);
        Assert.Matches(@"capacity +Gulf +30,000 +15,000 ", outcome.Output);
        Assert.Contains("canada-pups.csv: columns are split by commas.", outcome.Output);
        Assert.Contains("multiplied by 3", outcome.Output);
        Assert.Equal("", outcome.Error);
    }

    [Fact]
    public void Check_calls_simulated_counts_simulated() =>
        Assert.Contains("The surveys are simulated.", CommandLine.Run("check", Uk).Succeeded().Output);

    [Fact]
    public void Check_refuses_with_every_problem() => CommandLine
        .Run("check", Canada, "--set", "model.movment=none", "--set", "priors.fecundity=beta(mean = 0.9, sd = 0.5)")
        .Refused("Did you mean movement?", "No beta distribution");

    [Fact]
    public void Simulate_repeats_itself_by_seed_and_keeps_finished_output()
    {
        string Pups(string name, string seed)
        {
            CommandLine.Run("simulate", Canada, "--out", folder[name], "--seed", seed).Succeeded();
            return File.ReadAllText(folder[$"{name}/data/pups-simulated.csv"]);
        }

        string first = Pups("a", "5");

        Assert.Equal(first, Pups("b", "5"));
        Assert.NotEqual(first, Pups("c", "6"));
        CommandLine.Run("simulate", Canada, "--out", folder["a"]).Refused("finished results");
    }

    [Fact]
    public void Simulated_surveys_scatter_about_the_true_states_and_stay_negative_as_drawn()
    {
        CommandLine.Run("simulate", Uk, "--out", folder.Root, "--set", "priors.cv=1").Succeeded();
        var truth = File.ReadLines(folder["true-states.csv"]).Skip(1).Select(line => line.Split(','))
            .ToDictionary(row => $"{row[0]} {row[1]} {row[2]}", row => double.Parse(row[3], CultureInfo.InvariantCulture));

        var analysis = AnalysisFile.Load(folder["analysis.toml"]);

        Assert.Equal(("uk-2012-simulated", true), (analysis.Name, analysis.Simulated));
        Assert.Equal(analysis.Regions.Sum(region => truth[$"population {region} 2012"]), truth["population Total 2012"], 0.1);
        double[] errors = [.. analysis.FittedSurveys()
            .Select(survey => survey.Estimate / truth[$"pups {analysis.Regions[survey.Regions[0]]} {survey.Year}"] - 1)];
        Assert.Equal(0, errors.Average(), 4 / Math.Sqrt(errors.Length));
        Assert.Equal(1, errors.Average(error => error * error), 4 * Math.Sqrt(2.0 / errors.Length));
        Assert.Contains(errors, error => error < -1);
        Assert.Contains(
            File.ReadLines(folder["true-parameters.csv"]), line => line.StartsWith("capacity,Orkney,", StringComparison.Ordinal));
    }
}
