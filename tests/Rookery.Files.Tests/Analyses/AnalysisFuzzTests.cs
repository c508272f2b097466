using CsCheck;
using Rookery.Population;

namespace Rookery.Files.Tests;

/// <summary>Properties of an analysis that uses every option at once.</summary>
public sealed class AnalysisFuzzTests : IDisposable
{
    private const string Everything = """
        name = "every \"option\""
        [data]
        regions = [@A, @B, @C]
        first_year = 2000
        last_year = 2009
        same_year = "keep"
        fill_se = { variance_ratio = 3 }
        pups = { file = "pups.csv", missing = [-1, "?"] }
        removals = { file = "removals.csv", sexes = "both", classes = { "1+" = ["cull"] } }
        pregnancies = [{ file = "pregnancies.csv", ages = "at_sampling" },
          { file = "pregnancies.csv", ages = "at_birth", region = "b" }]
        fecundity_estimates = "fecundity.csv"
        maturity = "maturity.csv"
        pup_multiplier = { file = "yearly.csv", region = "pair" }
        colonies = "colonies.csv"
        totals = [{ year = 2004, estimate = 4000, lower = 3200, upper = 5100 },
          { year = 2002, estimate = 900, cv = 0.2, regions = "pair" }]
        [groups]
        a = [@A]
        b = [@B]
        c = [@C]
        pair = [@B, @C]
        [model]
        age_classes = 8
        density_dependence = "pup_survival"
        allow_decline = true
        movement = "fitness_distance"
        count_pups = true
        by_region = ["survival_1_to_2"]
        multiplier_acts = "before_survey"
        year_effects = ["pup_survival", "fecundity"]
        struck_and_lost = { pups = 0.01, older = 0.3 }
        [observations]
        errors = "student_t"
        se_multiplier = 1.5
        scale_from_year = 2004
        pregnancy_errors = "beta_binomial"
        [covariates.ice]
        rate = "adult_survival"
        values = "yearly.csv"
        [priors]
        adult_survival = "0.7 + 0.3 * beta(mean = 0.8, sd = 0.1)"
        adult_survival_region_sd = "half_normal(0.2)"
        survival_1_to_2 = "uniform(0.7, 0.9)"
        pup_survival = { a = 0.7, pair = "beta(14, 6)" }
        fecundity = "beta(mean = 0.85, lower95 = 0.7, upper95 = 0.95)"
        capacity = { b = "lognormal(median = 900, cv = 1)", others = "gamma(mean = 1000, cv = 0.3)" }
        first_pups.c = "normal(40, 30, lower = 0)"
        movement_density = 1
        movement_distance = "exponential(mean = 1)"
        movement_fidelity = 0.5
        ice_effect = "normal(-0.5, 1)"
        pup_survival_year_sd = 0.2
        fecundity_year_sd = "uniform(0, 1)"
        survey_scale = "lognormal(0, 0.1)"
        pregnancy_concentration = 1e22
        [report]
        periods = [[2000, 2004], [2004, 2009]]
        [liu_west]
        particles = 5000
        discount = 1
        """;

    private static readonly string[] AwkwardNames =
    [
        "<script>alert(1)</script>", "=1+1", "[red]", "Île \"A\", Nord", "NA", "-", "2005", "1,234", "1.5", "year", "se",
        "estimate", "others",
        "#7", "'=x", "@home", "a;b", "two  spaces", " padded ", "tab\there", "line\nbreak", "back\\slash", "北海道", "🦭",
        "Grand total",
        "Source", "Note: x", "North + South", "North", "South", "group 1", "St. Kilda", "region", "true", "distance", "value",
        "sex", "*",
    ];

    private static readonly Dictionary<string, string> Tables = new()
    {
        ["pups.csv"] =
            "year,region,estimate,se,cv\n2000,a,500,50,\n2000,b,200.125,,0.1\n2003,a,610,,\n2003,a,590,41.5,\n"
            + "2004,pair,330,30,\n2005,c,66,9,\n2006,c,-1,,\n",
        ["removals.csv"] = "year,region,pups,cull,2-3\n2001,a,10,4.5,0\n2002,c,0,2,1\n2030,b,5,0,0\n",
        ["pregnancies.csv"] = "year,age,sampled,pregnant\n2001,4,10,3\n2003,9,12,11\n",
        ["fecundity.csv"] = "year,region,estimate,se\n2002,c,0.812,0.05\n",
        ["maturity.csv"] = "age,2000,2006\n3,0.1,0\n4,0.5,0.333\n5,1,0.9\n",
        ["yearly.csv"] = "year,value\n2001,0.125\n2002,1\n2003,0\n",
        ["colonies.csv"] = "region,latitude,longitude\na,56,-3\nb,58.2,-7\nc,59,-3.1\nc,59.4,-2.5\n",
    };

    private readonly TempFolder folder = new();

    public AnalysisFuzzTests()
    {
        foreach (var (name, text) in Tables) folder.Write(name, text);
    }

    private static string Plain => Named(["West", "East", "Isle"]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_analysis_loads_back_as_it_was_written_whatever_its_regions_are_called()
    {
        var rotations = AwkwardNames.Select((_, start) => AwkwardNames.Concat(AwkwardNames).Skip(start).Take(3).ToArray());
        foreach (string[] names in rotations.Concat(Seeded.Draw(Gen.Shuffle(AwkwardNames, 3), 30)))
        {
            // A region called "others" takes that key for itself.
            string text = Named(names).Replace("others = \"gamma(mean = 1000, cv = 0.3)\"", "a = 1000, c = 500");
            var error = Record.Exception(() =>
            {
                var analysis = AnalysisFile.Load(folder.Write("all.toml", text));
                Assert.Equal(names, analysis.Regions);
                AnalysisText.AssertRoundTrip(analysis);
            });
            Assert.True(error is null, $"{string.Join(" | ", names)}: {error?.Message}");
        }
    }

    [Fact]
    public void Fuzzed_settings_give_a_sound_analysis_or_a_clear_refusal()
    {
        var value = Seeded.OneOf(
            "0", "1", "-1", "2", "3", "0.5", "2003", "2300", "1e308", "nan", "inf", "true", "\"\"", "\"none\"", "\"a\"",
            "\"pair\"", "\"fecundity\"",
            "\"fitness\"", "\"poisson\"", "\"lognormal\"", "\"weighted_mean\"", "\"yearly.csv\"", "\"pups.csv\"", "\".\"",
            "\"\\u0000\"", "[]", "{}",
            "[[]]", "[{}]", "[1, \"a\"]", "{ a = 1 }", "{ file = 3 }", "1979-05-27", "\"beta(1, 1)\"", "[\"a\", \"a\"]",
            "[\"West\"]");
        int lines = Plain.Split('\n').Length;
        var edit = Gen.Select(Gen.Int[0, lines - 1], Gen.Int[0, 5], value, Gen.Int[0, 200], Gen.Char["[]{}=\"'.,#\\\n é0"]);

        Fuzz(edit.Array[1, 2].Select(edits =>
        {
            string[] text = Plain.Split('\n');
            foreach (var (at, kind, other, column, letter) in edits)
            {
                string line = text[at];
                text[at] = kind switch
                {
                    0 => "",
                    1 => line.Insert(column % (line.Length + 1), $"{letter}"),
                    2 => line[..(column % (line.Length + 1))],
                    _ => $"{line.Split(" = ")[0]} = {other}",
                };
            }
            return ("all.toml", string.Join('\n', text));
        }), 900);
    }

    [Fact]
    public void Fuzzed_cells_give_a_sound_analysis_or_a_clear_refusal()
    {
        folder.Write("all.toml", Plain);
        var cell = Seeded.OneOf(
            "", "NA", "0", "-1", "1", "2.5", "1e9", "1e300", "1999", "2003", "a", "pair", "a + b", "x", "5+", "100", "\n", "1,2");

        Fuzz(Gen.Select(Seeded.OneOf([.. Tables.Keys]), Gen.Int[0, 99], Gen.Int[0, 99], cell, (name, row, column, text) =>
        {
            string[][] cells = [.. Tables[name].TrimEnd().Split('\n').Select(line => line.Split(','))];
            cells[row % cells.Length][column % cells[0].Length] = text;
            return (name, string.Join('\n', cells.Select(line => string.Join(',', line))));
        }), 400);
    }

    [Theory]
    [InlineData("a = ", "[")]
    [InlineData("a = ", "{b=")]
    [InlineData("", "a.")]
    [InlineData("", "#")]
    public void Absurd_nesting_or_size_is_refused(string start, string piece)
    {
        string text = start + string.Concat(Enumerable.Repeat(piece, piece == "#" ? 5_000_000 : 50_000)) + "a = 1";

        Assert.Throws<InputException>(() => AnalysisFile.Load(folder.Write("deep.toml", text)));
    }

    private static string Named(string[] names)
    {
        static string Quoted(string name) =>
            $"\"{string.Concat(name.Select(letter => letter is '"' or '\\' or < ' ' ? $"\\u{(int)letter:X4}" : $"{letter}"))}\"";
        return Everything.Replace("@A", Quoted(names[0])).Replace("@B", Quoted(names[1])).Replace("@C", Quoted(names[2]));
    }

    /// <summary>Sound means that the engine can build the model, and that it survives being written.</summary>
    private void Fuzz(Gen<(string File, string Text)> changes, int count)
    {
        int accepted = 0;
        foreach (var (file, text) in Seeded.Draw(changes, count))
        {
            Analysis analysis = null;
            var refusal = Record.Exception(() =>
            {
                folder.Write(file, text);
                analysis = AnalysisFile.Load(folder["all.toml"]);
            });
            bool clear = refusal is InputException { Problems: [_, ..] problems }
                && problems.All(problem => problem is { File: not null, Cause: not "", Remedy: not "" });
            var fault = analysis is null ? (clear ? null : refusal) : Record.Exception(() =>
            {
                AnalysisText.AssertRoundTrip(analysis);
                if (accepted++ % 4 == 0) _ = new Simulator(analysis);
            });
            Assert.True(fault is null, $"{fault}\nfrom: {string.Join('\n', text.Split('\n').Except(Plain.Split('\n')))}");
            if (Tables.TryGetValue(file, out string original)) folder.Write(file, original);
        }
        Assert.InRange(accepted, count / 20, count - count / 20);
    }
}
