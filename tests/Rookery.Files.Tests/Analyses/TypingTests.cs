using System.Text;
using Rookery.Population;

namespace Rookery.Files.Tests;

/// <summary>What people type is read, or gets its own cause and the line as it should be.</summary>
public sealed class TypingTests : IDisposable
{
    private readonly Study study = new();

    public TypingTests() => study.Write("data/new/table.csv", Study.Pups);

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("name = “Bay seals”", "curly", "name = \"Bay seals\"")]
    [InlineData("name = „St John’s“ # ours", "curly", "name = \"St John’s\" # ours")]
    [InlineData("model.movement = ‘none’", "curly", "model.movement = \"none\"")]
    [InlineData("name = \"Bay seals”", "curly", "name = \"Bay seals\"")]
    [InlineData("data.regions = [“West”, \"East”, \"Isle\"]", "curly", "data.regions = [\"West\", \"East\", \"Isle\"]")]
    [InlineData("priors.capacity.“West” = 900", "curly", "priors.capacity.\"West\" = 900")]
    [InlineData("name = \"Bay seals", "closing quote", "name = \"Bay seals\"")]
    [InlineData("name = \"The \"big\" bay\"", "quote inside", "name = \"The \\\"big\\\" bay\"")]
    [InlineData("name = 'St John's'", "quote inside", "name = \"St John's\"")]
    [InlineData("name = Bay seals, 2005", "text goes in quotes", "name = \"Bay seals, 2005\"")]
    [InlineData("priors.fecundity = 0.8 + 0.2 * beta(2, 1)", "in quotes", "priors.fecundity = \"0.8 + 0.2 * beta(2, 1)\"")]
    [InlineData("priors.fecundity = { West = beta(9, 1), others = 0,9 }", "decimal comma",
        "priors.fecundity = { West = \"beta(9, 1)\", others = 0.9 }")]
    [InlineData("model.count_pups = TRUE", "small letters", "model.count_pups = true")]
    [InlineData("model.count_pups = F", "small letters", "model.count_pups = false")]
    [InlineData("model.count_pups = yes", "small letters", "model.count_pups = true")]
    [InlineData("model.struck_and_lost = 5%", "percent sign", "model.struck_and_lost = 0.05")]
    [InlineData("model.struck_and_lost = 10,4 %", "percent sign", "model.struck_and_lost = 0.104")]
    [InlineData("liu_west.thinning_percentile = 95%", "percent sign", "liu_west.thinning_percentile = 95")]
    [InlineData("priors.fecundity = 0,950", "decimal comma", "priors.fecundity = 0.95")]
    [InlineData("priors.fecundity = .9", "each side of a point", "priors.fecundity = 0.9")]
    [InlineData("priors.capacity.West = 20\u00a0000", "thousands", "priors.capacity.West = 20000")]
    [InlineData("priors.capacity.West = 1,200,000", "thousands", "priors.capacity.West = 1200000")]
    [InlineData("data.pups.missing = −1", "minus", "data.pups.missing = -1")]
    [InlineData("data.pups.missing = NA", "in quotes", "data.pups.missing = \"NA\"")]
    [InlineData("data.last_year = 2005L", "R's L", "data.last_year = 2005")]
    [InlineData("data.last_year <- 2005", "<-", "data.last_year = 2005")]
    [InlineData("data.last_year: 2005", "set with =", "data.last_year = 2005")]
    [InlineData("data.last_year == 2005;", "one =", "data.last_year = 2005")]
    [InlineData("data.last year = 2005", "joined by _", "data.last_year = 2005")]
    [InlineData("data.last_year\u00a0= 2005", "no-break space (U+00A0)", "data.last_year = 2005")]
    [InlineData("\u200bdata.last_year = 2005\u00a0", "invisible", "data.last_year = 2005")]
    [InlineData("data.last_year ＝ 2005", "full-width", "data.last_year = 2005")]
    [InlineData("data.last_year = 2005 // so far", "starts with #", "data.last_year = 2005 # so far")]
    [InlineData("name 'Bay'", "= is missing", "name = 'Bay'")]
    [InlineData("data.last_year 2005", "= is missing", "data.last_year = 2005")]
    [InlineData("data.regions = ('West', 'East')", "square brackets", "data.regions = ['West', 'East']")]
    [InlineData("priors.fecundity ~ beta(9, 1)", "set with =", "priors.fecundity = \"beta(9, 1)\"")]
    [InlineData("data.regions <- c(\"West\", \"East\")", "c()", "data.regions = [\"West\", \"East\"]")]
    [InlineData("model.struck_and_lost = list(pups = 1%, older = 0.05)", "list()",
        "model.struck_and_lost = {pups = 0.01, older = 0.05}")]
    [InlineData("data.regions = West, East", "square brackets", "data.regions = [\"West\", \"East\"]")]
    [InlineData("data.regions = \"West\", \"East\"", "square brackets", "data.regions = [\"West\", \"East\"]")]
    [InlineData("data.regions = [\"West\" \"East\"]", "comma is missing", "data.regions = [\"West\", \"East\"]")]
    [InlineData("data.regions = [\"West\"; \"East\"", "closing ]", "data.regions = [\"West\", \"East\"]")]
    [InlineData("groups.Two Bays = ['West', 'East']", "goes in quotes", "groups.\"Two Bays\" = ['West', 'East']")]
    [InlineData("report.periods = c(2000:2002, 2003–2005)", "first and last", "report.periods = [[2000, 2002], [2003, 2005]]")]
    [InlineData("[model", "closing bracket", "[model]")]
    [InlineData("model:", "square brackets", "[model]")]
    [InlineData("data.pups = \"data\\new\\table.csv\"", "backslash", "data.pups = \"data/new/table.csv\"")]
    [InlineData("data.pups = { file = \".\\data\\new\\table.csv\" }", "backslash",
        "data.pups = { file = \"./data/new/table.csv\" }")]
    [InlineData("data.pups = data\\new\\table.csv", "in quotes", "data.pups = \"data/new/table.csv\"")]
    public void A_slip_gets_its_cause_and_a_line_that_loads(string typed, string cause, string mended)
    {
        string problem = Assert.Single(study.Problems($"{typed}\n[observations]\nse_multiplier = 1"));

        Assert.StartsWith("study.toml:2: ", problem, StringComparison.Ordinal);
        Assert.Contains(cause, problem, StringComparison.Ordinal);
        Assert.EndsWith($" Write: {mended}", problem, StringComparison.Ordinal);
        Assert.NotEmpty(study.Load(mended).Surveys);
    }

    [Theory]
    [InlineData("priors.capacity.West = 20,000",
        "write: priors.capacity.West = 20000   If it is a decimal mark, write: priors.capacity.West = 20")]
    [InlineData("priors.capacity.West = 20 thousand", "Write one number in full")]
    [InlineData("data.pups = \"C:\\Users\\me\\pups.csv\"", "Write: data.pups = \"C:/Users/me/pups.csv\"")]
    [InlineData("data.pups = \"\\\\nas\\team\\new.csv\"", "Write: data.pups = \"//nas/team/new.csv\"")]
    [InlineData("Note: from the report of 2005", "If it is a comment, write: # Note: from the report of 2005")]
    [InlineData("data.last_year = 2005/06", "not one plain number")]
    [InlineData("data.last_year = NA", "delete it")]
    [InlineData("data.last_year =", "has no value")]
    [InlineData("data.last_year = '2005'", "Write: last_year = 2005")]
    [InlineData("model.count_pups = 'TRUE'", "Write: count_pups = true")]
    [InlineData("model.count_pups = 1", "Write: count_pups = true")]
    [InlineData("model.struck_and_lost = '5%'", "Write: struck_and_lost = 0.05")]
    [InlineData("priors.fecundity = 'beta(27,25; 1,43)'", "Write: \"beta(27.25, 1.43)\"")]
    [InlineData("priors.fecundity = 'beta(mean = 0,9, sd = 0,02)'", "Write: \"beta(mean = 0.9, sd = 0.02)\"")]
    [InlineData("priors.capacity.West = 'gamma(mean = 20 000, cv = 0.5)'", "Write: \"gamma(mean = 20000, cv = 0.5)\"")]
    public void A_value_in_doubt_gets_what_can_be_said(string typed, string remedy) =>
        study.Refuses(typed, "study.toml:2", remedy);

    [Fact]
    public void Every_slip_is_named_at_its_own_line_and_sound_lines_are_left_alone()
    {
        string[] problems = study.Problems("""
            name = "“Bay”, it's #1" # a “remark”
            [data]
            pups = [
              { file = 'data\new\table.csv', missing = [-1, 0x10] }, # first
              { file = “pups.csv” },
            ]
            source = '''
            x <- TRUE'''
            last_year = 2_005
            [model]
            count_pups = True
            """);

        Assert.Equal(["study.toml:6:", "study.toml:12:"], problems.Select(problem => problem.Split(' ')[0]));
        Assert.EndsWith("Write: { file = \"pups.csv\" },", problems[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("'data\\new\\table.csv'")]
    [InlineData("\"data\\\\new\\\\table.csv\"")]
    public void Backslashes_that_TOML_keeps_are_read(string path) =>
        Assert.Equal(7, study.Load($"data.pups = {path}").Surveys.Count);

    [Fact]
    public void A_heading_may_come_again_but_a_key_may_not()
    {
        Assert.Equal(2004, study.Load("[data]\nfirst_year = 2000\n[model]\n[data]\nlast_year = 2004").LastYear);
        study.Refuses("[data]\nlast_year = 2005\n[data]\nlast_year = 2004", "study.toml:5", "set twice: here, and on line 3");
        study.Refuses("[priors]\nfecundity = 0.9\nfecundity = 0.8", "study.toml:4", "set twice: here, and on line 3");
        study.Refuses("[data.totals]\nyear = 2000\n[data.totals]\nyear = 2003", "study.toml:5", "[[data.totals]]");
        study.Refuses("[data]\npups = 'pups.csv'\n[data.pups]\nmissing = -1", "study.toml:4", "pups.file = \"pups.csv\"");
    }

    [Fact]
    public void A_later_heading_of_priors_replaces_those_that_it_names()
    {
        var analysis = study.Load(
            "[priors]\nfecundity = { West = 0.7, others = 0.8 }\npup_survival = 0.6\n[priors]\nfecundity = 0.9");

        Assert.Equal((0.9, 0.6), (Mean(analysis, "fecundity"), Mean(analysis, "pup_survival")));
        Assert.Equal(["prior-replaced"], analysis.Warnings.Codes());
    }

    [Theory]
    [InlineData("model.struck_and_lost=5%", "model.struck_and_lost = 0.05")]
    [InlineData("model.struck_and_lost=0,05", "model.struck_and_lost = 0.05")]
    [InlineData("model.struck_and_lost=c(pups=1%, older=0,05)", "model.struck_and_lost = { pups = 0.01, older = 0.05 }")]
    [InlineData("liu_west.thinning_percentile=95%", "liu_west.thinning_percentile = 95")]
    [InlineData("model.count_pups=T", "model.count_pups = true")]
    [InlineData("model.count_pups = TRUE", "model.count_pups = true")]
    [InlineData("name=“T”", "name = 'T'")]
    [InlineData("name=no", "name = 'no'")]
    [InlineData("“priors.fecundity=beta(9, 1)”", "priors.fecundity = 'beta(9, 1)'")]
    [InlineData("priors.capacity.“West”=20 000", "priors.capacity.West = 20000")]
    [InlineData("priors.fecundity=beta(mean = 90%, sd = 2%)", "priors.fecundity = 'beta(mean = 0.9, sd = 0.02)'")]
    [InlineData("priors.fecundity=1 − 0.2 + 0.1 × beta(2, 1)", "priors.fecundity = '1 - 0.2 + 0.1 * beta(2, 1)'")]
    [InlineData("data.regions=c(\"West\", \"East\")", "data.regions = ['West', 'East']")]
    [InlineData("data.regions=c(West, East)", "data.regions = ['West', 'East']")]
    [InlineData("data.regions=[“West”, “East”]", "data.regions = ['West', 'East']")]
    [InlineData("model.by_region=fecundity,pup_survival", "model.by_region = ['fecundity', 'pup_survival']")]
    [InlineData("report.periods=2000-2002,2003:2005", "report.periods = [[2000, 2002], [2003, 2005]]")]
    public void On_the_command_line_a_slip_with_one_reading_is_read(string typed, string meant) =>
        Assert.Equal(Text(study.Load(meant)), Text(study.Load("", typed)));

    [Fact]
    public void A_path_in_quotes_on_the_command_line_keeps_its_backslashes() =>
        Assert.Equal(7, study.Load("", $"data.pups=\"{study.Folder.Root}/data\\new\\table.csv\"").Surveys.Count);

    [Theory]
    [InlineData("data.last_year=2,005", "Write: data.last_year=2005")]
    [InlineData("priors.capacity.West=20,000", "write: \"20000\"   If it is a decimal mark, write: \"20.000\"")]
    [InlineData("priors.capacity={West = 20,000}", "write: priors.capacity={West = 20000}")]
    [InlineData("data.last_year<-2005", "Write: --set \"data.last_year=2005\"")]
    [InlineData("data.regions=[West,", "closing ]")]
    public void On_the_command_line_a_slip_in_doubt_is_refused(string typed, string remedy) =>
        Assert.Contains(remedy, Assert.Single(study.Problems("", typed)), StringComparison.Ordinal);

    [Theory]
    [InlineData("priors.capacity.West = 20.000", "point-in-count")]
    [InlineData("priors.capacity.West = 'gamma(mean = 20.000, cv = 0.5)'", "point-in-count")]
    [InlineData("data.totals = { year = 2003, estimate = 3.500, cv = 0.1 }", "point-in-count")]
    [InlineData("data.totals = { year = 2003, estimate = 3500, lower = 2000, upper = 3900 }", "total-leans-left")]
    [InlineData("priors.movement = 2", "unused-prior")]
    public void A_value_that_may_not_be_meant_has_a_warning(string line, string code) =>
        Assert.Contains(code, study.Load(line).Warnings.Codes());

    [Fact]
    public void A_shape_with_three_decimals_is_no_count() =>
        Assert.Empty(study.Load("priors.capacity.West = 'gamma(shape = 4.125, scale = 500)'").Warnings);

    [Fact]
    public void Any_plain_text_is_read_and_a_document_is_called_one()
    {
        File.WriteAllBytes(study.Folder["wide.toml"], Encoding.Unicode.GetBytes(Study.Base + "\r\n\u001a"));
        study.Write("word.toml", "{\\rtf1\\ansi [data]}");

        Assert.Equal(7, AnalysisFile.Load(study.Folder["wide.toml"]).Surveys.Count);
        Assert.Contains("not plain text",
            Assert.Throws<InputException>(() => AnalysisFile.Load(study.Folder["word.toml"])).Message);
    }

    [Fact]
    public void Any_run_of_marks_is_read_or_refused()
    {
        string[] pieces = [.. "\"'“”‘[]{}(),;=.:#%\\ \n\u00a0＝［~".Select(mark => $"{mark}"), "c(", "<-", "\"\"\"", "//", "1", "a",
            "regions",
            "file", "periods", "name = ", "data.regions = "];
        var random = new CsCheck.PCG(5, 11);
        int refused = 0;
        for (int trial = 0; trial < 30_000; trial++)
        {
            string text = string.Concat(Enumerable.Range(0, 1 + (int)random.Next(12))
                .Select(_ => pieces[random.Next((uint)pieces.Length)]));
            var origin = new Origin("a.toml", null, 0, "");
            var error = Record.Exception(() =>
            {
                CommandLineSettings.Apply(Setting.Table(origin), new() { Set = [$"data.regions={text}", text] }, new());
                TomlSettings.Parse(trial % 2 == 0 ? text : $"file = {text}", origin);
            });
            Assert.True(error is null or InputException, $"{text}\n{error}");
            if (error is not null) refused++;
        }
        Assert.InRange(refused, 15_000, 29_900);
    }

    private static double Mean(Analysis analysis, string name) => Assert.Single(analysis.Priors[name].Groups).Prior.Mean;

    private static string Text(Analysis analysis) => AnalysisWriter.Files(analysis)[0].Text;
}
