using System.Security;
using static Rookery.Files.Tests.MadeWorkbook;

namespace Rookery.Files.Tests;

public sealed class WorkbookReadingTests : IDisposable
{
    private const string Counts = "year,pups,old;2001,410,1;2002,432,2;2003,455,3";
    private const string Script = "</sheets><calcPr fullCalcOnLoad='1'/>";

    private readonly Study study = new();

    public void Dispose() => study.Dispose();

    [Fact]
    public void A_hidden_row_is_read_with_a_warning_or_as_set()
    {
        var read = SurveyTable.Read(Case("hidden"), new());
        var skipped = SurveyTable.Read(Case("hidden"), new() { Hidden = "skip" });
        var kept = SurveyTable.Read(Case("hidden"), new() { Hidden = "read" });

        Assert.Equal(["hidden-rows"], read.Warnings.Codes());
        Study.Says(read.Warnings.Texts(), "line 8");
        Assert.Equal([410, 432, 455, 470, 503, 521], skipped.Rows.Select(row => row.Estimate));
        Assert.Equal((7, 7, 0), (read.Rows.Count, kept.Rows.Count, skipped.Warnings.Count + kept.Warnings.Count));
        Assert.Contains("\"skip\"", Refusal(Of(Counts), new() { Hidden = "yes" }), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("<row r='3'>", "<row r='3' hidden='true'>", "hidden-rows", "line 3", "2001,410,1;2003,455,3")]
    [InlineData("<row r='3'>", "<row r='3' ht='0'>", "hidden-rows", "line 3", "2001,410,1;2003,455,3")]
    [InlineData("<sheetData>", "<cols><col min='3' max='16384' hidden='1'/></cols><sheetData>", "hidden-columns", "C (\"old\").",
        "2001,410;2002,432;2003,455")]
    public void Whatever_is_hidden_is_named_and_can_be_left_out(string old, string text, string code, string place, string left)
    {
        byte[] workbook = Of(Counts).Edit(old, text);

        Assert.Equal([code], Read(workbook).Warnings.Codes());
        Study.Says(Read(workbook).Warnings.Texts(), place);
        Assert.Equal(left, Listed(Read(workbook, new() { Hidden = "skip" })));
    }

    [Fact]
    public void Hidden_rows_and_columns_that_hold_no_data_are_not_mentioned() => Assert.Empty(Read(Of($"A title;{Counts}")
        .Edit("<sheetData><row r='1'>", "<cols><col min='5' max='9' hidden='1'/></cols><sheetData><row r='1' hidden='1'>"))
            .Warnings);

    [Fact]
    public void Hidden_rows_and_columns_are_found_in_the_old_format_too()
    {
        byte[] workbook = Workbooks.Xls(Rows("year,pups,old,ROW.,COL.;2001,410,1;2002,432,2;2003,455,3"));
        Overwrite("ROW.", 0x208, 2, 0, 3, 255, 0, 0, 0x120, 0);
        Overwrite("COL.", 0x7D, 2, 2, 2000, 0, 1, 0);

        Assert.Equal(["hidden-rows", "hidden-columns"], Read(workbook).Warnings.Codes());
        Assert.Equal("2001,410;2003,455", Listed(Read(workbook, new() { Hidden = "skip" })));

        // Turns the record of a label into another kind of record, of the same length.
        void Overwrite(string label, int type, params int[] words)
        {
            int start = workbook.AsSpan().IndexOf(System.Text.Encoding.Unicode.GetBytes(label)) - 13;
            int[] record = [type, 17, .. words];
            foreach (var (index, word) in record.Index()) BitConverter.GetBytes((ushort)word).CopyTo(workbook, start + 2 * index);
        }
    }

    [Fact]
    public void A_hidden_sheet_is_neither_taken_nor_passed_over_in_silence()
    {
        byte[] workbook = Workbooks.Xlsx(("Pups", Rows("year,pups;1990,7")), ("New", Rows(Counts)))
            .Edit("name='Pups'", "name='Pups' state='hidden'", Book);

        Assert.Equal(["hidden-sheet"], Read(workbook, new() { Key = "data.pups" }).Warnings.Codes());
        Assert.Equal(["hidden-sheet"], Read(workbook, new() { Sheet = "1" }).Warnings.Codes());
        Assert.Equal(["hidden-sheet"], Read(Of(Counts).Edit("name=", "state='veryHidden' name=", Book)).Warnings.Codes());
        Assert.Empty(Read(workbook, new() { Sheet = "pups" }).Warnings);
        Assert.Equal(3, Read(workbook).Rows.Count);
    }

    [Fact]
    public void Formulas_that_were_never_worked_out_are_refused_by_cell()
    {
        string removals = string.Join('\n',
            study.Problems($"data.removals = '{Case("xlsxwriter-removals")}'\n[groups]\nGulf = ['West']"));
        string pups = Assert.Throws<InputException>(() => SurveyTable.Read(Case("openxlsx-formula"), new())).Message;

        Assert.Matches("(?s)no saved value, in cell F2.*Ctrl\\+Alt\\+F9.*F11", removals);
        Assert.Matches("(?s)no saved value, in cell C10.*C11", pups);
    }

    [Theory]
    [InlineData("<v>2003</v>", "<f>A3+1</f><v/>", "The cell A4 holds a formula with no saved value.")]
    [InlineData("><v>2003</v>", " t='e'><v>#REF!</v>", "The cell A4 holds the error #REF!.")]
    public void A_broken_year_is_not_taken_for_a_note(string old, string text, string cause) =>
        Assert.Contains(cause, Read(Of(Counts).Edit(old, text)).Problems.Select(problem => problem.Cause));

    [Fact]
    public void A_formula_gives_the_value_that_was_worked_out_even_if_it_is_zero_or_empty()
    {
        byte[] saved = Of(Counts).Edit("<v>410</v>", "<f>1-1</f><v>0</v>").Edit("><v>432</v>", " t='str'><f>\"\"</f><v></v>");
        byte[] supplied = Of(Counts).Edit("<v>410</v>", "<f>400+10</f><v>410</v>").Edit("</sheets>", Script, Book);

        Assert.Equal("2001,0,1;2002,,2;2003,455,3", Listed(Read(saved)));
        Assert.Equal(Listed(Read(Of(Counts))), Listed(Read(supplied)));
        Assert.Equal(["formula-without-value"], Read(saved.Edit("</sheets>", Script, Book)).Warnings.Codes());
    }

    [Fact]
    public void A_percent_sign_that_is_mere_text_gives_the_plain_files_errors()
    {
        var quoted = SurveyTable.Read(Case("pct-quoted"), new()).Rows;

        Assert.Equal(10, quoted.Count);
        Assert.All(quoted, row => Assert.Equal(0.1, row.Cv));
        Assert.Equal(SurveyTable.Read(Case("pct-plain"), new()).Rows.Select(row => row.Cv), quoted.Select(row => row.Cv));
    }

    [Theory]
    [InlineData("0.0%", 0.1, "0.1")]
    [InlineData("0.0\"%\"", 10, "0.1")]
    [InlineData("0\\ \\%", 10.4, "0.104")]
    [InlineData("0.0\" %\";[Red]-0.0\" %\"", 10, "0.1")]
    [InlineData("0.0_%", 10, "10")]
    [InlineData("0\" days\"", 10, "10")]
    [InlineData("[Red]0.00E+00", 10, "10")]
    [InlineData("[$-409]d\\-mmm\\-yy;@", 38000.5, "2004-01-14")]
    [InlineData("yyyy;@", 38000, "2004")]
    public void A_number_is_what_its_format_shows(string format, double value, string shown)
    {
        byte[] workbook = Of($"year,x;2001,{value}").Edit("<c r='B2'", "<c r='B2' s='1'").Edit(null,
            $"<styleSheet><numFmts><numFmt numFmtId='164' formatCode='{SecurityElement.Escape(format)}'/></numFmts>"
            + "<cellStyleXfs><xf numFmtId='9'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>",
            "xl/styles.xml");

        Assert.Equal($"2001,{shown}", Listed(Read(workbook)));
    }

    [Fact]
    public void Strict_Open_XML_is_read()
    {
        var rows = SurveyTable.Read(Case("strict"), new()).Rows;

        Assert.Equal((10, 2000, 1000, 100, 2200), (rows.Count, rows[0].Year, rows[0].Estimate, rows[0].Se, rows[^1].Estimate));
    }

    [Fact]
    public void Shared_rich_text_dates_and_cells_without_references_are_read()
    {
        byte[] workbook = Of("year,site,day").Edit("</sheetData>",
            "<row><c><v>2001</v></c><c t='s'><v>1</v></c><c t='d'><v>2001-11-05T00:00:00</v></c></row></sheetData>").Edit(null,
            "<sst><si/><si><r><t xml:space='preserve'>Seal </t></r><r><t>Rock_x000D_</t></r><rPh><t>no</t></rPh></si></sst>",
            "xl/sharedStrings.xml");

        Assert.Equal("2001,Seal Rock,2001-11-05", Listed(Read(workbook)));
    }

    [Theory]
    [InlineData("content.xml", "OpenDocument")]
    [InlineData("xl/workbook.bin", ".xlsb")]
    [InlineData("counts.csv", "zip archive")]
    public void Other_archives_are_called_what_they_are(string part, string kind) =>
        Assert.Contains(kind, Refusal(Array.Empty<byte>().Edit(null, "x", part)), StringComparison.Ordinal);

    [Theory]
    [InlineData("far-corner", "XFD1048576")]
    [InlineData("far-row-20000", "XFD20000")]
    public void A_stray_cell_far_from_the_table_is_named(string name, string cell) =>
        Assert.Contains($"in the cell {cell}, past", Refusal(File.ReadAllBytes(Case(name))), StringComparison.Ordinal);

    [Fact]
    public void A_far_cell_that_is_only_formatted_is_nothing() =>
        Assert.Equal(10, SurveyTable.Read(Case("empty-styled-cell"), new()).Rows.Count);

    [Fact]
    public void A_merged_rate_holds_for_each_cell()
    {
        File.WriteAllBytes(study.Folder["ice.xlsx"], Of("year,West,East,Isle;2001,0.5,,0.9").Merge("B2:C2"));

        var analysis = study.Load("data.pup_multiplier = 'ice.xlsx'");

        Assert.Equal([("East", 0.5), ("Isle", 0.9), ("West", 0.5)],
            analysis.PupMultipliers.Select(value => (analysis.Regions[value.Region], value.Value)).Order());
    }

    [Theory]
    [InlineData("removals", "", "year,region,pups,adults;2001,West,90,", "C2:D2")]
    [InlineData("removals", "", "year,region,pups;2001,West,2000;2002,West,", "C2:C3")]
    [InlineData("pregnancies", ", ages = 'at_birth'", "year,age,sampled,pregnant;2001,7,9,8;2001,8,,7", "C2:C3")]
    [InlineData("fecundity_estimates", "", "year,estimate,se;2001,0.8,0.1;2002,,0.1", "B2:B3")]
    public void A_merged_count_is_refused_for_its_two_readings(string key, string more, string table, string range)
    {
        File.WriteAllBytes(study.Folder["t.xlsx"], Of(table).Merge(range));

        study.Refuses($"data.{key} = {{ file = 't.xlsx'{more} }}", "t.xlsx:2", $"merged across the cells {range}");
    }

    [Fact]
    public void A_merged_year_is_a_label_and_a_merged_count_of_2000_is_not()
    {
        Assert.Equal("a,b,2001,5;c,d,2001,6", Listed(Read(Of("site,area,year,pups;a,b,2001,5;c,d,,6").Merge("C2:C3"))));
        Assert.Equal("2001,2000;2002,", Listed(Read(Of("year,pups;2001,2000;2002,").Merge("B2:B3"))));
    }

    private static string Case(string name) =>
        Path.Combine(Workspace.Root, "tests", "Rookery.Files.Tests", "Tables", "WorkbookCases", $"{name}.xlsx");

    private static Table Read(byte[] workbook, TableOptions options = null) => TableReader.Read("t.xlsx", workbook, options);

    private static string Refusal(byte[] workbook, TableOptions options = null) =>
        Assert.Throws<InputException>(() => Read(workbook, options)).Message;

    private static string Listed(Table table) =>
        string.Join(';', table.Rows.Select(row => string.Join(',', row.Cells.Select(cell => cell.Text))));
}
