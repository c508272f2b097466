using System.Text;

namespace Rookery.Files.Tests;

public class SurveyTableTests
{
    private static SurveyTable Read(string text, TableOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    private static SurveyTable Read(byte[] bytes, TableOptions options = null) =>
        SurveyTable.From(TableReader.Read("pups.csv", bytes, (options ?? new()) with { Key = "data.pups" }));

    private static string Listed(SurveyTable table) => string.Join("; ", table.Rows.Select(row =>
        $"{row.Year} {row.Region} {row.Estimate}"
        + $"{(row.Se is null ? "" : $" se {row.Se}")}{(row.Cv is null ? "" : $" cv {row.Cv}")}"));

    [Theory]
    [InlineData("year,pups\n2001,\"1,234\"", "2001 pups 1234")]
    [InlineData("year;pups\n2001;1,234", "2001 pups 1234")]
    [InlineData("year;pups;se\n2001;1,234;0,5", "2001 pups 1.234 se 0.5")]
    [InlineData("year;pups;se\n2001;1.234;12,5", "2001 pups 1234 se 12.5")]
    [InlineData("year,pups,se\n2001,2181,173.205", "2001 pups 2181 se 173.205")]
    [InlineData("year pups\n2001 1,234\n2002 2,345", "2001 pups 1234; 2002 pups 2345")]
    [InlineData("year\tpups\n2001\t1 234\n2002\t2 345", "2001 pups 1234; 2002 pups 2345")]
    [InlineData("year,pups,se\n2001,900,100,\n2002,950,120,", "2001 pups 900 se 100; 2002 pups 950 se 120")]
    [InlineData("year,region,pups\n2001,A\0,１２．５", "2001 A 12.5")]
    [InlineData("Table 3\nREGION\t1962\t1963\t1964\nA\t1,25\t\t2,5\nSource: air, 2020", "1962 A 1.25; 1964 A 2.5")]
    [InlineData("sep=;\nyear;pups\n2001;1e3", "2001 pups 1000")]
    [InlineData("year,pups,cv\n2001,10,10.4%", "2001 pups 10 cv 0.104")]
    [InlineData("year,pups,CV (%)\n2001,10,10.4", "2001 pups 10 cv 0.104")]
    [InlineData("year,pups (thousands),se (thousands)\n2001,1.234,0.11", "2001 pups 1234 se 110")]
    [InlineData("season,pups\n2001/02,5\n2002-2003,6", "2001 pups 5; 2002 pups 6")]
    [InlineData("year,pups,ice,lower,upper\n2001,5,0.5,3,8", "2001 pups 5")]
    [InlineData("year,A,A_lower,A_upper,notes\n2001,5,3,8,\"fog; 2 flights\"", "2001 A 5")]
    [InlineData("year,A,se,B,se\n2001,5,1,7,2", "2001 A 5 se 1; 2001 B 7 se 2")]
    [InlineData("year,A,se,B,se.1\n2001,5,1,7,2", "2001 A 5 se 1; 2001 B 7 se 2")]
    [InlineData("year,A,B,se_A,cv_B\n2001,5,7,1,0.2", "2001 A 5 se 1; 2001 B 7 cv 0.2")]
    [InlineData("year,A,B,cv\n2001,5,7,0.2", "2001 A 5 cv 0.2; 2001 B 7 cv 0.2")]
    [InlineData("year,Gulf,Gulf (SE),GulfCV\n2001,5,1,0.2", "2001 Gulf 5 se 1 cv 0.2")]
    [InlineData("year,NE,SE,SW,NW\n2001,5,6,7,8", "2001 NE 5; 2001 SE 6; 2001 SW 7; 2001 NW 8")]
    [InlineData("year,N,S\n2001,5,6", "2001 N 5; 2001 S 6")]
    [InlineData("year,Pup Island,McDonald,Max Bay\n2001,5,6,7", "2001 Pup Island 5; 2001 McDonald 6; 2001 Max Bay 7")]
    [InlineData("year,pups_A,pups_B\n2001,5,6", "2001 A 5; 2001 B 6")]
    [InlineData("year,1,2\n2001,5,6", "2001 1 5; 2001 2 6")]
    [InlineData("year,region,count\n2001,1,5\n2001,2,6", "2001 1 5; 2001 2 6")]
    [InlineData("year,A,B,Total\n2001,5,6,11\nTotal,5,6,11", "2001 A 5; 2001 B 6")]
    [InlineData("year,A,,B,\n,pups,SE,pups,SE\n2001,5,1,7,2", "2001 A 5 se 1; 2001 B 7 se 2")]
    [InlineData(",A,,B,\nyear,pups,SE,pups,SE\n2001,5,1,7,2", "2001 A 5 se 1; 2001 B 7 se 2")]
    [InlineData("year,region,estimate\nyr,name,animals\n2001,A,5\n2002,A,6", "2001 A 5; 2002 A 6")]
    [InlineData("Species:,Grey seal\nUpdated:,2020\n\nyear,pups\n2001,5", "2001 pups 5")]
    [InlineData("Year:,2020\n\nyear,pups\n2001,5", "2001 pups 5")]
    [InlineData("\"An unclosed title\nyear,region,pups\n2001,\"A\",5", "2001 A 5")]
    [InlineData("year,pups\n2001,5\n\nyear,pups\n2002,6\nData from Smith et al., 2020", "2001 pups 5; 2002 pups 6")]
    [InlineData("A B\n2001 5 6\n2002 7 8", "2001 A 5; 2001 B 6; 2002 A 7; 2002 B 8")]
    [InlineData("year region pups\n2001 North Sea 5\n2001 Mt Desert Rock 6", "2001 North Sea 5; 2001 Mt Desert Rock 6")]
    [InlineData("year region pups\n2001 \"A \\\"x\\\"\" 5", "2001 A \"x\" 5")]
    [InlineData("| year | A |\n|---|---|\n| 2001 | 5 |", "2001 A 5")]
    [InlineData("region,2001,2002\nSource Bay,5,6\nMean,5,6", "2001 Source Bay 5; 2002 Source Bay 6")]
    [InlineData("region,X2001,X2002\nA,5,6", "2001 A 5; 2002 A 6")]
    [InlineData("year,2001,2002\npups,5,6\nse,1,2", "2001 pups 5 se 1; 2002 pups 6 se 2")]
    [InlineData("region,what,2001,2002\nA,pups,5,6\n,se,1,2", "2001 A 5 se 1; 2002 A 6 se 2")]
    [InlineData("site,2001,2001 SE,2002,2002 SE\nA,5,1,6,2", "2001 A 5 se 1; 2002 A 6 se 2")]
    [InlineData("year,region,variable,value\n2001,A,estimate,5\n2001,A,se,1", "2001 A 5 se 1")]
    [InlineData("Année;Lieu;Chiots\n2001;A;5\n2001;B;6", "2001 A 5; 2001 B 6")]
    [InlineData("year,region,pups\n2001,North Sea,5\n2002,NORTH_SEA,6", "2001 North Sea 5; 2002 North Sea 6")]
    [InlineData("year,region,pups,se\n2001,A,5,\n2001,A,6,2", "2001 A 5; 2001 A 6 se 2")]
    [InlineData("region,year,pups\n#3 reef,2001,5\nA,2001,6", "2001 #3 reef 5; 2001 A 6")]
    [InlineData("year,region,pups\n2001,A,5\n#2002,A,6", "2001 A 5")]
    [InlineData("region,year,pups\nA,2001,5\n#A,2002,6", "2001 A 5")]
    public void A_table_is_read(string text, string expected) => Assert.Equal(expected, Listed(Read(text)));

    [Theory]
    [InlineData("year;pups\n2001;1.234", 2, "may be 1.234 or 1234. Set data.pups.decimal")]
    [InlineData("year;pups;cv\n2001;12;1,234", 2, "data.pups.decimal")]
    [InlineData("year;pups;se\n2001;2181;173,205", 2, "data.pups.decimal")]
    [InlineData("year;pups\n2001;1.5\n2002;2.5\n2003;3,5", 4, "decimal mark")]
    [InlineData("year,pups\n2001,1,234\n2002,2,345", 2, "Put quotes")]
    [InlineData("year,pups,se\n2001,900,\n2002,1,234,", 3, "Put quotes")]
    [InlineData("year,pups\n2001,many\n2002,5", 2, "\"many\" under \"pups\" is not a number")]
    [InlineData("year,pups\n2001,5\n2002,12*", 3, "not a number")]
    [InlineData("year,pups\n2001,5\n2002,1e999", 3, "not a number")]
    [InlineData("year,pups\n2001,5\n2002,2e9", 3, "limit")]
    [InlineData("year,pups\n2001,5\n20002,6", 3, "not a plausible year")]
    [InlineData("year,pups\n2001,5\n2OO2,6", 3, "not a plausible year")]
    [InlineData("year,pups\n2001,5\n,6", 3, "no year")]
    [InlineData("year,region,pups\n2001,A,5\ntwenty,A,6", 3, "not a plausible year")]
    [InlineData("year,region,pups\n2001,A,5\n2002,,6", 3, "no region")]
    [InlineData("region,year,pups\nA,2001,5\nB,2001,lots", 3, "not a number")]
    [InlineData("region,2001,2002\nA,5,6\nB,lots,few", 3, "not a number")]
    [InlineData("region,2001,20002,2003\nA,5,6,7", 1, "not a plausible year")]
    [InlineData("year,A,B\n2001,5,12*\n2002,6,13*", 2, "not a number")]
    [InlineData("year A B\n2001 5 6\n2002 7", 3, "Write NA")]
    [InlineData("year,pups,cv\n2001,5,12", 2, "percentage")]
    [InlineData("year,Gulf,Golf_se,Sable\n2001,5,1,7", 1, "Did you mean \"Gulf\"?")]
    [InlineData("year,region,pups,count\n2001,A,5,6", 1, "data.pups.columns.estimate")]
    [InlineData("year,A,a\n2001,5,6", 1, "same region")]
    [InlineData("1984,5\n1985,6", null, "no header")]
    [InlineData("year,pups\n", null, "no estimate")]
    [InlineData("\n\n", null, "empty")]
    public void A_table_is_refused(string text, int? line, string phrase)
    {
        var first = Assert.Throws<InputException>(() => Read(text)).Problems[0];
        Assert.Contains(phrase, first.ToString());
        Assert.Equal(("pups.csv", line), (first.File, first.Line));
    }

    [Fact]
    public void Every_problem_is_told_with_its_line()
    {
        var refusal =
            Assert.Throws<InputException>(() => Read("Title\r\ryear,region,pups\r2001,\"A\rB\",x\r84,A,y\r2003,A,1,2\r2004,A,5"));
        Assert.Equal([4, 6, 6, 7], refusal.Problems.Select(problem => problem.Line));
    }

    [Fact]
    public void A_missing_value_is_not_a_zero()
    {
        var table = Read("year,pups,se\n2001,0,0\n2002,-1.0,-1\n2003,NA,4\n2004,-2,", new() { Missing = ["-1"] });
        Assert.Equal("2001 pups 0 se 0; 2004 pups -2", Listed(table));
        Assert.StartsWith("pups.csv, line 4: The SE for 2003 has no estimate, and is skipped.",
            Assert.Single(table.Warnings.Texts()));
    }

    [Fact]
    public void Settings_decide_what_is_in_doubt()
    {
        Assert.Equal("2001 pups 1234", Listed(Read("year;pups\n2001;1.234", new() { Decimal = "," })));
        Assert.Equal("2001 B 6", Listed(Read("year:A:B\n2001:5:6", new() { Separator = ":", Region = "B" })));
        var positions = new Dictionary<string, string> { ["year"] = "1", ["estimate"] = "3", ["se"] = "2" };
        Assert.Equal("1984 pups 50 se 5", Listed(Read("1984,5,50", new() { Columns = positions })));
        var names = new Dictionary<string, string> { ["year"] = "t", ["region"] = "who", ["estimate"] = "y hat" };
        Assert.Equal("1984 A 7", Listed(Read("T,who,count,Y.hat\n1984,A,5,7", new() { Columns = names })));
    }

    [Theory]
    [InlineData(1252, "Île Møre", null)]
    [InlineData(1251, "Белое море", null)]
    [InlineData(1250, "Łeba", "cp1250")]
    public void A_code_page_is_set_or_guessed_with_a_warning_if_it_is_not_Western(int page, string region, string? setting)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(page).GetBytes($"year,region,pups\n2001,{region},5");
        var table = Read(bytes, new() { Encoding = setting });
        Assert.Equal([region], table.Regions);
        Assert.Equal(page == 1251 ? 1 : 0, table.Warnings.Count);
    }

    [Fact]
    public void Names_survive_our_own_output()
    {
        string[] names = ["<script>alert(1)</script>", "=1+1", "[red]", "Île \"A\", Nord", "-x", "@home", "#1", "'t Zand", "a;b"];
        var written = new ResultTable("region", "year", "estimate");
        foreach (string name in names) written.Add(name, 2001, 5);
        Assert.Equal(names, Read(written.ToCsv()).Regions);
        var wide = new ResultTable(["year", .. names]);
        wide.Add([2001, .. names.Select(_ => (object)5)]);
        Assert.Equal(names, Read(wide.ToCsv()).Regions);
    }

    [Fact]
    public void A_sheet_is_found_or_chosen()
    {
        object[][] early = [["year", "A"], [2001, 5]], late = [["year", "A"], [2002, 6]];
        byte[] two = Workbooks.Xlsx(("Early", early), ("Late", late));
        Assert.Contains("data.pups.sheet = \"Early\"", Assert.Throws<InputException>(() => Read(two)).Message);
        Assert.Contains("Did you mean \"Late\"?",
            Assert.Throws<InputException>(() => Read(two, new() { Sheet = "Lat" })).Message);
        Assert.Equal("2002 A 6", Listed(Read(two, new() { Sheet = "late" })));
        Assert.Equal("2002 A 6", Listed(Read(two, new() { Sheet = "2" })));
        Assert.Equal("2002 A 6", Listed(Read(Workbooks.Xlsx(("Removals", early), ("Pup counts", late)))));
    }

    [Fact]
    public void A_broken_formula_is_not_a_missing_survey()
    {
        var refusal =
            Assert.Throws<InputException>(() => Read(Workbooks.Xlsx(("S", [["year", "A"], [2001, 5], [2002, "#REF!"]]))));
        Assert.StartsWith("pups.csv:3: \"#REF!\" under \"A\" is not a number.", refusal.Message);
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        using var folder = new TempFolder();
        string large = folder.Write("large.csv", new string(' ', Limits.FileBytes + 1));
        Assert.Contains("limit of 20 MB", Assert.Throws<InputException>(() => SurveyTable.Read(large)).Message);
        string regions =
            "year,region,pups\n" + string.Concat(Enumerable.Range(0, Limits.Regions + 1).Select(i => $"2001,R{i},5\n"));
        Assert.Contains("limit is 200", Assert.Throws<InputException>(() => Read(regions)).Message);
        Assert.Contains("2000 columns",
            Assert.Throws<InputException>(() => Read("year,A\n2001,5" + new string(',', 3000) + "1")).Message);
        string faults = "year,pups\n" + string.Concat(Enumerable.Repeat("2001,x\n", 500));
        Assert.Contains("400 more problems", Assert.Throws<InputException>(() => Read(faults)).Message);
    }

    [Theory]
    [InlineData("Orkeny", "Orkney")]
    [InlineData("sable", "Sable Island")]
    [InlineData("Zanzibar", null)]
    public void The_nearest_name_is_suggested(string name, string? nearest) =>
        Assert.Equal(nearest, Names.Nearest(name, ["North Sea", "Sable Island", "Orkney"]));

    [Theory]
    [InlineData("Île Verte", "I\u0302LE.VERTE", true)]
    [InlineData("St. John's", "St..John.s", true)]
    [InlineData("Żuławy", "zulawy", true)]
    [InlineData("Area 1.1", "Area 11", false)]
    [InlineData("A+B", "AB", false)]
    public void Names_match_loosely(string a, string b, bool same) => Assert.Equal(same, Names.Same(a, b));
}
