using Rookery.Files;

namespace Rookery.Cli.Tests.Advice;

public sealed class AdviceCommandTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("estimates.csv", "project", "--to", "2015")]
    [InlineData("quota.csv", "quota", "--rule", "n70")]
    [InlineData("survey-value.csv", "survey-value")]
    public void A_folder_and_its_analysis_give_one_answer_on_any_threads_and_keep_the_labels(
        string table, params string[] command)
    {
        temp.Write("removals.csv", "year,region,pups,1+\n2001,North,10,10\n");
        string analysis = Made.File(temp, $"removals = \"removals.csv\"\n{Made.Linear}");
        string[] fitting = ["--method", "kalman", "--set", "data.pups.simulated=true"];
        CommandLine.Run(["fit", analysis, .. fitting, "--no-report", "--out", temp["fit"]]).Succeeded();
        var saved =
            CommandLine.Run([.. command, temp["fit"], "--threads", "1", "--out", temp["saved"]]).Ended(0, "read as females");
        CommandLine.Run([.. command, analysis, .. fitting, "--no-report", "--threads", "3", "--out", temp["direct"]]).Succeeded();

        Assert.Equal(File.ReadAllText(temp[$"saved/{table}"]), File.ReadAllText(temp[$"direct/{table}"]));
        Assert.Contains("SIMULATED data, approximate", saved.Output);
        foreach (string file in Directory.GetFiles(temp["saved"], "*.csv"))
            Assert.All(Made.Csv(file), row => Assert.Equal("simulated data (approximate fit)", row["basis"]));
        Assert.Contains("read as females", File.ReadAllText(temp["saved/report.html"]));
        Assert.Contains("read as females", File.ReadAllText(temp["saved/advice.json"]));
    }

    [Fact]
    public void The_removals_of_a_quota_project_to_its_risk_in_a_model_average()
    {
        foreach (string survival in new[] { "0.55", "0.6" })
        {
            string analysis = Made.File(temp, Made.Linear, survival);
            string[] settings = ["--set", $"priors.pup_survival={survival}", "--set", "model.struck_and_lost=0.3"];
            CommandLine.Run(["fit", analysis, .. settings, "--no-report", "--out", temp[survival]]).Succeeded();
        }
        CommandLine.Run("compare", temp["0.55"], temp["0.6"], "--no-report", "--out", temp["both"]).Succeeded();
        string said = CommandLine.Run(
            "quota", temp["both"], "--rule", "n70", "--level", "60%", "--probability", "0.9", "--years", "10", "--no-report",
            "--out", temp["quota"]).Succeeded().Output;
        Assert.Contains(
            "a chance of 90%, keeps the population above 60% of its largest estimated size in all of the 10 years", said);
        Assert.Contains("recorded animals of both sexes", said);
        Assert.All(Made.Csv(temp["quota/quota.csv"]), row => Assert.Equal(row.Number("quota") / 0.7, row.Number("deaths"), 1e-3));

        CommandLine.Run(
            "project", temp["both"], "--to", "2016", "--removals", "none", "--removals", temp["quota/removals-by-region.csv"],
            "--below", "north=60%", "--out", temp["plan"]).Succeeded();
        var risks = Made.Csv(temp["plan/risk.csv"]).FindAll(row => row["year"] == "2016");
        Assert.Equal(["none", "removals-by-region"], risks.Select(row => row["scenario"]));
        Assert.Equal(0.1, risks[1].Number("probability_by_then"), 4 * Math.Sqrt(2) * risks[1].Number("mcse_by_then"));
    }

    [Fact]
    public void A_plan_is_of_both_sexes_if_the_fit_s_table_was()
    {
        temp.Write("removals.csv", "year,region,1+\n2001,North,10\n");
        string analysis = Made.File(temp, $"removals = {{ file = \"removals.csv\", sexes = \"both\" }}\n{Made.Linear}");
        string plan = temp.Write("plan.csv", "year,region,age 1\n2006,North,100\n");
        double Change(params string[] more)
        {
            CommandLine.Run(
                ["project", analysis, "--to", "2007", "--removals", "none", "--removals", plan, "--no-report", "--overwrite",
                    "--out", temp["out"], .. more]).Succeeded();
            return Made.Csv(temp["out/differences.csv"])[^1].Number("mean");
        }

        // Yearlings do not breed in the next year, and nine in ten would have lived.
        Assert.Equal(-90, Change(), 0.5);
        Assert.Equal(-180, Change("--table", "removals.sexes=females"), 0.5);
    }

    [Fact]
    public void Bad_input_is_refused_and_leaves_no_folder()
    {
        FitFolder.Write(Made.Fit(Made.Analysis(temp, Made.Linear), ess: 100), temp["fit"]);
        string plan = temp.Write("plan.csv", "year,region,pups\n2008,Nort,5\n");
        void Refused(string phrase, string command, params string[] more) =>
            CommandLine.Run([command, temp["fit"], "--out", temp["out"], .. more]).Refused(phrase);

        Refused("from 2007 to 2206", "project", "--to", "2006");
        Refused("plan.csv:2", "project", "--to", "2010", "--removals", plan);
        Refused("absent.csv", "project", "--to", "2010", "--removals", temp["absent.csv"]);
        Refused("no region", "project", "--to", "2010", "--below", "East=5");
        Refused("as in 70%", "project", "--to", "2010", "--below", "0.7");
        Refused("no covariates", "project", "--to", "2010", "--covariate", $"ice={plan}");
        Refused("belongs to no table", "project", "--to", "2010", "--table", "sexes=both");
        Refused("cannot change a finished fit", "project", "--to", "2010", "--set", "data.last_year=2005");
        Refused("Use n70, pbr or stable", "quota", "--rule", "msy");
        Refused("no use for --rmax", "quota", "--rule", "n70", "--rmax", "0.1");
        Refused("--probability takes a number", "quota", "--rule", "n70", "--probability", "80");
        Refused("from 2006 to 2206", "survey-value", "--year", "2001");
        Refused("whole number", "survey-value", "--pregnancy-sample", "2.5");
        Assert.False(Directory.Exists(temp["out"]));
    }
}
