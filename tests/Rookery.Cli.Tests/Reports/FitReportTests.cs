using System.Globalization;
using System.Text.Json;

namespace Rookery.Cli.Tests.Reports;

/// <summary>From an analysis file to the page, through the commands.</summary>
public sealed class FitReportTests : IDisposable
{
    private const string Priors = """
        [priors]
        adult_survival = "beta(95, 5)"
        pup_survival = "beta(14, 6)"
        fecundity = 0.9
        capacity = "gamma(mean = 3000, cv = 0.3)"

        """;

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public async Task The_Canadian_report_leads_with_the_fits_answer_and_can_be_made_again()
    {
        Fit(SmallFit.Analysis, "--seed", "7");

        var (text, figures) = await Browser.Read(temp["fit/report.html"]);

        double total = Number(Rows("estimates.csv").Last(row => row is ["population", "Total", "2007", ..])[3]);
        Assert.Contains($"In 2007 the population is estimated at {Math.Round(total / 1000)},000 seals, pups included", text);
        foreach (string phrase in (string[])["with seed 7", "multiplied by 3", "On turning 3", "1980–1989"])
            Assert.Contains(phrase, text);
        Assert.DoesNotMatch("(?i)simulated|approximate|NaN|Before you use", text);
        Assert.Equal(
            ["population-total", "population", "pups", "pup-survival", "removals", "priors", "pairs",
                "residuals", "predictive-check"], figures);
        Assert.Equal(
            figures.SelectMany(name => new[] { name + ".png", name + ".svg" }).Order(),
            Directory.GetFiles(temp["fit/figures"]).Select(Path.GetFileName).Order());

        string[] files = ["fit/report.html", "fit/figures/pups.png", "fit/derived/growth.csv", "fit/derived/checks.csv"];
        var first = files.Select(file => File.ReadAllBytes(temp[file])).ToList();
        foreach (string file in files) File.Delete(temp[file]);
        CommandLine.Run("report", temp["fit"]).Succeeded();
        Assert.Equal(first, files.Select(file => File.ReadAllBytes(temp[file])));
    }

    [Fact]
    public async Task Awkward_names_stay_text_in_the_page_the_figures_the_tables_and_the_terminal()
    {
        string[] names = ["<script>alert(1)</script>", "=1+1", "[red]", "Île \"A\", Nord"];
        string[] cells = ["<script>alert(1)</script>", "'=1+1", "[red]", "\"Île \"\"A\"\", Nord\""];

        string printed = Fit(Study(names, (_, year) => 500 + 30 * year)).Output;

        var (text, _) = await Browser.Read(temp["fit/report.html"]);
        foreach (var (name, cell) in names.Zip(cells))
        {
            Assert.Contains($"\n{name} ", printed);
            Assert.Contains($"capacity[{name}]", text);
            foreach (string figure in (string[])["pups", "population", "residuals"])
                Assert.Contains(name, ReportWriterTests.Words(temp[$"fit/figures/{figure}.svg"]));
            foreach (string table in (string[])["estimates", "parameters", "derived/growth",
                "derived/priors", "derived/correlations"])
                Assert.Contains($",{cell},", File.ReadAllText(temp[$"fit/{table}.csv"]));
        }
        Assert.Contains("=1+1", ReportWriterTests.Words(temp["fit/figures/predictive-check.svg"]));
        Assert.All(Directory.GetFiles(temp["fit"], "*.csv", SearchOption.AllDirectories)
            .Where(file => !file.Contains("analysis")),
            file => Assert.DoesNotMatch("(?m)(^|,)\"?=", File.ReadAllText(file)));
    }

    [Fact]
    public void A_region_that_fits_badly_is_named_everywhere_even_with_no_report()
    {
        string study = Study(["Steady", "Jumpy"],
            (region, year) => (500 + 30 * year) * (region == 0 || year == 0 ? 1 : year % 2 == 0 ? 1.25 : 0.75));
        const string Warning = "Jumpy: The model fits the surveys badly";

        Assert.Contains(Warning, Fit(study, "--no-report").Error);

        using var run = JsonDocument.Parse(File.ReadAllText(temp["fit/run.json"]));
        Assert.Single(run.RootElement.GetProperty("warnings").EnumerateArray(), warning => warning.GetString().Contains(Warning));
        Assert.Equal([("Jumpy", "TRUE"), ("Steady", "FALSE")], Rows("derived/checks.csv").Select(row => (row[0], row[^2])));
        Assert.False(File.Exists(temp["fit/report.html"]));
        CommandLine.Run("report", temp["fit"]).Succeeded();
        Assert.Equal(2, File.ReadAllText(temp["fit/report.html"]).Split("<main>")[0].Split(Warning).Length);
    }

    [Fact]
    public void A_simulated_approximate_fit_says_so_in_every_figure_and_derived_table()
    {
        Fit(Path.Combine(Workspace.Root, "examples", "uk-grey", "uk-2012-orkney.toml"), "--method", "kalman");

        Assert.Matches(
            "simulated population of Orkney .* \\(approximate 95% interval", File.ReadAllText(temp["fit/report.html"]));
        Assert.All(Directory.GetFiles(temp["fit/figures"], "*.svg"),
            file => Assert.Contains("Simulated data, approximate method", ReportWriterTests.Words(file)));
        Assert.All(Directory.GetFiles(temp["fit/derived"]).SelectMany(file => File.ReadLines(file).Skip(1)),
            line => Assert.Contains("simulated data (approximate fit)", line.Split(',')));
    }

    [Fact]
    public async Task Every_option_in_use_is_drawn_and_described()
    {
        Study(["West", "East", "Isle"], (region, year) => region == 2 && year < 4 ? double.NaN : 500 + 30 * year);
        File.AppendAllText(temp["pups.csv"], "2012,pair,1750,150\n");
        temp.Write("ice.csv", "year,value\n2003,0.8\n2007,0.9\n");
        temp.Write("pregnancies.csv", "year,age,sampled,pregnant\n2001,6,10,9\n2003,9,12,12\n");
        temp.Write("fecundity.csv", "year,estimate,se\n2005,0.88,0.05\n");
        Fit(temp.Write("study.toml", $$"""
            [data]
            pups = "pups.csv"
            pregnancies = { file = "pregnancies.csv", ages = "at_birth" }
            fecundity_estimates = "fecundity.csv"
            pup_multiplier = { file = "ice.csv", region = "East" }
            totals = [{ year = 2005, estimate = 5000, cv = 0.2, regions = "pair" }]
            [groups]
            pair = ["West", "East"]
            [model]
            multiplier_acts = "before_survey"
            year_effects = ["pup_survival"]
            [observations]
            errors = "lognormal"
            width = "precision"
            scale_from_year = 2008
            [covariates.ice]
            rate = "pup_survival"
            values = "ice.csv"
            {{Priors}}
            adult_survival_region_sd = "half_normal(0.2)"
            pup_survival_year_sd = 0.2
            ice_effect = "normal(0, 0.5)"
            precision = "gamma(mean = 100, cv = 0.3)"
            survey_scale = "lognormal(0, 0.1)"
            """));

        var (text, figures) = await Browser.Read(temp["fit/report.html"]);

        Assert.Superset(new HashSet<string> { "fecundity", "pregnancies", "conditions" }, figures.ToHashSet());
        string[] phrases =
        [
            "East + West", "What a survey should find", "The CV of a survey is estimated at", "lognormal errors", "From 2008",
            "before the survey", "The covariate ice", "good and bad years act on pup survival",
            "adult_survival from a common distribution",
            "2 pregnancy samples (binomial)", "1 fecundity estimate (normal errors)", "totals before 2004", "No seal moves",
        ];
        foreach (string phrase in phrases) Assert.Contains(phrase, text);
        Assert.DoesNotMatch(@"NaN|\.\d{8}", text.Split("How the data were read")[0]);
        Assert.Equal(
            ["pregnancy sample", "pregnancy sample", "fecundity estimate"],
            Rows("derived/other_residuals.csv").Select(row => string.Join(' ', row[0].Split(' ')[2..4])).TakeLast(3));
        Assert.InRange(Number(Assert.Single(Rows("derived/survey_cv.csv"))[1]), 0.04, 0.15);
    }

    [Fact]
    public void A_folder_that_is_no_fit_is_refused_and_left_alone()
    {
        temp.Write("notes/report.html", "mine");

        CommandLine.Run("report", temp["notes"]).Refused("not a finished fit");

        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(temp["notes"]))));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private Outcome Fit(string analysis, params string[] more) =>
        CommandLine.Run(["fit", analysis, "--out", temp["fit"], "--replicates", "24", .. more]).Succeeded();

    private IEnumerable<string[]> Rows(string table) =>
        File.ReadLines(temp[$"fit/{table}"]).Skip(1).Select(line => line.Split(','));

    /// <summary>Twelve years of surveys from 2000, with an SE of 60.</summary>
    private string Study(string[] regions, Func<int, int, double> pups)
    {
        var rows = from region in regions.Index()
                   from year in Enumerable.Range(0, 12)
                   where !double.IsNaN(pups(region.Index, year))
                   select $"{2000 + year},\"{region.Item.Replace("\"", "\"\"")}\",{Math.Round(pups(region.Index, year))},60\n";
        temp.Write("pups.csv", "year,region,estimate,se\n" + string.Concat(rows));
        return temp.Write("study.toml", "[data]\npups = \"pups.csv\"\n" + Priors);
    }
}
