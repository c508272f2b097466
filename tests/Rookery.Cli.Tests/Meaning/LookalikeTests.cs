using Rookery.Files;
using Rookery.Population;
using static Rookery.Cli.Tests.NewUser;

namespace Rookery.Cli.Tests;

/// <summary>Classes that look like regions, places that look like classes, and the errors and units of columns.</summary>
public class LookalikeTests
{
    private const string One = "2001=410", Two = "A 2001=410; B 2001=200";

    [Theory]
    [InlineData("mass")]
    [InlineData("wt")]
    [InlineData("age")]
    [InlineData("temperature")]
    public void An_SD_after_another_quantity_is_asked_about_or_warned_of(string quantity)
    {
        string table = $"year,region,pups,{quantity},sd / 2001,A,410,40.2,4.1";
        Assert.Equal(One, Types(table, "data.pups.ignore = \"sd\"").Surveys);
        Assert.Equal("2001=410~4.1", Types(table, "data.pups.columns.se = \"sd\"").Surveys);
        var old = OldFile(table);
        Assert.Equal("2001=410~4.1", Listed(old));
        Assert.Equal(["error-in-doubt"], old.Warnings.Codes());
    }

    [Theory]
    [InlineData("year,live,dead / 2001,400,10", One, "data.pups.columns.estimate = [\"live\", \"dead\"]")]
    [InlineData("year,site,no. alive,no. dead / 2001,A,400,10", One,
        "data.pups.columns.estimate = [\"no. alive\", \"no. dead\"]")]
    [InlineData("year,who,count / 2001,live,400 / 2001,dead,10", One, "data.pups.sum_over = \"who\"")]
    [InlineData("kind,2001,2002 / live,400, / dead,10,", One, "data.pups.sum_over = \"kind\"")]
    [InlineData("year,beachmasters,breeders,whelps / 2001,30,500,410", One)]
    [InlineData("year,stage I,stage II,stage III / 2001,100,200,110", One,
        "data.pups.columns.estimate = [\"stage I\", \"stage II\", \"stage III\"]")]
    [InlineData("year,Stage1,Stage2 / 2001,300,110", One, "data.pups.columns.estimate = [\"Stage1\", \"Stage2\"]")]
    [InlineData("year,Adults Beach,Pups Beach / 2001,1230,410", One, "data.pups.columns.estimate = \"Pups Beach\"")]
    [InlineData("year,Sable Island pups,Sable Island moult / 2001,410,1230", One)]
    [InlineData("year,Bulls Bay adults,Bulls Bay pups / 2001,1230,410", One)]
    public void Classes_are_not_regions(string table, string surveys, params string[] remedies) =>
        Assert.Equal(surveys, Types(table, remedies).Surveys);

    [Theory]
    [InlineData("year,A,B,dead / 2001,410,200,12", Two)]
    [InlineData("year,A,B,Temperature Bay / 2001,410,200,12", Two)]
    [InlineData("year,A,dead / 2001,410,12", One)]
    [InlineData("year,A,B,SST Bay / 2001,410,200,12", Two)]
    [InlineData("year,A,B,temperature_bay / 2001,410,200,12", Two)]
    public void A_column_of_something_else_beside_regions_is_left_out(string table, string surveys)
    {
        var old = OldFile(table);
        Assert.Equal(surveys, Listed(old));
        Assert.Equal(["column-left-out"], old.Warnings.Codes());
    }

    [Theory]
    [InlineData("pups (tens of thousands)", 41_500)]
    [InlineData("pups in hundreds of thousands", 415_000)]
    [InlineData("pups (x 10 000)", 41_500)]
    [InlineData("pups x10000", 41_500)]
    [InlineData("\"pups (100,000s)\"", 415_000)]
    [InlineData("pups (10k)", 41_500)]
    [InlineData("pups (1e4)", 41_500)]
    [InlineData("pups (x 1 000 000)", 4_150_000)]
    [InlineData("pups (x10)", 41.5)]
    public void A_unit_may_be_any_power_of_ten(string header, double pups)
    {
        var analysis = Types($"year,{header} / 2001,4.15").Analysis;
        Assert.Equal(pups, analysis.Surveys.Single().Estimate);
        Assert.Equal(Types("year,pups / 2001,410").Analysis.Regions, analysis.Regions);
    }

    [Theory]
    [InlineData("pups (x 500)")]
    [InlineData("pups (5k)")]
    [InlineData("pups (dozens)")]
    public void An_unknown_unit_is_asked_about(string header) =>
        Assert.Equal(One, Types($"year,{header} / 2001,410", "data.pups.units = \"ones\"").Surveys);

    [Theory]
    [InlineData("new pups", true)]
    [InlineData("births", true)]
    [InlineData("pups", false)]
    public void Counts_of_new_pups_are_added_up(string header, bool sumComesFirst)
    {
        string table = $"date,{header},se / 2001-06-01,205,12 / 2001-06-11,410,16";
        Assert.Equal("2001=615~20", Types(table, "data.pups.per_season = \"sum\"").Surveys);
        Assert.Equal("2001=410~16", Types(table, "data.pups.per_season = \"max\"").Surveys);
        Assert.Matches(sumComesFirst ? "\"sum\".*\"max\"" : "\"max\".*\"sum\"", Refusal(table));
    }

    [Theory]
    [InlineData("Alder,Birch,Bulls Bay")]
    [InlineData("Alder,Birch,Cows Island")]
    [InlineData("Birch,Cape Adult Bay,Mothers Beach")]
    [InlineData("Bulls Bay,Young Island")]
    [InlineData("Alder,Bulls Bay,Pup Cove")]
    [InlineData("Alder,Birch,Change Islands")]
    [InlineData("ALDER,BULLS BAY,WHELP ROCK")]
    [InlineData("Alder,Plot (10),X10000")]
    public void A_place_is_a_region_in_every_layout(string names)
    {
        string[] regions = names.Split(',');
        int[] counts = [.. regions.Select((_, i) => 400 + 37 * i)];
        string[] tables =
        [
            $"year,{names} / 2001,{string.Join(',', counts)}",
            "year,region,pups" + string.Concat(regions.Zip(counts, (region, count) => $" / 2001,{region},{count}")),
            "region,2001,2002" + string.Concat(regions.Zip(counts, (region, count) => $" / {region},{count},")),
        ];
        foreach (var analysis in tables.SelectMany(table => new[] { OldFile(table), Types(table).Analysis }))
        {
            Assert.Equal(regions, analysis.Regions);
            Assert.Equal(counts, analysis.Surveys.Select(survey => (int)survey.Estimate));
            Assert.Empty(analysis.Warnings);
        }
    }

    [Fact]
    public void A_site_called_Tag_is_not_doubted() => Assert.Empty(Types("year,site,pups / 2001,Alder,410 / 2001,Tag,200").Codes);

    [Fact]
    public void A_name_that_may_be_a_class_can_be_listed_as_a_region() =>
        Assert.Equal("Alder 2001=410; bulls bay 2001=200",
            Types("year,Alder,bulls bay / 2001,410,200", "data.regions = [\"Alder\", \"bulls bay\"]").Surveys);

    [Fact]
    public void A_region_that_does_not_say_pups_beside_one_that_does_is_asked_about_or_warned_of()
    {
        const string Table = "year,Sable pups,Gulf / 2001,410,200";
        Assert.Contains("data.regions = [", Refusal(Table));
        var old = OldFile(Table);
        Assert.Equal([200, 410], old.Surveys.Select(survey => survey.Estimate));
        Assert.Equal(["not-pups"], old.Warnings.Codes());
    }

    [Theory]
    [InlineData("data.regions = ['Ice', 'Cull', 'Nets']")]
    [InlineData("priors.sex_ratio = { Ice = 1.8, others = 2 }")]
    [InlineData("groups.North = ['Ice', 'Cull']")]
    public void A_column_that_the_analysis_names_is_a_region(string line) =>
        Assert.Equal(["Cull", "Ice", "Nets"], OldFile("year,Ice,Cull,Nets / 2001,410,200,90", line).Regions.Order());

    /// <summary>An analysis file that says nothing about its table, as one written for release 1.0 may.</summary>
    private static Analysis OldFile(string table, string line = "")
    {
        using var folder = new TempFolder();
        folder.Write("counts.csv", table.Replace(" / ", "\n", StringComparison.Ordinal));
        return AnalysisFile.Load(folder.Write("a.toml", $$"""
            {{line}}
            data.pups = "counts.csv"
            priors.adult_survival = 0.95
            priors.pup_survival = 0.7
            priors.fecundity = 0.9
            priors.capacity = 1e4
            priors.cv = 0.1
            """));
    }
}
