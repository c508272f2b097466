namespace Rookery.Files.Tests;

public class ManualTests
{
    private static string Page(string name) => File.ReadAllText(Path.Combine(Workspace.Root, "docs", name));

    [Fact]
    public void The_manual_lists_every_key()
    {
        string page = Page("analysis-file.md") + Page("tables.md");
        string[] keys =
        [
            .. AnalysisKeys.Top, .. AnalysisKeys.Data, .. AnalysisKeys.Model, .. AnalysisKeys.Observations,
                .. AnalysisKeys.Report,
            .. AnalysisKeys.LiuWest, .. AnalysisKeys.Table, .. AnalysisKeys.Total, .. SurveySettings.Keys, .. RemovalTable.Keys,
            .. PregnancySampleFormat.Keys, .. MaturityTable.Keys, .. CovariateSettings.Keys, .. PriorNames.Plain,
        ];

        Assert.All(keys, key => Assert.Matches($"[`\\[\\n]{key}[`\\]. ]", page));
    }

    [Fact]
    public void The_manuals_first_file_loads()
    {
        using var folder = new TempFolder();
        folder.Write("pups.csv",
            "year,region,estimate,se\n2000,Sable Island,900,90\n2000,Gulf,500,50\n2007,Gulf,600,60\n2007,Sable Island,1900,90\n");
        folder.Write("harvest.csv", "year,region,class,removed\n2006,Gulf,pups,20\n");

        var analysis = AnalysisFile.Load(folder.Write("first.toml", Page("analysis-file.md").Split("```")[1]["toml".Length..]));

        Assert.Equal((2007, 0), (analysis.LastYear, analysis.Warnings.Count));
    }
}
