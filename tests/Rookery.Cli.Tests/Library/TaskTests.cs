using System.Globalization;
using Rookery.Files;

namespace Rookery.Cli.Tests;

/// <summary>A program that calls a task gets what the command gives, with no folder.</summary>
public sealed class TaskTests : IDisposable
{
    private static readonly AnalysisOverrides Early = new() { Set = ["data.last_year=1990", "report.periods="] };
    private static readonly FitRequest Small = new() { Overrides = Early, Replicates = SmallFit.Replicates, NoReport = true };
    private static readonly Lazy<FitResult> Fitted = new(() => Tasks.Fit(SmallFit.Analysis, Small));
    private static readonly string[] Quick = [.. SmallFit.Settings[..4], "--method", "kalman", "--ess", "100", "--no-report"];

    private readonly TempFolder temp = new();

    private static FitResult Fit => Fitted.Value;

    private static RetroRequest Retro =>
        new() { Overrides = Early, Method = FitMethod.Kalman, Ess = 100, Peels = 2, NoReport = true };

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_fit_has_the_tables_of_the_command() =>
        AssertAsCommand(Fit, ["fit", SmallFit.Analysis, .. SmallFit.Settings], "draws");

    [Fact]
    public void Advice_from_a_fit_in_memory_is_that_from_its_folder()
    {
        string[] common = [Saved(Fit, "fit"), "--paths", "1000", "--no-report"];
        string plan = temp.Write("plan.csv", "year,region,class,removed\n1991,Sable Island,pups,9000\n");
        var future = Tasks.Project(Fit, new() { To = 1995, Paths = 1000, Scenarios = ["none", plan], Below = ["70%"] });
        AssertAsCommand(
            future, ["project", .. common, "--to", "1995", "--removals", "none", "--removals", plan, "--below", "70%"]);
        Assert.Equal(["none", "plan"], future.Scenarios.Select(scenario => scenario.Name));
        Assert.True(future.Scenarios[1].LastTotal.Mean < future.Scenarios[0].LastTotal.Mean);

        var quota = Tasks.Quota(Fit, new() { Rule = ManagementRule.N70, Years = 5, Paths = 1000 });
        AssertAsCommand(quota, ["quota", .. common, "--rule", "n70", "--years", "5"]);
        var table = quota.Tables["quota"];
        Assert.Equal(table.Numbers("quota"), quota.Regions.Append(quota.WholePopulation).Select(area => area.Animals));
        Assert.Equal(table[table.RowCount - 1, "sum_of_regions"], quota.SumOfRegions);

        var value = Tasks.SurveyValue(Fit, new() { Paths = 1000, TotalCvs = [0.1] });
        AssertAsCommand(value, ["survey-value", .. common, "--total-cv", "0.1"]);
        Assert.Equal(value.Tables["survey-value"].Numbers("narrowing"), value.Surveys.Select(survey => survey.Narrowing));

        AssertAsCommand(Tasks.Sensitivity(Fit), ["sensitivity", common[0], "--no-report"]);
    }

    [Fact]
    public void An_average_in_memory_gives_the_advice_of_its_folder()
    {
        var other = Tasks.Fit(
            SmallFit.Analysis, Small with { Overrides = new() { Set = [.. Early.Set, "name=other", "priors.sex_ratio=1.8"] } });
        var average = Tasks.Compare([Fit, other]);
        Assert.True(average.IsAverage);
        Assert.Equal(1, average.Models.Sum(model => model.Weight.Value), 9);
        AssertAsCommand(average, ["compare", Saved(Fit, "a"), Saved(other, "b"), "--no-report"], "models/");
        AssertAsCommand(
            Tasks.Project(average, new() { To = 1995, Paths = 1000 }),
            ["project", temp["out-compare"], "--to", "1995", "--paths", "1000", "--no-report"]);
        Assert.Throws<InputException>(() => Tasks.Sensitivity(average));
    }

    [Fact]
    public void Studies_in_memory_in_parts_and_read_back_are_those_of_the_command()
    {
        var whole = Tasks.Retro(SmallFit.Analysis, Retro);
        AssertAsCommand(whole, ["retro", SmallFit.Analysis, .. Quick, "--peels", "2"]);
        var part = Tasks.Retro(SmallFit.Analysis, Retro with { Part = "1/2", Out = temp["parts/1"] });
        Assert.Equal("1/2", part.Part);
        Assert.Throws<InvalidOperationException>(() => part.MohnsRho);
        Tasks.Retro(SmallFit.Analysis, Retro with { Part = "2/2", Out = temp["parts/2"] });
        var again = Tasks.Retro(SmallFit.Analysis, Retro with { Out = temp["out-retro"], Resume = true });
        Assert.True(again.WasFinished);
        foreach (var same in new[] { again, (RetroResult)Tasks.Merge([temp["parts/*"]]) })
        {
            Assert.Equal((whole.MohnsRho, 2), (same.MohnsRho, same.Peels));
            Assert.Equal(whole.Warnings, same.Warnings);
            Assert.All(whole.Tables, table => Assert.Equal(table.Value.ToCsv(), same.Tables[table.Key].ToCsv()));
        }

        var request = new CalibrationRequest { Overrides = Early, Method = FitMethod.Kalman, Ess = 100, Series = 2 };
        var calibration = Tasks.Calibrate(SmallFit.Analysis, request);
        AssertAsCommand(calibration, ["calibrate", SmallFit.Analysis, .. Quick, "--series", "2"]);
        var read = Tasks.Calibrate(SmallFit.Analysis, request with { Out = temp["out-calibrate"], Resume = true });
        Assert.Equal((true, calibration.Passed, 2), (read.WasFinished, read.Passed, read.Series));
        Assert.All(calibration.Tables, table => Assert.Equal(table.Value.ToCsv(), read.Tables[table.Key].ToCsv()));
    }

    [Fact]
    public void A_started_analysis_can_be_checked_simulated_and_fitted()
    {
        var started = Tasks.Init(new() { Folder = temp["seals"], Overrides = Early });
        var check = Tasks.Check(started.File);
        Assert.Equal(check.Analysis.Regions, check.Tables["surveys"].Texts("region"));
        var simulation = Tasks.Simulate(check.Analysis, new() { Seed = 3 });
        AssertAsCommand(simulation, ["simulate", started.File, "--seed", "3"], "data/", "pups", "removals");
        var fit = Tasks.Fit(simulation.Analysis, new() { Method = FitMethod.Kalman, Ess = 100 });
        Assert.True(fit.Posterior.Analysis.Simulated);
        Assert.InRange(fit.LastTotal.Mean / simulation.TruePopulation, 0.5, 2);
    }

    [Fact]
    public void Draws_by_name_have_the_means_of_the_tables()
    {
        var (draws, posterior) = (Fit.Draws, Fit.Posterior);
        static void AssertMean(Summary row, double[] values) =>
            Assert.Equal(row.Mean, values.Average(), 0.05 * row.Sd + 1e-5 * Math.Abs(row.Mean));
        Assert.All(posterior.Parameters, row =>
            AssertMean(row.Value, draws[row.Region == "" ? row.Name : $"{row.Name}[{row.Region}]"]));
        Assert.All(posterior.Estimates, row => AssertMean(row.Value, draws.Of(row.Quantity, row.Region, row.Year)));
        Assert.Equal(draws["pups[Gulf,1990]"], new NamedDraws(FitFolder.Read(Saved(Fit, "fit")))["pups[Gulf,1990]"]);

        draws["adult_survival"][0] = -1;
        Assert.NotEqual(-1, draws["adult_survival"][0]);
        Assert.Contains("adult_survival?", Assert.Throws<KeyNotFoundException>(() => draws["adult_survial"]).Message);
        Assert.Throws<KeyNotFoundException>(() => draws.Of("fecundity", Estimate.Total, 1990));
    }

    [Fact]
    public void A_request_is_refused_as_its_flags_are()
    {
        string fit = Saved(Fit, "fit");
        void AssertRefused(Action task, params string[] line)
        {
            var problem = Assert.Single(Assert.Throws<InputException>(task).Problems);
            var refusal = CommandLine.Run([.. line, "--out", temp["out"]]).Refused();
            Assert.Equal($"error: {problem} [{problem.Code}]\n", refusal.Error);
        }
        AssertRefused(() => Tasks.Fit(SmallFit.Analysis, new() { Ess = 0 }), "fit", SmallFit.Analysis, "--ess", "0");
        AssertRefused(() => Tasks.Project(Fit, new() { To = 1980 }), "project", fit, "--to", "1980");
        AssertRefused(() => Tasks.Project(Fit, new() { To = 1995, Ess = 9 }), "project", fit, "--to", "1995", "--ess", "9");
        AssertRefused(
            () => Tasks.Quota(Fit, new() { Rule = ManagementRule.N70, Rmax = 0.1 }),
            "quota", fit, "--rule", "n70", "--rmax", "0.1");

        // No command line can say these.
        Assert.Throws<InputException>(() => Tasks.Quota(Fit, new() { Rule = ManagementRule.N70, Level = double.NaN }));
        Assert.Throws<InputException>(() => Tasks.Quota(Fit, new() { Rule = ManagementRule.N70, PupShare = 80 }));
        Assert.Throws<InputException>(() => Tasks.Quota(Fit, new() { Rule = (ManagementRule)9 }));
        Assert.Throws<InputException>(() => Tasks.Fit(SmallFit.Analysis, Small with { Part = "1/2" }));
        Assert.Throws<InputException>(() => Tasks.Fit(Fit.Posterior.Analysis, Small));
        Assert.Throws<InputException>(() => Tasks.Compare([]));
    }

    [Fact]
    public void The_codes_of_the_commands_own_errors_are_the_librarys() => Assert.Equal(
        [ErrorCode.BadCommand.Text(), ErrorCode.BadValue.Text(), ErrorCode.RepeatedSetting.Text()],
        [UsageException.BadCommand, UsageException.BadValue, UsageException.RepeatedSetting]);

    [Fact]
    public void A_run_that_is_cancelled_from_its_observer_can_be_resumed()
    {
        using var stop = new CancellationTokenSource();
        List<string> notes = [];
        var request = Retro with { Out = temp["retro"], Threads = 1 };
        void StopAfterOneFit(FitProgress step)
        {
            if (step is { Stage: "fitting", Fraction: >= 1 / 3.0 }) stop.Cancel();
        }
        var observer = new TaskObserver { Progress = StopAfterOneFit, Note = notes.Add };
        Assert.ThrowsAny<OperationCanceledException>(() => Tasks.Retro(SmallFit.Analysis, request, observer, stop.Token));
        Assert.Contains("--resume", Assert.Single(notes));
        Assert.Equal(2, Tasks.Retro(SmallFit.Analysis, request with { Resume = true }, observer).Peels);
        Assert.Contains("1 checkpoints", notes[^1]);
    }

    [Fact]
    public void Parallel_work_fails_with_its_first_cause()
    {
        var (cause, echo) = (new IOException("Full"), new OperationCanceledException());
        Assert.Same(cause, Assert.Throws<IOException>(
            () => TaskContext.Run<int>("fit", null, _ => throw new AggregateException(echo, cause), default)));
    }

    [Fact]
    public void A_program_with_decimal_commas_gets_the_same_priors()
    {
        string table = temp.Write(
            "pregnancies.csv",
            "year,age,sampled,pregnant\n2000,3,40,2\n2000,4,40,12\n2000,5,40,28\n2000,6,40,33\n2000,7,40,35\n2000,8,90,80\n");
        var (usual, commas) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        static string[] Text(TaskResult result) =>
            [.. result.Printout.SelectMany(block => block.Rows.SelectMany(row => row).Prepend(block.Text))];
        string[] expected = [.. Text(Tasks.Pregnancy(table)), .. Text(Tasks.Check(SmallFit.Analysis))];
        AssertAsCommand(Tasks.Pregnancy(table), ["pregnancy", table, "--no-report"]);
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, Text(Tasks.Pregnancy(table)).Concat(Text(Tasks.Check(SmallFit.Analysis))));
            Assert.Same(commas, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void A_dry_run_returns_scripts_that_start_the_command()
    {
        var request = new SubmitRequest { Run = Retro with { Out = temp["run"] }, Parts = 2, DryRun = true };
        var run = Assert.Single(Tasks.Submit([SmallFit.Analysis], request).Runs);
        Assert.Equal(["parts.sh", "merge.sh"], run.Scripts.Select(script => Path.GetFileName(script.Key)));
        Assert.Matches("exec rookery retro .* --method kalman --ess 100 --peels 2 --resume", run.Scripts[0].Value);
        Assert.False(Directory.Exists(temp["run"]));
    }

    [Fact]
    public void A_fit_with_no_report_loads_no_drawing_library()
    {
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            string name = Path.GetFileName(file);
            if (!name.Contains("ScottPlot") && !name.Contains("Skia") && name != "Rookery.Reports.dll")
                File.Copy(file, temp[name]);
        }
        Processes.Run([Workspace.Program("dotnet"), temp["Rookery.Cli.dll"], .. SmallFit.Fit(temp["fit"])]).Succeeded();
    }

    private string Saved(FitResult fit, string name)
    {
        FitFolder.Write(fit.Posterior, temp[name]);
        return temp[name];
    }

    /// <summary>The result has the command's warnings, and each of its tables but those whose names start as given.</summary>
    private void AssertAsCommand(TaskResult result, string[] line, params string[] others)
    {
        string folder = temp[$"out-{line[0]}"];
        string printed = CommandLine.Run([.. line, "--out", folder]).Succeeded().Error;
        var written = Directory.GetFiles(folder, "*.csv", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(folder, file)[..^4].Replace('\\', '/'));
        var names = written.Keys.Where(name => !others.Append("analysis/").Any(name.StartsWith));
        Assert.Null(result.Folder);
        Assert.NotEmpty(result.Tables);
        Assert.Equal(names.Order(), result.Tables.Keys.Order());
        Assert.All(result.Tables, table => Assert.Equal(File.ReadAllText(written[table.Key]), table.Value.ToCsv()));
        Assert.Equal(
            printed.Split('\n').Where(text => text.StartsWith("warning: ", StringComparison.Ordinal)).Order(),
            result.Warnings.Select(warning => $"warning: {warning} [{warning.Severity.Words()}: {warning.Code}]").Order());
    }
}
