using Rookery.Files;
using Rookery.Numerics;

namespace Rookery.Cli.Tests;

public sealed class PregnancyCommandTests : IDisposable
{
    private const string Header = "year,age,sampled,pregnant\n";
    private const string OneYear = Header + "2001,3.00,40,2\n2001,4E+00,50,9\n2001,5,45,33\n2001,6,38,30\n2001,7+,90,81\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_Canadian_file_gives_the_curve_and_every_table()
    {
        string file = Workspace.Shared("field/canada-grey-1960-2016/seal-reproductive.csv");

        var outcome = CommandLine.Run("pregnancy", file, "--last-year", "2007", "--out", folder["out"]).Succeeded();

        // From R's nls.
        Assert.Contains("maximum of 0.8694 (SE 0.017) and a rate of 2.486 (SE 0.33)", outcome.Output, StringComparison.Ordinal);
        Assert.Contains("Ages are at birth, so the curve is centred at 4.5.", outcome.Output, StringComparison.Ordinal);
        Assert.Equal("", outcome.Error);
        Assert.Equal([1 + 4 * 5, 1 + 7, 1 + 7 * 72, 1 + 2],
            new[] { "rates", "gams", "fitted", "curve" }.Select(name => Lines(name).Length));
        Assert.Contains("no clear evidence of a change", File.ReadAllText(folder["out/report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void The_priors_paste_into_an_analysis_file()
    {
        Run(OneYear, "--no-report").Succeeded();
        string example = Path.Combine(Workspace.Root, "examples", "canada-grey", "canada-2007.toml");

        var analysis = AnalysisFile.Load(
            folder.Write("a.toml", $"extends = '{example}'\n" + File.ReadAllText(folder["out/priors.toml"])));

        foreach (var (name, row) in new[] { "fecundity", "maturation_rate" }.Zip(Lines("curve").Skip(1)))
        {
            Prior prior = analysis.Priors[name].Groups[0].Prior;
            double[] estimate = Array.ConvertAll(row.Split(',')[1..3], double.Parse);
            Assert.Equal(1, prior.Mean / estimate[0], 0.001);
            Assert.Equal(1, prior.Sd / estimate[1], 0.001);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("\n[report]\nperiods = [[2000, 2002]]\n")]
    public void The_printed_lines_paste_at_the_end_of_a_file_that_has_those_priors(string laterSection)
    {
        string printed = Run(OneYear, "--no-report").Succeeded().Output;
        string lines =
            printed[printed.IndexOf("# Paste", StringComparison.Ordinal)..printed.IndexOf("Results", StringComparison.Ordinal)];
        folder.Write("pups.csv", "year,pups,se\n2000,500,50\n2002,560,50\n");
        string file = "[data]\npups = 'pups.csv'\n[priors]\nfecundity = 0.5\nmaturation_rate = 9\nadult_survival = 0.95\n"
            + $"pup_survival = 0.7\ncapacity = 900{laterSection}";

        foreach (string pasted in new[] { lines, File.ReadAllText(folder["out/priors.toml"]) })
        {
            var analysis = AnalysisFile.Load(folder.Write("a.toml", file + pasted));

            Assert.Equal(["prior-replaced", "prior-replaced"], analysis.Warnings.Codes());
            foreach (var (name, row) in new[] { "fecundity", "maturation_rate" }.Zip(Lines("curve").Skip(1)))
                Assert.Equal(1, analysis.Priors[name].Groups[0].Prior.Mean / double.Parse(row.Split(',')[1]), 0.001);
            CommandLine.Run("check", folder["a.toml"]).Ended(0, "in place of the one on line 4");
        }
    }

    [Fact]
    public void One_sample_gives_its_rate_and_says_what_it_cannot_give()
    {
        Run(Header + "2001,8,10,10\n").Ended(0, "Not fitted: f(age)", "No maturation curve", "No prior for maturation_rate");

        Assert.StartsWith("all,8,10,10,1,0.69150", Lines("rates")[1], StringComparison.Ordinal);
        Assert.Contains("fecundity = \"beta(11, 1)\"", File.ReadAllLines(folder["out/priors.toml"]));
        Assert.True(File.Exists(folder["out/report.html"]));
    }

    [Fact]
    public void Flags_choose_ages_years_periods_and_columns()
    {
        const string Table =
            "Jahr;Alter;N;Tragend\n1990;5;10;9\n1995;5;10;8\n1995;5;4;4\n1996;5;-1;-1\n2000;5;10;7\n2005;5;10;1\n";
        Run(Table).Refused("--table columns.age=");

        Run(Table, "--no-report", "--ages", "at_sampling", "--first-year", "1995", "--last-year", "2000",
                "--periods", "1995-1999,2000", "--table", "columns.age=Alter", "--table", "columns.pregnant=4",
                "--table", "missing=-1")
            .Ended(0, "added to the first: line 4.", "repeated-sample");

        Assert.Equal(["all,5,24,19", "1995-1999,5,14,12", "2000-2000,5,10,7"],
            Lines("rates")[1..].Select(row => string.Join(',', row.Split(',')[..4])));
        Assert.Equal("maximum,,,at_sampling,3.5", Lines("curve")[1]);
    }

    [Theory]
    [InlineData(Header + "2001,4,5,6\n2001,5,2.5,1\n", "", "table.csv:2: 6 females are pregnant out of 5.", "table.csv:3:")]
    [InlineData(Header + "2001,4,0,NA\n", "", "holds no females")]
    [InlineData(OneYear, "--last-year 1999", "runs from 2001 to 2001")]
    [InlineData(OneYear, "--ages conception", "at_birth or at_sampling")]
    [InlineData(OneYear, "--periods 2007-2000", "not a period")]
    [InlineData(OneYear, "--table colour=red", "columns.pregnant")]
    public void Bad_input_is_refused_and_leaves_no_folder(string table, string flags, params string[] phrases)
    {
        Run(table, flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Refused(phrases);

        Assert.False(Directory.Exists(folder["out"]));
    }

    private Outcome Run(string table, params string[] flags) =>
        CommandLine.Run(["pregnancy", folder.Write("table.csv", table), "--out", folder["out"], .. flags]);

    private string[] Lines(string table) => File.ReadAllLines(folder[$"out/{table}.csv"]);
}
