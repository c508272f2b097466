using Rookery.Files;
using Rookery.Population;

namespace Rookery.Cli.Tests;

/// <summary>Starts from a table with <c>init</c>, and does what the messages say.</summary>
internal static class NewUser
{
    private const string Analysis = """
        [data]
        pups = "counts.csv"

        [priors]
        adult_survival = 0.95
        pup_survival = 0.7
        fecundity = 0.9
        capacity = 1e6
        first_pups = 100
        cv = 0.1

        """;

    public static string Case(string name) => Path.Combine(Workspace.Root, "tests/Rookery.Cli.Tests/Meaning/Cases", name);

    /// <summary>A table whose lines are parted by " / ".</summary>
    public static Start Types(string table, params string[] remedies)
    {
        using var folder = new TempFolder();
        return Starts(folder.Write("counts.csv", table.Replace(" / ", "\n", StringComparison.Ordinal)), remedies);
    }

    /// <summary>
    /// Each remedy must be offered, word for word, by the refusal that those before it leave; one that starts with + is the
    /// user's own idea. They must give the same surveys as typed, without their quotes, and pasted into an analysis file.
    /// </summary>
    public static Start Starts(string table, params string[] remedies)
    {
        using var folder = new TempFolder();
        string copy = folder["counts.csv"];
        File.Copy(table, copy);
        string[] settings = [.. remedies.Select(remedy => remedy.TrimStart('+'))];
        Outcome Init(string name, IEnumerable<string> given) =>
            CommandLine.Run(["init", folder[name], "--pups", copy, .. given.SelectMany(setting => new[] { "--set", setting })]);
        for (int i = 0; i < remedies.Length; i++)
            if (remedies[i][0] != '+') Init("refused", settings[..i]).Refused(remedies[i]);

        Init("typed", settings).Succeeded();
        var start = new Start(AnalysisFile.Load(folder["typed/analysis.toml"]), File.ReadAllText(folder["typed/analysis.toml"]));
        Init("bare", settings.Select(setting => setting.Replace("\"", "", StringComparison.Ordinal))).Succeeded();
        Assert.Equal(start.Surveys, Listed(AnalysisFile.Load(folder["bare/analysis.toml"])));
        var pasted = AnalysisFile.Load(folder.Write("pasted.toml", Analysis + string.Join('\n', settings)));
        Assert.Equal(start.Analysis.Surveys.Select(survey => (survey.Year, survey.Estimate)),
            pasted.Surveys.Select(survey => (survey.Year, survey.Estimate)));
        return start;
    }

    public static string Refusal(string table, params string[] settings)
    {
        using var folder = new TempFolder();
        string path = folder.Write("counts.csv", table.Replace(" / ", "\n", StringComparison.Ordinal));
        return CommandLine.Run(["init", folder["a"], "--pups", path,
            .. settings.SelectMany(setting => new[] { "--set", setting })])
            .Refused().Error;
    }

    /// <summary>"North 2001=410~25 2002=432; South 2001=200", with each SE after a tilde. A lone region has no name.</summary>
    public static string Listed(Analysis analysis) => string.Join("; ", analysis.Surveys
        .GroupBy(survey => string.Join('+', survey.Regions.Select(region => analysis.Regions[region])))
        .Select(region => (analysis.Regions.Count > 1 ? $"{region.Key} " : "") + string.Join(' ', region.Select(survey =>
            $"{survey.Year}={survey.Estimate:0.##}" + (survey.Se is { } se ? $"~{se:0.##}" : "")))));
}

/// <summary>What <c>init</c> wrote, and what that comes to.</summary>
internal sealed record Start(Analysis Analysis, string Text)
{
    public string Surveys => NewUser.Listed(Analysis);

    public string[] Codes => Analysis.Warnings.Codes();
}
