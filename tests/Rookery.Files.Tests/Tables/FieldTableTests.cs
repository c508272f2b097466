namespace Rookery.Files.Tests;

/// <summary>Other people's files, read in place and unedited.</summary>
public class FieldTableTests
{
    private static SurveyTable Surveys(string file, TableOptions options = null) =>
        SurveyTable.Read(Workspace.Shared($"field/{file}"), options);

    private static SurveyRow At(SurveyTable table, int year, string region = null) =>
        table.Rows.Single(row => row.Year == year && (region is null || row.Region == region));

    [Fact]
    public void The_wide_UK_table_equals_its_tidied_copy()
    {
        var wide = Surveys("uk-grey/PupData_1984_2018.txt", new() { Missing = ["-1"] });
        var tidy = Surveys("uk-grey/pups-long.csv");
        Assert.Equal(["North Sea", "Inner Hebrides", "Outer Hebrides", "Orkney"], wide.Regions);
        Assert.Equal(tidy.Rows.Select(row => (row.Year, row.Region, row.Estimate)),
            wide.Rows.Select(row => (row.Year, row.Region, row.Estimate)));
        Assert.Equal(1325, At(wide, 1984, "North Sea").Estimate);
        Assert.Empty(wide.Warnings);
    }

    [Theory]
    [InlineData("gulf", 1966, 900, 2000)]
    [InlineData("shelf", 1997, 25400, 759.6979663)]
    public void A_herd_has_a_file_of_its_own(string herd, int year, double estimate, double se)
    {
        var table = Surveys($"canada-grey-1960-2016/seal-pup-production-{herd}.csv", new() { Region = herd });
        Assert.Equal((estimate, se), (At(table, year, herd).Estimate, At(table, year, herd).Se));
        Assert.DoesNotContain(table.Rows, row => row.Year == 1960);
    }

    [Fact]
    public void A_herd_that_is_the_sum_of_two_others_is_left_out_unless_wanted()
    {
        const string file = "canada-grey-2021/grey_seal_sable_pups.csv";
        var table = Surveys(file);
        Assert.Equal(["sable", "CNS", "gulf"], table.Regions);
        Assert.Equal((76600, 2900), (At(table, 2021, "sable").Estimate, At(table, 2021, "sable").Se));
        Assert.Contains("\"scotian shelf\" is the sum of \"sable\", \"CNS\"", Assert.Single(table.Warnings.Texts()));
        Assert.Equal(3000, At(Surveys(file, new() { WantedRegions = ["Scotian Shelf"] }), 2021, "scotian shelf").Se);
    }

    [Fact]
    public void A_header_in_a_comment_stands_over_tabs_and_spaces()
    {
        var table = Surveys("norway-harpwest/pup_production.dat");
        Assert.True(table.RegionIsUnnamed);
        Assert.Equal((58539, 0.104, 3), (At(table, 1983).Estimate, At(table, 1983).Cv, At(table, 1983).Line));
        Assert.Equal(0.25, At(table, 2007).Cv);
    }

    [Fact]
    public void Years_run_across_with_the_SEs_in_a_second_file()
    {
        var table = Surveys("canada-harp/pup-prod-est-1952.csv",
            new() { SeFile = Workspace.Shared("field/canada-harp/pup-prod-est-se-1952.csv") });
        Assert.Equal((578000, 231200), (At(table, 1952).Estimate, At(table, 1952).Se));
        Assert.Equal(2, table.Inputs.Count);
    }

    [Fact]
    public void A_workbook_gives_its_herds_or_their_total()
    {
        var herds = Surveys("canada-harp/PupProd_v2.xlsx");
        Assert.Equal(["Sgulf", "Ngulf", "Front"], herds.Regions);
        Assert.Equal((4400, 1300), (At(herds, 1990, "Ngulf").Estimate, At(herds, 1990, "Ngulf").Se));

        var total = Surveys("canada-harp/PupProd_v2.xlsx",
            new() { Columns = new Dictionary<string, string> { ["estimate"] = "Total_Npup" } });
        Assert.Equal((645000, 322500), (At(total, 1951).Estimate, At(total, 1951).Se));
    }

    [Fact]
    public void Small_colonies_keep_their_zeros()
    {
        var table = Surveys("us-grey/pupcountsalldatraw_21-final2021.csv");
        Assert.Equal(10, table.Regions.Count);
        Assert.Equal((0, null), (At(table, 1994, "Seal").Estimate, At(table, 1994, "Seal").Se));
        Assert.Equal(3173, At(table, 2011, "Muskeget").Estimate);
    }

    [Theory]
    [InlineData("norway-harpwest/catch_data.dat", "adults", 0, 1411)]
    [InlineData("norway-harpwest/fecundity.dat", "std", 0, 0.04)]
    [InlineData("norway-harpwest/wgharp.ogi", "p3", 4, 0.33)]
    [InlineData("norway-harpwest/wgharp.ogp", "pstop", 0, 1990)]
    [InlineData("canada-grey-1960-2016/seal-ice-survival.csv", "surv_rate", 55, 0.8)]
    [InlineData("canada-grey-1960-2016/seal-removals-gulf.csv", "canpup", 56, 1588)]
    [InlineData("canada-grey-1960-2016/seal-removal-shelf.csv", "science", 3, 293)]
    [InlineData("canada-grey-1960-2016/seal-reproductive.csv", "n sampled", 0, 12)]
    public void The_other_tables_are_read(string file, string column, int row, double value)
    {
        var table = TableReader.Read(Workspace.Shared($"field/{file}"));
        Assert.Equal(value, table.Number(table.Rows[row], table.Require(column).Value));
        Assert.Empty(table.Problems);
        Assert.Empty(table.Warnings);
    }
}
