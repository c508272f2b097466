using System.Globalization;
using Rookery.Files;

namespace Rookery.Cli.Tests;

public sealed class CompareCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact, Trait("Category", "Slow")]
    public void The_six_models_of_2007_rank_as_published_and_their_average_has_two_modes()
    {
        string counts = Workspace.Shared("field/uk-grey/pups-long.csv");
        string[] models = ["dds", "ddf", "edds", "eddf", "eddsnm", "eddfnm"];
        string[] fits = [.. models.Select(model => FitUk($"uk-2007-{model}", "--pups", counts))];

        var outcome = Compare(fits).Succeeded();

        var rows = Rows("comparison.csv");
        foreach (string weight in new[] { "probability", "aicc_weight" })
        {
            var ranked = rows.OrderByDescending(row => Number(row[weight])).Select(row => row["analysis"]);
            Assert.Equal(["uk-2007-eddsnm", "uk-2007-eddfnm"], ranked.Take(2));
        }
        Assert.Equal(("8", "92"), (rows[0]["k"], rows[0]["n"]));
        Assert.Contains("It has two modes", outcome.Output, StringComparison.Ordinal);
        var modes = Json.Read(folder["out/comparison.json"]).GetProperty("last_total_modes").EnumerateArray().ToArray();
        foreach (var (mode, model) in modes.Zip(ComparisonFolder.ReadModels(folder["out"])))
            Assert.Equal(model.Posterior.LastTotal.Mean, mode.GetDouble(), model.Posterior.LastTotal.Sd);
        Assert.True(File.Exists(folder["out/figures/last-total.png"]));
    }

    [Fact]
    public void The_folder_gives_back_its_weighted_fits_after_the_originals_are_gone()
    {
        string[] fits = [FitCanada("a"), FitCanada("b", "--set", "priors.fecundity=0.7")];
        var originals = fits.Select(FitFolder.Read).ToList();
        Compare([.. fits, "--no-report"]).Succeeded();
        foreach (string fit in fits) Directory.Delete(fit, recursive: true);
        Directory.Move(folder["out"], folder["moved"]);

        var models = ComparisonFolder.ReadModels(folder["moved"]).OrderBy(model => model.Posterior.Analysis.Name).ToList();

        Assert.Equal(["canada-2007 (a)", "canada-2007 (b)"], models.Select(model => model.Posterior.Analysis.Name));
        Assert.Equal(1 / (1 + Math.Exp(originals[1].LogEvidence - originals[0].LogEvidence)), models[0].Weight, 1e-12);
        Assert.Equal(originals[1].Draws.States, models[1].Posterior.Draws.States);
        var total = Rows("../moved/estimates.csv").Last(row => row["quantity"] == "population" && row["region"] == "Total");
        Assert.Equal(models.Sum(model => model.Weight * model.Posterior.LastTotal.Mean), Number(total["mean"]), 1e-6);

        string record = File.ReadAllText(folder["moved/comparison.json"]);
        folder.Write("moved/comparison.json", record.Replace("\"weight\": ", "\"weight\": -", StringComparison.Ordinal));
        Assert.Contains("damaged", Assert.Throws<InputException>(() => ComparisonFolder.ReadModels(folder["moved"])).Message);
    }

    [Fact]
    public void Fits_of_different_observations_get_no_weights_and_no_average()
    {
        string[] fits = [FitCanada("a"), FitCanada("b", "--set", "data.last_year=1989")];

        Compare([.. fits, "--no-report"]).Ended(0, "different observations", "the 1990 survey of Gulf");

        Assert.All(Rows("comparison.csv"), row => Assert.Equal("", row["probability"] + row["aicc_weight"]));
        Assert.Equal(2, Rows("side-by-side.csv").DistinctBy(row => row["analysis"]).Count());
        Assert.False(File.Exists(folder["out/estimates.csv"]));
        Assert.Throws<InputException>(() => ComparisonFolder.ReadModels(folder["out"]));
    }

    [Fact]
    public void Regional_fits_are_added_up_and_stay_marked_as_simulated()
    {
        string[] fits = [FitUk("uk-2012-orkney"), FitUk("uk-2012-north-sea")];

        var outcome = Compare(fits).Succeeded();

        var total = Rows("estimates.csv").Last(row => row["quantity"] == "population" && row["region"] == "Total");
        Summary[] parts = [.. fits.Select(fit => FitFolder.Read(fit).LastTotal)];
        Assert.Equal(parts.Sum(part => part.Mean), Number(total["mean"]), 1e-6);
        Assert.InRange(Number(total["lower"]), parts.Sum(part => part.Lower), Number(total["mean"]));
        Assert.InRange(Number(total["upper"]), Number(total["mean"]), parts.Sum(part => part.Upper));
        Assert.All(
            [outcome.Output, total["basis"], File.ReadAllText(folder["out/report.html"])],
            text => Assert.Contains("simulated", text, StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void Mistakes_are_named_together_and_leave_no_folder()
    {
        string fit = FitCanada("a"), again = FitCanada("b", "--seed", "2");

        Compare(fit, fit + "/", folder["absent"], folder.Root).Refused("given twice", "no such folder", "not a finished fit");
        Compare(fit, again, "--sum").Refused("count animals twice");
        Compare(fit, again, "--weights", "bic").Refused("--weights aicc");
        Compare(fit, again, "--weights", "aicc", "--sum").Refused("not both");
        Assert.False(Directory.Exists(folder["out"]));
        Compare(fit, again, "--no-report").Ended(0, "are fits of one model", "model-counted-twice");
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private Outcome Compare(params string[] args) => CommandLine.Run(["compare", .. args, "--out", folder["out"]]);

    private string FitCanada(string name, params string[] flags)
    {
        CommandLine.Run(SmallFit.Fit(folder[name], flags)).Succeeded();
        return folder[name];
    }

    private string FitUk(string name, params string[] flags)
    {
        string analysis = Path.Combine(Workspace.Root, "examples", "uk-grey", name + ".toml");
        CommandLine.Run(["fit", analysis, "--out", folder[name], "--ess", "100", "--no-report", .. flags]).Succeeded();
        return folder[name];
    }

    private List<Dictionary<string, string>> Rows(string table)
    {
        string[][] lines = [.. File.ReadLines(Path.GetFullPath(folder[$"out/{table}"])).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
