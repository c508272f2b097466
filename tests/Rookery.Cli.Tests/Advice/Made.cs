using Rookery.Assessment.Advice;
using Rookery.Files;

namespace Rookery.Cli.Tests.Advice;

/// <summary>Small analyses, their fits, and ways to read what advice writes.</summary>
internal static class Made
{
    public const string TwoRegions = """
        year,region,estimate
        2000,North,1000
        2000,South,400
        2003,North,1200
        2003,South,470
        2006,North,1350
        2006,South,560
        """;

    /// <summary>Known rates and no density, so that the mean follows a Leslie matrix.</summary>
    public const string Linear = """
        [model]
        density_dependence = "none"
        age_classes = 4
        count_pups = true
        [priors]
        adult_survival = 0.9
        pup_survival = 0.5
        fecundity = 0.8
        cv = 0.1
        """;

    private static readonly Lazy<Posterior> CanadaFit = new(() => Fit(Example("canada-grey/canada-2007")));

    public static Posterior Canada => CanadaFit.Value;

    public static Analysis Example(string name, params string[] settings) =>
        AnalysisFile.Load(Path.Combine(Workspace.Root, "examples", name + ".toml"), new() { Set = settings });

    /// <summary>Writes an analysis of <see cref="TwoRegions"/>; the text goes on from within its [data].</summary>
    public static string File(TempFolder temp, string text, string name = "made")
    {
        temp.Write("pups.csv", TwoRegions);
        return temp.Write($"{name}.toml", $"[data]\npups = \"pups.csv\"\n{text}\n");
    }

    public static Analysis Analysis(TempFolder temp, string text, params string[] settings) =>
        AnalysisFile.Load(File(temp, text), new() { Set = settings });

    public static Posterior Fit(Analysis analysis, int ess = 2000, long seed = 1) =>
        Fitter.Fit(analysis, new() { Ess = ess, Seed = seed });

    public static Paths Paths(Posterior fit, int count = 10_000) => new(new(fit), new() { Count = count });

    public static Summary Find(this IEnumerable<Estimate> rows, string quantity, string region, int year) =>
        rows.Single(row => (row.Quantity, row.Region, row.Year) == (quantity, region, year)).Value;

    /// <summary>A table whose cells hold no commas.</summary>
    public static List<Dictionary<string, string>> Csv(string path)
    {
        string[][] lines = [.. System.IO.File.ReadLines(path).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) => ResultTable.Number(row[column]);

    /// <summary>The warnings in a folder's advice.json.</summary>
    public static Warning[] Warnings(string folder) => Json.Read(Path.Combine(folder, AdviceRecord.Name)).Warnings();

    public static double Hypot(double one, double other) => Math.Sqrt(one * one + other * other);
}
