using Rookery.Files;
using Rookery.Population;
using static Rookery.Cli.Tests.NewUser;

namespace Rookery.Cli.Tests;

/// <summary>Tables whose meaning is easy to mistake, each with its right result.</summary>
public class MeaningCaseTests
{
    private const string Pups = "2001=410 2002=432 2003=455 2004=470 2005=503 2006=521";

    [Theory]
    [InlineData("adults-kept.csv", Pups, "estimate = \"total pups\"")]
    [InlineData("classes-as-regions.csv", Pups, "estimate = \"weaners\"")]
    [InlineData("bad-remedy.csv", Pups, "estimate = \"newborns\"")]
    [InlineData("dates.csv", Pups, "year = \"time\"")]
    [InlineData("sample-size-read.csv", "2001=410~25 2002=432~25 2003=455~25 2004=470~25 2005=503~25 2006=521~25",
        "estimate = \"mean\", se = \"sd\"")]
    [InlineData("other-se.csv", "2001=410~20 2002=432~20 2003=455~20 2004=470~20 2005=503~20 2006=521~20",
        "estimate = \"beach_pup_count\", se = \"beach_pup_count_se\"")]
    [InlineData("thousands.csv", "2001=41000~2500 2003=45200~2500 2005=48000~2500 2007=53300~2500 2009=57000~2500",
        "se_units = \"thousands\"")]
    public void A_table_with_one_reading_is_read_and_init_writes_the_choice(string file, string surveys, string written)
    {
        var start = Starts(Case(file));
        Assert.Equal(surveys, start.Surveys);
        Assert.Contains(written, start.Text);
        Assert.Empty(start.Codes);
    }

    [Theory]
    [InlineData("age-column.csv", Pups, "data.pups.rows.age = \"pup\"")]
    [InlineData("counts-through-a-season.csv", Pups, "data.pups.per_season = \"max\"")]
    [InlineData("short-years.csv", "1981=410 1982=432 1983=455 1984=470 1985=503 1986=521", "data.pups.years_from = 1980")]
    [InlineData("footnotes.csv", "2001=410 2002=432 2003=455 2004=470", "data.pups.footnotes = \"drop\"")]
    [InlineData("sites-in-regions.csv",
        "North 2001=1200 2003=1270 2005=1345 2007=1410; South 2001=410 2003=435 2005=455 2007=485",
        "data.pups.sum_over = \"Site\"")]
    [InlineData("blank-region.csv", "2003=455 2004=470", "+data.pups.region = \"1\"", "data.pups.columns.estimate = \"furs\"")]
    [InlineData("blank-region.csv", "1 2003=455 2004=470; 2 2003=120 2004=131", "data.pups.columns.estimate = \"furs\"",
        "data.pups.skip_rows.area = \"NA\"")]
    [InlineData("blank-region.csv", "2001=410 2002=432 2003=575 2004=601", "data.pups.columns.estimate = \"furs\"",
        "+data.pups.ignore = \"area\"", "data.pups.sum_over = \"area\"")]
    public void The_offered_remedy_gives_the_right_answer(string file, string surveys, params string[] remedies) =>
        Assert.Equal(surveys, Starts(Case(file), remedies).Surveys);

    [Theory]
    [InlineData("age-column.csv", "\"age\"")]
    [InlineData("counts-through-a-season.csv", "\"day\"")]
    [InlineData("sites-in-regions.csv", "\"Site\"")]
    public void Pooling_is_not_offered_where_it_is_wrong_and_is_warned_of_if_chosen(string file, string column)
    {
        string refusal = Refusal(File.ReadAllText(Case(file)));
        Assert.Contains($"differ in {column}", refusal);
        Assert.DoesNotContain("same_year", refusal);
        Assert.Single(refusal.Trim().Split('\n'));
        Assert.Equal(["repeats-pooled"], Starts(Case(file), "+data.same_year = \"keep\"").Codes);
    }

    [Fact]
    public void Sites_may_be_fitted_as_regions() =>
        Assert.Equal(["Alder", "Birch", "Cedar", "Damson", "Elm"],
            Starts(Case("sites-in-regions.csv"), "data.pups.columns.region = \"Site\"").Analysis.Regions);

    [Fact]
    public void A_whole_coast_beside_its_colonies_is_warned_of()
    {
        const string Remedy = "data.regions = [\"Alder\", \"Birch\"]";
        var warning = Assert.Single(Starts(Case("near-total.csv")).Analysis.Warnings);
        Assert.Equal("near-total", warning.Code);
        Assert.Contains(Remedy, warning.Remedy);

        var mended = Starts(Case("near-total.csv"), $"+{Remedy}");
        Assert.Equal(["Alder", "Birch"], mended.Analysis.Regions);
        Assert.Empty(mended.Codes);
    }

    [Fact]
    public void Names_that_differ_only_in_accents_are_warned_of() =>
        Assert.Equal(["accents-differ"], Starts(Case("accents.csv")).Codes);

    [Fact]
    public void A_region_coded_NA_is_asked_about_once()
    {
        Assert.Contains("\"NA\" under \"region\" marks a missing value",
            Assert.Single(Refusal(File.ReadAllText(Case("region-NA.csv"))).Trim().Split('\n')));
        var analysis = Starts(Case("region-NA.csv"), "data.pups.not_missing = \"NA\"").Analysis;
        Assert.Equal(["007", "1", "NA", "TRUE"], analysis.Regions);

        using var folder = new TempFolder();
        foreach (var (name, text) in AnalysisWriter.Files(analysis)) folder.Write(name, text);
        Assert.Equal(Listed(analysis), Listed(AnalysisFile.Load(folder[AnalysisWriter.Files(analysis)[0].Name])));
    }

    [Fact]
    public void A_merged_count_is_a_survey_of_both_regions()
    {
        var start = Starts(Case("merged.xlsx"));
        Assert.Equal($"Alder {Pups}; Birch 2001=820 2002=864 2003=910 2004=940 2005=1006 2006=1042; Alder+Birch 2007=1630",
            start.Surveys);
        Assert.Equal(["merged-count"], start.Codes);
    }

    [Fact]
    public void A_few_tiny_SEs_do_not_stand_for_the_rest()
    {
        Assert.Equal(ErrorWidth.Precision, Starts(Case("filled-errors.csv")).Analysis.SurveyModel.Width);
        Assert.Equal(ErrorWidth.Precision,
            Types("year,pups,se / 2001,900,4 / 2002,950,5 / 2003,990, / 2004,999,").Analysis.SurveyModel.Width);
        Assert.Equal("2001=900~90 2002=400~60", Types("year,pups,se / 2001,900,90 / 2002,400,").Surveys);
    }

    [Fact]
    public void A_choice_that_init_wrote_can_be_changed_in_the_file()
    {
        using var folder = new TempFolder();
        File.Copy(Case("classes-as-regions.csv"), folder["counts.csv"]);
        string text = Starts(folder["counts.csv"]).Text.Replace("estimate = \"weaners\"", "estimate = \"cows\"");
        Assert.Equal(430, AnalysisFile.Load(folder.Write("a.toml", text)).Surveys[0].Estimate);

        // A pasted line lies over the key that the file has.
        Assert.Equal(41,
            AnalysisFile.Load(folder.Write("a.toml", $"data.pups.columns.estimate = \"bulls\"\n{text}")).Surveys[0].Estimate);
    }

    [Fact]
    public void An_analysis_that_names_classes_as_its_regions_still_opens_with_a_warning()
    {
        using var folder = new TempFolder();
        File.Copy(Case("classes-as-regions.csv"), folder["counts.csv"]);
        var analysis = AnalysisFile.Load(folder.Write("a.toml", """
            data.pups = "counts.csv"
            priors = { adult_survival = 0.95, pup_survival = 0.7, fecundity = 0.9, cv = 0.1,
                capacity = { bulls = 99, cows = 999, weaners = 999 } }
            """));
        Assert.Equal(3, analysis.Regions.Count);
        Assert.Contains("not-pups", analysis.Warnings.Codes());
    }
}
