using Rookery.Files;

namespace Rookery.Cli.Tests;

public class SavedFormFitTests
{
    private const string Model = """
        [priors]
        adult_survival = 0.95
        pup_survival = "beta(14, 6)"
        fecundity = 0.9
        sex_ratio = 2
        capacity = { "Île Verte" = 9000, "North Sea" = 5000 }
        """;

    private static readonly CleanSurvey[] Surveys =
    [
        new(2001, "Île Verte", 1980, 190.25), new(2002, "Île Verte", 2004, 200.5), new(2004, "Île Verte", 2310, 1230.75),
        new(2001, "North Sea", 950, 95.5), new(2003, "North Sea", 1040, 101),
    ];

    /// <summary>Every form must give the same resolved analysis, and the first dozen are fitted as well.</summary>
    [Fact]
    public void Every_form_gives_the_clean_files_estimates_byte_for_byte()
    {
        using var folder = new TempFolder();
        folder.Write("clean.csv", "year,region,estimate,se\n"
            + string.Concat(Surveys.Select(row => $"{row.Year},{row.Region},{row.Estimate},{row.Se}\n")));
        string path = folder.Write("a.toml", $"data.pups = \"clean.csv\"\n{Model}");
        var resolved = AnalysisWriter.Files(AnalysisFile.Load(path));
        byte[] estimates = Fit("clean");

        for (ulong seed = 1; seed <= 300; seed++)
        {
            var tables = new SavedForm(seed).Save(Surveys, folder.Root).Select(table => string.Join(", ",
                new[] { ("file", table.File), ("se_file", table.SeFile), ("missing", table.Missing), ("region", table.Region),
                    ("decimal", table.Decimal) }
                    .Where(key => key.Item2 is not null).Select(key => $"{key.Item1} = '{key.Item2}'")));
            folder.Write("a.toml", $"data.pups = [{string.Join(", ", tables.Select(keys => $"{{ {keys} }}"))}]\n{Model}");
            Assert.Equal(resolved, AnalysisWriter.Files(AnalysisFile.Load(path)));
            if (seed <= 12) Assert.Equal(estimates, Fit($"fit{seed}"));
        }

        byte[] Fit(string name)
        {
            CommandLine.Run("fit", path, "--out", folder[name], "--replicates", "2", "--no-report").Succeeded();
            return File.ReadAllBytes(folder[$"{name}/estimates.csv"]);
        }
    }
}
