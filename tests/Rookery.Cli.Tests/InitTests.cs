using Rookery.Files;
using Rookery.Population;

namespace Rookery.Cli.Tests;

public sealed class InitTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Written => folder["new/analysis.toml"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_example_with_data_of_its_own_is_the_same_analysis_in_its_new_folder()
    {
        int compared = 0;
        foreach (string path in Directory.GetFiles(Path.Combine(Workspace.Root, "examples"), "*.toml",
            SearchOption.AllDirectories))
        {
            string name = Path.GetFileNameWithoutExtension(path);
            var outcome = CommandLine.Run("init", folder[name], "--example", name);
            if (CommandLine.Run("check", path).ExitCode != 0)
            {
                outcome.Refused();
                Assert.False(Directory.Exists(folder[name]));
                continue;
            }
            outcome.Succeeded();
            AssertSame(AnalysisFile.Load(path), AnalysisFile.Load(folder[$"{name}/analysis.toml"]));
            compared++;
        }
        Assert.True(compared >= 25);
    }

    [Fact]
    public void An_example_takes_its_data_from_a_folder()
    {
        string data = Workspace.Shared("field/canada-grey-1960-2016");
        string path =
            Directory.GetFiles(Path.Combine(Workspace.Root, "examples"), "canada-2007-ice.toml", SearchOption.AllDirectories)[0];
        CommandLine.Run("init", folder["new"], "--example", "canada-2007-ice", "--data-dir", data).Succeeded();
        AssertSame(AnalysisFile.Load(path, new() { DataDir = data }), AnalysisFile.Load(Written));
    }

    [Fact]
    public void The_tutorials_workbook_holds_the_Canadian_data()
    {
        string workbook = Path.Combine(Workspace.Root, "docs/seal-counts.xlsx");
        string example = Path.Combine(Workspace.Root, "examples/canada-grey/canada-2007.toml");
        string[] removals = [$"data.removals.file={workbook}", "data.removals.sheet=Removals"];
        AssertSame(AnalysisFile.Load(example), AnalysisFile.Load(example, new() { Pups = workbook, Set = removals }));
    }

    [Fact]
    public void Own_regions_get_twice_their_largest_count_as_capacity()
    {
        var analysis =
            FromTable("Year;=1+1;=1+1 SE;\"Île \"\"A\"\", Nord\";\"Île \"\"A\"\", Nord SE\"\n2001;100;9;700;60\n2005;150;9;-1;\n",
            "--set", "data.pups.missing=-1");
        Assert.Equal(["=1+1", "Île \"A\", Nord"], analysis.Regions);
        var capacities = analysis.Priors[ParameterNames.Capacity].Groups.Select(group => group.Prior).ToList();
        Assert.Equal([300, 1400], capacities.Select(prior => Math.Round(prior.Mean, 9)));
        Assert.Equal([150, 700], capacities.Select(prior => Math.Round(prior.Sd, 9)));
        Assert.Contains("# THINK: Each mean is twice", File.ReadAllText(Written));
    }

    [Theory]
    [InlineData("year,pups,se\n2001,100,9\n2002,120,9", "Normal SurveySe")]
    [InlineData("year,pups,se\n2001,100,\n2002,120,9", "Normal SurveySe")]
    [InlineData("year,pups,cv\n2001,100,0.1\n2002,120,0.2", "Normal SurveyCv")]
    [InlineData("year,pups\n2001,100\n2002,120", "Normal Precision")]
    [InlineData("year,A,B\n2001,0,50\n2002,3,60", "NegativeBinomial SurveySe")]
    public void The_errors_suit_the_table(string table, string expected)
    {
        var model = FromTable(table).SurveyModel;
        Assert.Equal(expected, $"{model.Family} {model.Width}");
    }

    [Theory, InlineData(2, true), InlineData(6, true), InlineData(7, false)]
    public void A_site_first_counted_as_zero_links_a_few_sites_but_not_many(int sites, bool linked)
    {
        var rows = Enumerable.Range(0, sites).Select(site => $"2001,Site {site},{10 * site}\n2002,Site {site},{10 * site + 3}\n");
        var analysis = FromTable("year,region,pups\n" + string.Concat(rows));
        Assert.Equal(linked ? Movement.Juveniles : Movement.None, analysis.Biology.Movement);
        Assert.Contains(linked ? "must be able to move there" : "a few animals already", File.ReadAllText(Written));
    }

    [Fact]
    public void A_region_first_estimated_as_zero_starts_empty_so_it_links_any_number()
    {
        var rows = Enumerable.Range(0, 7).Select(site =>
            $"2001,Site {site},{100 * site},{site}\n2002,Site {site},{100 * site + 30},9\n");
        Assert.Equal(Movement.Juveniles, FromTable("year,region,pups,se\n" + string.Concat(rows)).Biology.Movement);
    }

    [Fact]
    public void An_example_keeps_its_priors_for_its_own_regions_and_only_its_model_for_others()
    {
        var own = FromTable("year,Orkney\n1984,5000\n1990,7000", "--example", "uk-2012-orkney");
        Assert.Equal((40_000, false), (own.Priors[ParameterNames.Capacity].Groups[0].Prior.Mean, own.Simulated));
        Directory.Delete(folder["new"], recursive: true);
        var other = FromTable("year,Here\n1984,5000\n1990,7000", "--example", "canada-2007");
        Assert.Equal((Breeding.Logistic, 0, 1990), (other.Biology.Breeding, other.Removals.Count, other.LastYear));
    }

    [Fact]
    public void Nothing_is_replaced_and_a_refusal_writes_nothing()
    {
        string table = folder.Write("new/canada-pups.csv", "mine");
        CommandLine.Run("init", folder["new"]).Refused("canada-pups.csv", "not replaced");
        Assert.Equal([table], Directory.GetFileSystemEntries(folder["new"]));

        folder.Write("new/canada-pups.csv", "year,pups\n2001,100\n2002,120");
        CommandLine.Run("init", folder["new"], "--pups", table).Succeeded();
        CommandLine.Run("init", folder["new"], "--pups", table).Refused("analysis.toml", "not replaced");

        string bad = folder.Write("bad.csv", "year,pups\n2001,many\n2002,-1\n2003,100");
        CommandLine.Run("init", folder["other"], "--pups", bad).Refused("bad.csv:2:", "bad.csv:3:", "--set");
        CommandLine.Run("init", folder["other"], "--example", "canada-2070").Refused("Did you mean \"canada-2007\"?");
        Assert.False(Directory.Exists(folder["other"]));
    }

    private static void AssertSame(Analysis expected, Analysis actual)
    {
        Assert.Equal(AnalysisWriter.Files(expected), AnalysisWriter.Files(actual));
        Assert.Equal(expected.Warnings, actual.Warnings);
    }

    private Analysis FromTable(string table, params string[] flags)
    {
        CommandLine.Run(["init", folder["new"], "--pups", folder.Write("counts.csv", table), .. flags]).Succeeded();
        File.Delete(folder["counts.csv"]);
        return AnalysisFile.Load(Written);
    }
}
