using Rookery.Files;

namespace Rookery.Cli.Tests;

/// <summary>Each long task names its stages, moves only forward through them, and stops in any of them.</summary>
public sealed class StageTests(StageTests.SavedFits saved) : IClassFixture<StageTests.SavedFits>, IDisposable
{
    private const string Drawing = "drawing the report";

    private static readonly AnalysisOverrides Early = new() { Set = ["data.last_year=1990", "report.periods="] };

    private readonly TempFolder temp = new();

    public static TheoryData<string, string> OwnStages => new()
    {
        { "fit", "writing tables" }, { "report", "writing tables" }, { "merge", "joining the results" }, { "retro", "fitting" },
        { "calibrate", "fitting" }, { "project", "projecting" }, { "quota", "trying catches" },
        { "survey-value", "simulating surveys" }, { "sensitivity", "weighing the priors" }, { "compare", "comparing" },
    };

    public void Dispose() => temp.Dispose();

    [Theory]
    [MemberData(nameof(OwnStages))]
    public void A_task_goes_forward_through_its_stages(string command, string stage)
    {
        List<FitProgress> steps = [];
        Run(command, steps.Add, CancellationToken.None);

        Assert.Equal(("reading", 0), (steps[0].Stage, steps[0].Fraction));
        Assert.Equal((command == "report" ? Drawing : "writing tables", 1), (steps[^1].Stage, steps[^1].Fraction));
        double[] own = [.. steps.Where(step => step.Stage == stage).Select(step => step.Fraction)];
        Assert.Equal(0, own[0]);
        Assert.Equal(1, own[^1], 1e-9);
        Assert.True(own.Distinct().Count() >= 5, "There are too few steps.");
        Assert.All(own.Zip(own.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-12));
        Assert.Equal(own.Length, steps.SkipWhile(step => step.Stage != stage).TakeWhile(step => step.Stage == stage).Count());
    }

    [Theory]
    [MemberData(nameof(OwnStages))]
    [InlineData("fit", Drawing), InlineData("report", Drawing), InlineData("project", Drawing)]
    public void A_task_that_is_cancelled_within_a_stage_goes_no_further_and_writes_no_results(string command, string stage)
    {
        using var stop = new CancellationTokenSource();
        List<FitProgress> later = [];
        void Hear(FitProgress step)
        {
            if (step.Stage == stage && step.Fraction > 0) stop.Cancel();
            if (stop.IsCancellationRequested) later.Add(step);
        }

        Assert.ThrowsAny<OperationCanceledException>(() => Run(command, Hear, stop.Token, report: stage == Drawing));

        Assert.All(later, step => Assert.True(step.Stage == stage && step.Fraction < 0.5, $"It went on to {step}."));
        Assert.False(File.Exists(temp["out/report.html"]));
        Assert.Equal(command == "report", OutputFolder.IsFinished(temp["out"]));
        if (command != "fit") return;
        Assert.Equal(SmallFit.Replicates, SmallFit.Checkpoints(temp["out"]).Length);
        CommandLine.Run(SmallFit.Fit(temp["out"], "--resume")).Ended(0, $"the {SmallFit.Replicates} checkpoints");
        SmallFit.AssertWhole(temp["out"]);
    }

    [Fact]
    public async Task Work_that_is_stuck_is_still_shown_and_a_signal_still_ends_it_with_no_harm()
    {
        // Nothing ever writes to this pipe, and opening it does not look at the token.
        Directory.CreateDirectory(temp["stuck"]);
        Processes.Run([Workspace.Program("mkfifo"), temp["stuck/run.json"]]).Succeeded();
        string[] Project(string fit) => ["project", fit, "--to", "1995", "--no-report", "--overwrite", "--out", temp["out"]];
        CommandLine.Run(Project(saved.Folder["fit"])).Succeeded();
        byte[] earlier = File.ReadAllBytes(temp["out/estimates.csv"]);

        using var process = Processes.Start(Processes.Rookery(Project(temp["stuck"])));
        try
        {
            var first = Task.Run(process.StandardError.ReadLine);
            Processes.WaitUntil(() => first.IsCompleted, "progress");
            Assert.StartsWith("reading: ", await first);
            Processes.Run([Workspace.Program("bash"), "-c", $"kill -TERM {process.Id}"]).Succeeded();
            process.Finish().Ended(1, "Stopped before the end");
        }
        finally
        {
            process.Kill();
        }

        Assert.True(OutputFolder.IsFinished(temp["out"]));
        Assert.Equal(earlier, File.ReadAllBytes(temp["out/estimates.csv"]));
        CommandLine.Run(Project(saved.Folder["fit"])).Succeeded();
    }

    private void Run(string command, Action<FitProgress> hear, CancellationToken token, bool report = false)
    {
        var (observer, fit, analysis) = (new TaskObserver { Progress = hear }, saved.Folder["fit"], SmallFit.Analysis);
        T Out<T>(T request) where T : OutputRequest => (T)((OutputRequest)request with { Out = temp["out"], NoReport = !report });
        T Quick<T>(T request) where T : RunRequest =>
            Out((T)((RunRequest)request with { Overrides = Early, Method = FitMethod.Kalman, Ess = 100, Threads = 1 }));
        if (command == "report") FitFolder.Write(FitFolder.Read(fit), temp["out"]);
        _ = command switch
        {
            "fit" => Tasks.Fit(
                analysis, Out(new FitRequest { Overrides = Early, Replicates = SmallFit.Replicates }), observer, token),
            "report" => Tasks.Report(new() { Folder = temp["out"] }, observer, token),
            "merge" => Tasks.Merge([saved.Folder["part"]], Out(new MergeRequest()), observer, token),
            "retro" => Tasks.Retro(analysis, Quick(new RetroRequest { Peels = 2 }), observer, token),
            "calibrate" => Tasks.Calibrate(analysis, Quick(new CalibrationRequest { Series = 4 }), observer, token),
            "project" => Tasks.Project(fit, Out(new ProjectionRequest { To = 1995 }), observer, token),
            "quota" => Tasks.Quota(fit, Out(new QuotaRequest { Rule = ManagementRule.N70, Paths = 1000 }), observer, token),
            "survey-value" => Tasks.SurveyValue(fit, Out(new SurveyValueRequest { Paths = 1000 }), observer, token),
            "sensitivity" => Tasks.Sensitivity(fit, Out(new SensitivityRequest { Threads = 1 }), observer, token),
            _ => (TaskResult)Tasks.Compare([fit, saved.Folder["other"]], Out(new ComparisonRequest()), observer, token),
        };
    }

    public sealed class SavedFits : IDisposable
    {
        public SavedFits()
        {
            CommandLine.Run(SmallFit.Fit(Folder["fit"])).Succeeded();
            CommandLine.Run(SmallFit.Fit(Folder["other"], "--seed", "2")).Succeeded();
            CommandLine.Run(SmallFit.Fit(Folder["part"], "--part", "1/1")).Succeeded();
        }

        internal TempFolder Folder { get; } = new();

        public void Dispose() => Folder.Dispose();
    }
}
