namespace Rookery.Files.Tests;

/// <summary>A small sound analysis in a scratch folder, which a test extends with the lines that it is about.</summary>
internal sealed class Study : IDisposable
{
    public const string Base = """
        [data]
        pups = "pups.csv"

        [priors]
        adult_survival = "beta(27, 1.5)"
        pup_survival = "beta(14, 6)"
        fecundity = "beta(40, 6)"
        capacity.West = "gamma(mean = 2000, cv = 0.5)"
        capacity.East = "gamma(mean = 900, cv = 0.5)"
        capacity.Isle = "gamma(mean = 300, cv = 0.5)"
        """;

    public const string Pups = """
        year,region,estimate,se
        2000,West,500,50
        2000,East,200,20
        2000,Isle,40,8
        2003,West,610,60
        2003,East,260,30
        2005,West,700,70
        2005,Isle,66,9

        """;

    public Study()
    {
        Write("base.toml", Base);
        Write("pups.csv", Pups);
    }

    public TempFolder Folder { get; } = new();

    public Study Write(string name, string text)
    {
        Folder.Write(name, text);
        return this;
    }

    /// <summary>The lines start on line 2 of <c>study.toml</c>. Whatever loads must also survive being written.</summary>
    public Analysis Load(string lines = "", params string[] set) => Load(lines, new AnalysisOverrides { Set = set });

    public Analysis Load(string lines, AnalysisOverrides overrides)
    {
        var analysis = AnalysisFile.Load(Folder.Write("study.toml", $"extends = \"base.toml\"\n{lines}\n"), overrides);
        AnalysisText.AssertRoundTrip(analysis);
        return analysis;
    }

    /// <summary>The problems, each as <c>file:line: cause remedy</c> without the folder.</summary>
    public string[] Problems(string lines = "", params string[] set)
    {
        string path = Folder.Write("study.toml", $"extends = \"base.toml\"\n{lines}\n");
        return [.. Assert.Throws<InputException>(() => AnalysisFile.Load(path, new() { Set = set })).Problems
            .Select(problem => $"{problem}".Replace(Folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal))];
    }

    /// <summary>Asserts one problem, at a place, that holds a phrase.</summary>
    public void Refuses(string lines, string place, string phrase)
    {
        string problem = Assert.Single(Problems(lines));
        Assert.StartsWith($"{place}: ", problem, StringComparison.Ordinal);
        Assert.Contains(phrase, problem, StringComparison.Ordinal);
    }

    public static void Says(IEnumerable<string> sentences, string phrase) =>
        Assert.Contains(phrase, string.Join('\n', sentences), StringComparison.Ordinal);

    public void Dispose() => Folder.Dispose();
}
