using System.Text;

namespace Rookery.Files.Tests;

public sealed class TextGridTests : IDisposable
{
    private const string Kills = "2001\t90\t\n2002\t110\t\n2003\t2040\t\n2004\t130\t20\n2005\t95\t14\n";

    private readonly Study study = new();

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("2001 1610\n2002 1690\n2003 2050\n2004 2080\n2005 2150\n2006 2340\n", 1, 6)]
    [InlineData("2001,2010\n2002,2050\n2003,2049\n", 1, 3)]
    [InlineData("2001,2010\n2002,2050\n", 1, 2)]
    [InlineData("Bay;2001;2010\nBay;2002;2050\nBay;2003;2049\n", 2, 3)]
    public void A_count_that_looks_like_a_year_does_not_make_its_row_the_header(string text, int year, int surveys)
    {
        var columns = new Dictionary<string, string> { ["year"] = $"{year}", ["estimate"] = $"{year + 1}" };

        var rows = SurveyTable.Read(study.Folder.Write("counts.txt", text), new() { Columns = columns }).Rows;

        Assert.Equal(Enumerable.Range(2001, surveys), rows.Select(row => row.Year));
        Assert.Equal(text.TrimEnd().Split('\n').Select(line => double.Parse(line[^4..])), rows.Select(row => row.Estimate));
        if (surveys > 2) Assert.Null(Read(text).HeaderLine);
    }

    [Fact]
    public void Removals_with_no_header_are_read_by_position_and_positions_are_not_ages()
    {
        const string Table = "[data.removals]\nfile = 'kills.txt'\nregion = 'West'\ncolumns.year = 1\n";
        study.Write("kills.txt", Kills);

        study.Refuses(Table, "kills.txt", "data.removals.classes = { pups = 2, adults = 3 }");
        Assert.Equal([(2001, 0, 90), (2002, 0, 110), (2003, 0, 2040), (2004, 0, 130), (2004, 4, 20), (2005, 0, 95),
            (2005, 4, 14)],
            study.Load(Table + "classes = { pups = 2, adults = 3 }")
                .Removals.Select(each => (each.Year, each.Ages.First, (int)each.Animals)));
    }

    [Theory]
    [InlineData("false", null, 3)]
    [InlineData("true", 1, 2)]
    [InlineData("2", 2, 1)]
    public void The_header_is_where_the_setting_says(string setting, int? line, int rows)
    {
        var table = Read("2001,2002\n410,432\n455,470\n", new() { Header = setting });

        Assert.Equal((line, rows), (table.HeaderLine, table.Rows.Count));
    }

    [Fact]
    public void A_header_setting_that_is_no_line_is_refused() =>
        Assert.Contains("counted from 1", Refusal("year,pups\n2001,5\n", new() { Header = "0" }), StringComparison.Ordinal);

    [Theory]
    [InlineData("year,region,estimate,se,notes\n2000,Bay,980,95,\n2004,Bay,1,210,101\n2008,Bay,1400,120,aerial\n", 3, "1,210")]
    [InlineData("year,estimate,se\n2000,980,101\n2002,990,120\n2004,1,050\n", 4, "1,050")]
    [InlineData("year,estimate,se,notes\n2000,1,100,95\n2004,1,210,101\n", 2, "1,100")]
    [InlineData("year,A,B\n2000,11900,\n2002,12,400\n2004,13100,350\n", 3, "12,400")]
    [InlineData("year,value,notes\n2000,1,\n2002,0,9\n", 3, "0,9")]
    public void A_number_split_by_its_comma_is_named(string text, int line, string number)
    {
        var warning = Assert.Single(Read(text).Warnings);

        Assert.Equal(("split-number", $"t.csv, line {line}"), (warning.Code, warning.Place));
        Assert.Contains($"\"{number}\"", warning.Remedy, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("year,estimate,se\n2000,980,101\n2004,1210,120\n2008,1400,130\n")]
    [InlineData("year,A,B\n1990,2,200\n1995,20,210\n2000,100,220\n2005,400,230\n2010,1100,240\n")]
    [InlineData("year,region,estimate,se\n2000,Big,5000,400\n2000,Small,4,100\n2002,Big,5100,410\n2002,Small,6,100\n")]
    [InlineData("year,estimate,notes\n2000,980,\"rough sea,\nas in 1999, and fog\"\n2004,1210,\n")]
    [InlineData("year,estimate,notes\n2000,980,\"see\nSmith, 2004\"\n2004,1210,\n")]
    public void Sound_rows_and_long_remarks_raise_no_warning(string text) => Assert.Empty(Read(text).Warnings);

    [Theory]
    [InlineData("year,region,estimate,se,notes\n2000,Bay,980,80,\n2002,Bay,1100,80,\"rough\n2004,Bay,1210,90,\n"
        + "2006,Bay,1300,90,poor light\"\n2008,Bay,1400,100,\n", "lines 4-5")]
    [InlineData("year;region;pups\n2000;Bay;980\n2002;\";1100\n2004;\";1210\n", "line 4")]
    [InlineData("region,year,pups\nBay,2000,980\n\",2002,1100\n\",2004,1210\n", "line 4")]
    public void Rows_between_stray_quotes_are_named(string text, string lines)
    {
        var warning = Assert.Single(Read(text).Warnings);

        Assert.Equal(("stray-quotes", "t.csv, line 3"), (warning.Code, warning.Place));
        Assert.Contains(lines, warning.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pup_multiplier", "", "year,region,value\n")]
    [InlineData("pup_multiplier", "", "year,ice\n")]
    [InlineData("pup_multiplier", "", "year,West,East\n2001,,NA\n")]
    [InlineData("pup_multiplier", "", "region,2001,2002\n")]
    [InlineData("pregnancies", ", ages = 'at_birth'", "year,age,sampled,pregnant\n")]
    [InlineData("pregnancies", ", ages = 'at_birth'", "year,age,sampled,pregnant\n2001,6,0,0\n")]
    [InlineData("fecundity_estimates", "", "year,estimate,se\n")]
    [InlineData("fecundity_estimates", "", "year,estimate,se\n2001,NA,NA\n")]
    [InlineData("removals", "", "year,region,class,removed\n")]
    [InlineData("removals", ", region = 'West'", "year,0,1+\n")]
    public void A_table_that_holds_nothing_says_so(string key, string more, string text) =>
        Assert.Equal(["empty-table"],
            study.Write("t.csv", text).Load($"data.{key} = {{ file = 't.csv'{more} }}").Warnings.Codes());

    [Theory]
    [InlineData("data.maturity = 't.csv'", "age,mature\n", "empty")]
    [InlineData("data.pups = 't.csv'", "year,region,estimate,se\n", "t.csv")]
    [InlineData("[covariates.ice]\nrate = 'fecundity'\nvalues = 't.csv'", "year,value\n", "has no value")]
    [InlineData("data.distances = 't.csv'\nmodel.movement = 'fitness_distance'", "from,to,distance\n", "no distance between")]
    [InlineData("data.colonies = 't.csv'\nmodel.movement = 'fitness_distance'", "region,lat,lon\n", "has no colony")]
    public void An_empty_table_that_the_model_needs_is_refused(string lines, string text, string cause) =>
        Study.Says(study.Write("t.csv", text).Problems(lines), cause);

    [Theory]
    [InlineData("data.removals = 't.csv'", "year,region,class,removed\n2005,West,1+,9\n", "removals-as-females")]
    [InlineData("data.removals = 't.csv'", "year,region,pups\n2004,West,NA\n2005,West,9\n", "missing-value")]
    [InlineData("data.maturity = 't.csv'", "age,mature\n4,\n5,0.6\n6,1\n", "missing-value")]
    [InlineData("data.maturity = 't.csv'", "age,mature\n5,0.3\n6,0.6\n7,0.9\n", "maturity-past-last-class")]
    [InlineData("data.distances = 't.csv'\nmodel.movement = 'fitness_distance'\n"
        + "[priors]\nmovement_density = 1\nmovement_distance = 1\nmovement_fidelity = 1",
        "from,to,km\nWest,East,90\nWest,Isle,40\nEast,Isle,60\n", "distance-unit")]
    public void A_table_that_may_mean_something_else_has_a_warning(string lines, string text, string code) =>
        Assert.Contains(code, study.Write("t.csv", text).Load(lines).Warnings.Codes());

    [Theory]
    [InlineData("data.distances", "from,to,km\nWest,East,n/a\nWest,Isle,40\n")]
    [InlineData("data.distances", "from,to,distance\n(name),(name),(km)\nWest,Isle,40\n")]
    [InlineData("data.colonies", "region,lat,lon\nWest,NA,NA\nEast,56,-3\n")]
    public void A_first_row_without_numbers_is_not_the_header_of_places(string key, string text) =>
        Assert.Equal(1, Read(text, new() { Key = key }).HeaderLine);

    [Fact]
    public void A_missing_multiplier_is_named()
    {
        var analysis = study.Write("t.csv", "year,region,value\n2001,West,n/a\n2005,East,0.9\n")
            .Load("data.pup_multiplier = 't.csv'");

        Assert.Contains("missing-value", analysis.Warnings.Codes());
        Study.Says(analysis.Warnings.Texts(), "taken as 1, which has no effect: line 2.");
        Assert.Equal(0.9, Assert.Single(analysis.PupMultipliers).Value);
    }

    [Fact]
    public void Too_many_columns_are_refused_at_their_line_but_blank_ones_do_not_count()
    {
        string names = string.Concat(Enumerable.Range(0, Limits.Columns - 1).Select(column => $",x{column}"));
        string blanks = new(',', 16_382);

        Assert.StartsWith("t.csv:1: The table has more than the limit of 2000 columns.", Refusal($"year,pups{names}\n2001,5\n"),
            StringComparison.Ordinal);
        Assert.Equal(["year", "pups"], Read($"year,pups{blanks}\n2001,5{blanks}\n").Header);
    }

    [Fact]
    public void Too_many_rows_are_refused() => Assert.Contains(":200001: The table has more than the limit of 200000 rows.",
        Refusal("year,pups\n" + string.Concat(Enumerable.Repeat("2001,5\n", Limits.Rows))), StringComparison.Ordinal);

    [Fact]
    public void A_guessed_encoding_has_a_warning() => Assert.Equal(["guessed-encoding"],
        TableReader.Read("t.csv", [.. "year,region,pups\n2001,"u8, 0xCE, 0xF1, 0xF2, 0xF0, 0xEE, 0xE2, .. ",5\n"u8])
            .Warnings.Codes());

    private static Table Read(string text, TableOptions options = null) =>
        TableReader.Read("t.csv", Encoding.UTF8.GetBytes(text), options);

    private static string Refusal(string text, TableOptions options = null) =>
        Assert.Throws<InputException>(() => Read(text, options)).Message;
}
