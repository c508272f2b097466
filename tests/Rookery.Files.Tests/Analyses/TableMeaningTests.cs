using Rookery.Population;

namespace Rookery.Files.Tests;

/// <summary>The settings that say what a table means, in tables other than the pups'.</summary>
public sealed class TableMeaningTests : IDisposable
{
    private readonly Study study = new();

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("year,region,pups (thousands)\n2001,West,0.03", "")]
    [InlineData("year,region,class,catch (thousands)\n2001,West,pups,0.03", "")]
    [InlineData("year,region,pups\n2001,West,0.3", "units = 'hundreds'")]
    [InlineData("year,region,pups\n2001*,West,30a", "footnotes = 'drop'")]
    [InlineData("year,region,code,pups\n2001,West,1,30\n2001,West,2,99", "rows = { code = 1 }")]
    [InlineData("year,region,species,pups\n2001,West,grey,30\n2001,West,ringed,99", "skip_rows = { species = 'ringed' }")]
    [InlineData("date,region,pups\n2001-12-30,West,10\n2002-01-02,West,20", "season_starts = 7")]
    [InlineData("year,region,pups\n01,West,30", "years_from = 1990")]
    [InlineData("year,area,pups\n2001,IVb,30", "ignore = 'area', region = 'West'")]
    [InlineData("year,region,pups\n2001,West,30\n2002,,99", "region = 'West'")]
    public void Removals_are_picked_dated_and_scaled(string table, string keys)
    {
        var analysis =
            study.Write("kills.csv", table).Load($"data.removals = {{ file = 'kills.csv'{(keys == "" ? "" : ", ")}{keys} }}");
        Assert.Equal([(2001, "West", 30.0)],
            analysis.Removals.Select(each => (each.Year, analysis.Regions[each.Region], each.Animals)));
    }

    [Fact]
    public void A_multiplier_may_be_dated_and_in_per_cent()
    {
        var analysis = study.Write("ice.csv", "time,kind,value\n2001-02-01,mean,80\n2001-02-01,sd,5\n2002-02-01,mean,70%")
            .Load("data.pup_multiplier = { file = 'ice.csv', units = 'percent', rows.kind = 'mean' }");
        Assert.Equal([(2001, 0.8), (2002, 0.7)], analysis.PupMultipliers.Select(each => (each.Year, each.Value)).Distinct());
    }

    [Fact]
    public void Pregnancies_are_picked()
    {
        var analysis = study.Write("p.csv", "year,age,lab,sampled,pregnant\n2001,6,ours,20,15*\n2001,6,theirs,30,9")
            .Load("data.pregnancies = { file = 'p.csv', ages = 'at_birth', footnotes = 'drop', rows.lab = 'ours' }");
        Assert.Equal([(20, 15)], analysis.Data.Of<PregnancySample>().Select(sample => (sample.Sampled, sample.Pregnant)));
    }

    [Fact]
    public void Accents_are_compared_across_files()
    {
        study.Write("more.csv", "year,region,estimate,se\n2004,Îsle,50,8");
        Assert.Equal(["accents-differ"], study.Load("data.pups = ['pups.csv', 'more.csv']").Warnings.Codes());
    }

    [Fact]
    public void A_total_beside_its_parts_is_warned_of() => Assert.Equal(["total-left-out"],
        SurveyTable.From(TableReader.Read("p.csv", "year,A,B,Total\n2001,5,6,11"u8.ToArray())).Warnings.Codes());

    [Fact]
    public void A_capacity_with_no_survey_is_warned_of() =>
        Assert.Equal(["capacity-without-survey"],
            study.Write("base.toml", Study.Base + "\ncapacity.Far = 90").Load().Warnings.Codes());

    [Fact]
    public void A_data_folder_without_the_file_is_warned_of()
    {
        using var empty = new TempFolder();
        Assert.Equal(["not-in-data-dir"], study.Load("", new AnalysisOverrides { DataDir = empty.Root }).Warnings.Codes());
    }

    [Theory]
    [InlineData("year,A,B;2001,5,6;2002,13,", "B3:C3", null, "2001 A 5; 2001 B 6; 2002 A + B 13")]
    [InlineData("year,region,pups;2001,A,13;2001,B,", "C2:C3", null, "2001 A + B 13")]
    [InlineData("region,site,2001,2002;N,x,5,13;N,y,6,", "D2:D3", "site", "2001 N 11; 2002 N 13")]
    public void A_merged_count_covers_its_regions_or_sites(string cells, string range, string? site, string expected)
    {
        var table = SurveyTable.From(TableReader.Read("p.xlsx", MadeWorkbook.Of(cells).Merge(range),
            new() { SumOver = site is null ? [] : [site] }));
        Assert.Equal(expected, string.Join("; ", table.Rows.Select(row => $"{row.Year} {row.Region} {row.Estimate}")));
        Assert.Equal(["merged-count"], table.Warnings.Codes());
    }

    [Fact]
    public void A_count_merged_over_years_is_refused()
    {
        byte[] workbook = MadeWorkbook.Of("year,A,B;2001,5,6;2002,7,").Merge("C2:C3");
        Assert.Contains("several years",
            Assert.Throws<InputException>(() => SurveyTable.From(TableReader.Read("p.xlsx", workbook))).Message);
    }
}
