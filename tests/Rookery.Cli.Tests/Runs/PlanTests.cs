using System.Text.RegularExpressions;
using Rookery.Files;
using Rookery.Inference;

namespace Rookery.Cli.Tests;

/// <summary>The tuned plan is saved, spares later runs their tuning, and is never mixed with the replicates of another.</summary>
public sealed class PlanTests : IDisposable
{
    private const string Checkpoint = "checkpoints/sampler.plan";

    private static readonly AnalysisOverrides Early = new() { Set = ["data.last_year=1990", "report.periods="] };

    private static readonly Lazy<SamplerPlan> OfAnotherSeed =
        new(() => Fitter.Tune(AnalysisFile.Load(SmallFit.Analysis, Early), new() { Seed = 2 }, progress: null, default));

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_fit_keeps_its_plan_and_the_corners_that_were_cut()
    {
        var fit = Fitter.Fit(AnalysisFile.Load(SmallFit.Analysis, Early), new() { Replicates = 2 });
        FitFolder.Write(fit with { Shortcuts = [new("made-up", "A corner was cut.")] }, temp["fit"]);

        var recorded = Assert.Single(Json.Read(temp["fit/run.json"]).GetProperty("shortcuts").EnumerateArray());
        Assert.Equal(("made-up", "A corner was cut."), (recorded.Text("code"), recorded.Text("words")));
        var read = FitFolder.Read(temp["fit"]);
        Assert.Equal([new("made-up", "A corner was cut.")], read.Shortcuts);
        Assert.Equal(PlanCodec.Encode(fit.Plan), PlanCodec.Encode(read.Plan));
    }

    [Fact]
    public void The_manual_explains_each_shortcut_and_each_number_of_the_plan()
    {
        string page = File.ReadAllText(Path.Combine(Workspace.Root, "docs", "results.md"));
        string[] codes =
        [
            .. Directory.GetFiles(Path.Combine(Workspace.Root, "src", "Rookery"), "*.cs", SearchOption.AllDirectories)
                .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"\.Cut\(\s*""([a-z-]+)"""))
                .Select(match => match.Groups[1].Value),
        ];
        Assert.NotEmpty(codes);
        var numbers = OfAnotherSeed.Value.Describe().Select(pair => pair.Key);
        Assert.All(codes.Concat(numbers), name => Assert.Contains($"`{name}`", page));
    }

    [Fact]
    public void A_fit_whose_plan_is_damaged_foreign_or_gone_opens_without_one()
    {
        Fit("fit");
        string path = temp["fit/sampler.plan"];
        foreach (byte[] spoilt in new[] { File.ReadAllBytes(path)[..^1], PlanCodec.Encode(OfAnotherSeed.Value) })
        {
            File.WriteAllBytes(path, spoilt);
            Assert.Null(FitFolder.Read(temp["fit"]).Plan);
        }
        File.Delete(path);
        Assert.Null(FitFolder.Read(temp["fit"]).Plan);
        CommandLine.Run(SmallFit.Fit(temp["next"], "--plan", temp["fit"])).Refused("sampler.plan is missing");
    }

    [Fact]
    public void Parts_side_by_side_tune_once_and_give_the_bytes_of_one_run()
    {
        Assert.Contains("tuning", Fit("other-seed", new() { Part = "1/3", Seed = 2 }));
        Assert.Contains("tuning", Fit("2", new() { Part = "2/3" }));
        Assert.DoesNotContain("tuning", Fit("3", new() { Part = "3/3" }));
        Assert.DoesNotContain("tuning", Fit("1", new() { Part = "1/3" }));
        Assert.DoesNotContain("tuning", Stages(observer => Tasks.Merge(
            [temp["1"], temp["2"], temp["3"]], new() { Out = temp["fit"], NoReport = true }, observer)));
        SmallFit.AssertWhole(temp["fit"]);
    }

    [Fact]
    public void A_fit_that_is_stopped_before_its_first_replicate_resumes_without_tuning()
    {
        Stop("fit", step => step.Stage == "sampling");
        Assert.Empty(SmallFit.Checkpoints(temp["fit"]));
        Assert.DoesNotContain("tuning", Fit("fit", new() { Resume = true }));
        SmallFit.AssertWhole(temp["fit"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_damaged_or_foreign_plan_is_tuned_again_and_its_own_replicates_still_count(bool foreign)
    {
        Stop("fit", step => step is { Stage: "sampling", Fraction: 1 });
        Fit("other", new() { Seed = 2, Part = "1/24" });
        string path = temp[$"fit/{Checkpoint}"];
        File.WriteAllBytes(path, foreign ? File.ReadAllBytes(temp[$"other/{Checkpoint}"]) : File.ReadAllBytes(path)[..^1]);
        string first = SmallFit.Checkpoints(temp["fit"])[0];
        var written = File.GetLastWriteTimeUtc(first);

        Assert.Contains("tuning", Stop("fit", step => step is { Stage: "sampling", Fraction: 1 }));
        Assert.Equal(written, File.GetLastWriteTimeUtc(first));
        Fit("fit", new() { Resume = true });
        SmallFit.AssertWhole(temp["fit"]);
    }

    [Fact]
    public void Replicates_of_another_plan_or_of_none_are_made_again()
    {
        Stop("fit", step => step.Stage == "sampling");
        File.Delete(temp[$"fit/{Checkpoint}"]);
        var store = Store("fit");
        store.Save(new(0, 0, [1], [], [0], [], Diagnostics: []));
        store.SavePlan(OfAnotherSeed.Value);
        Fitter.RunReplicates(AnalysisFile.Load(SmallFit.Analysis, Early), new(), [1, 2], store, progress: null, default);
        File.Delete(temp[$"fit/{Checkpoint}"]);

        Fit("fit", new() { Resume = true });
        SmallFit.AssertWhole(temp["fit"]);
    }

    [Fact]
    public void Parts_of_different_plans_are_refused_until_they_are_run_again_side_by_side()
    {
        Fit("parts/1", new() { Part = "1/2" });
        Fit("far/2", new() { Part = "2/2" });
        Store("far/2").SavePlan(OfAnotherSeed.Value);
        Fit("far/2", new() { Part = "2/2", Resume = true });
        Directory.Move(temp["far/2"], temp["parts/2"]);
        string[] merge = ["merge", temp["parts/1"], temp["parts/2"], "--no-report", "--out", temp["fit"]];
        CommandLine.Run(merge).Refused("Part 2/2 was tuned to another plan than part 1/2", "side by side");

        temp.Write(".rookery", "rookery fit\n");
        string[] submit = ["submit", SmallFit.Analysis, "--out", temp.Root, .. SmallFit.Settings, "--parts", "2", "--dry-run"];
        Assert.Contains("#SBATCH --array=2\n", CommandLine.Run(submit).Succeeded().Output);

        Assert.DoesNotContain("tuning", Fit("parts/2", new() { Part = "2/2", Resume = true }));
        File.Delete(temp[$"parts/1/{Checkpoint}"]);
        CommandLine.Run(merge).Refused("Part 1/2 is damaged: sampler.plan");
        Assert.DoesNotContain("tuning", Fit("parts/1", new() { Part = "1/2", Resume = true }));
        CommandLine.Run(merge).Succeeded();
        SmallFit.AssertWhole(temp["fit"]);
    }

    [Fact]
    public void The_plan_of_a_short_fit_spares_a_run_and_its_parts_all_tuning()
    {
        Fit("short", new() { Replicates = 2, Seed = 2 });
        FitRequest planned = new() { Plan = temp["short"] };
        Assert.DoesNotContain("tuning", Fit("whole", planned));
        Assert.DoesNotContain("tuning", Fit("here/1", planned with { Part = "1/2" }));
        Assert.DoesNotContain("tuning", Fit("there/2", planned with { Part = "2/2" }));
        CommandLine.Run("merge", temp["here/1"], temp["there/2"], "--no-report", "--out", temp["merged"]).Succeeded();
        Assert.Equal(File.ReadAllBytes(temp["short/sampler.plan"]), File.ReadAllBytes(temp["merged/sampler.plan"]));
        Assert.Equal(File.ReadAllText(temp["whole/run.json"]), File.ReadAllText(temp["merged/run.json"]));

        var inMemory = Tasks.Fit(SmallFit.Analysis, planned with { Overrides = Early, Replicates = SmallFit.Replicates });
        Assert.Equal(FitFolder.Read(temp["whole"]).Estimates, inMemory.Posterior.Estimates);
        CommandLine.Run(SmallFit.Fit(temp["whole"], "--resume")).Refused("--plan is", "not given now");
        string[] submit = ["submit", SmallFit.Analysis, "--out", temp["big"], .. SmallFit.Settings, "--dry-run"];
        Assert.Contains(
            $"--plan {Bash.Word(temp["short"])} ", CommandLine.Run([.. submit, "--plan", temp["short"]]).Succeeded().Output);
    }

    [Fact]
    public void The_plan_of_another_analysis_or_method_is_refused()
    {
        Fit("short", new() { Replicates = 2 });
        Outcome Try(params string[] more) => CommandLine.Run(SmallFit.Fit(temp["fit"], ["--plan", temp["short"], .. more]));
        Try("--set", "priors.sex_ratio=1.8").Refused("other data, settings or priors");
        Try("--method", "kalman").Refused("made with --method exact");
        Try("--method", "liu-west").Refused("not tuned");
        CommandLine.Run(SmallFit.Fit(temp["fit"], "--plan", temp["absent"])).Refused("no such folder");
        Assert.False(Directory.Exists(temp["fit"]));
    }

    [Fact]
    public void A_refit_with_another_prior_starts_from_the_plan_of_a_saved_fit()
    {
        Fit("fit");
        CommandLine.Run(
            "sensitivity", temp["fit"], "--prior", "adult_survival=beta(40, 2)", "--refit", "--ess", "200", "--no-report",
            "--out", temp["out"]).Succeeded();
        var alternative = Json.Read(temp["out/run.json"]).GetProperty("alternative");
        Assert.Contains("plan-reused", alternative.Shortcuts().Select(shortcut => shortcut.Code));
    }

    [Fact]
    public void Retro_tunes_once_for_all_its_parts_and_its_full_fit_is_the_ordinary_one()
    {
        RetroRequest request = new() { Overrides = Early, Replicates = 4, Peels = 2, NoReport = true };
        List<string> Retro(string part) =>
            Stages(observer => Tasks.Retro(SmallFit.Analysis, request with { Part = $"{part}/2", Out = temp[part] }, observer));
        Assert.Contains("tuning", Retro("1"));
        Assert.DoesNotContain("tuning", Retro("2"));
        var merged = Tasks.Merge([temp["1"], temp["2"]], new() { Out = temp["out"], NoReport = true });

        Assert.Contains("plan-reused", Json.Read(temp["out/run.json"]).Shortcuts().Select(shortcut => shortcut.Code));
        var means = merged.Tables["peels"].Numbers("mean");
        Assert.Equal(Tasks.Retro(SmallFit.Analysis, request).Tables["peels"].Numbers("mean"), means);
        Assert.Contains(Tasks.Fit(SmallFit.Analysis, new() { Overrides = Early, Replicates = 4 }).LastTotal.Mean, means);
    }

    [Fact]
    public void Merged_parts_with_a_heavy_tail_are_told_of_a_command_that_can_start_again()
    {
        Fit("part", new() { Part = "1/1", Replicates = 64 });
        MakeHeavy(Store("part"));
        var warning = Tasks.Merge([temp["part"]], new()).Warnings.Single(warning => warning.Code == "not-converged");
        Assert.Contains("Pareto k", warning.Cause);
        Assert.Contains("in one piece", warning.Remedy);

        string ess = Regex.Match(warning.Remedy, @"--ess (\d+) in place of --replicates and --part").Groups[1].Value;
        var again = Tasks.Fit(SmallFit.Analysis, new() { Overrides = Early, Ess = int.Parse(ess, provider: null) }).Posterior;
        Assert.True(again is { Converged: true, Replicates: >= 64 }, $"It had {again.Replicates} replicates.");
    }

    [Fact]
    public void A_fit_that_starts_again_goes_only_forward_and_resumes_with_what_it_learnt()
    {
        List<FitProgress> steps = [];
        FitRequest toEss = new() { Overrides = Early, NoReport = true, Resume = true };
        void Run(string folder, Func<FitProgress, bool> until) => Until(
            step => { steps.Add(step); return until(step); },
            (observer, token) => Tasks.Fit(SmallFit.Analysis, toEss with { Out = temp[folder] }, observer, token));
        foreach (string folder in new[] { "stopped", "whole" })
        {
            Run(folder, _ => SmallFit.Checkpoints(temp[folder]).Length > 2);
            MakeHeavy(Store(folder));
        }

        Run("stopped", step => step is { Stage: "sampling again", Fraction: > 0 });
        steps.Clear();
        Run("stopped", _ => false);
        Assert.DoesNotContain(steps, step => step.Stage.StartsWith("tuning", StringComparison.Ordinal));
        steps.Clear();
        Run("whole", _ => false);

        Assert.Equal(File.ReadAllText(temp["whole/run.json"]), File.ReadAllText(temp["stopped/run.json"]));
        Assert.Equal(1, FitFolder.Read(temp["whole"]).Plan.Restarts);
        Assert.Equal(
            ["reading", "preparing", "sampling", "tuning again", "sampling again", "checking", "writing tables"],
            steps.Where((step, place) => place == 0 || step.Stage != steps[place - 1].Stage).Select(step => step.Stage));
        Assert.All(steps.Zip(steps.Skip(1)), pair => Assert.True(
            pair.First.Stage != pair.Second.Stage || pair.Second.Fraction >= pair.First.Fraction - 1e-12, $"{pair}"));
    }

    [Fact]
    public void A_study_moves_on_while_one_of_its_fits_starts_again()
    {
        List<double> shares = [];
        var fit = new StudyProgress(count: 1, done: 0, shares.Add).Of(0);
        string[] stages = ["tuning", "sampling", "tuning again", "sampling again", "tuning again", "sampling again"];
        foreach (string stage in stages)
        {
            foreach (double fraction in new[] { 0, 0.5, 1 }) fit.Report(new(stage, fraction));
        }
        Assert.Equal(2 * stages.Length, shares.Count);
        Assert.Equal(shares.Order(), shares);
        Assert.True(shares[^1] < 1);
    }

    /// <summary>Makes the first replicate say that one draw from the proposal had all of its weight.</summary>
    private static void MakeHeavy(ReplicateStore store)
    {
        var replicate = store.Require(0);
        var raw = RawWeights.Unpack(replicate.Diagnostics);
        double[] largest = [1, .. new double[raw.Largest.Length - 1]];
        store.Save(replicate with { Diagnostics = (raw with { Squares = 1, Largest = largest }).Pack() });
    }

    private static List<string> Stages(Action<TaskObserver> task) => Until(_ => false, (observer, _) => task(observer));

    /// <summary>Runs a task until a step stops it, and gives its stages.</summary>
    private static List<string> Until(Func<FitProgress, bool> stops, Action<TaskObserver, CancellationToken> task)
    {
        using var stop = new CancellationTokenSource();
        List<string> stages = [];
        void Hear(FitProgress step)
        {
            stages.Add(step.Stage);
            if (stops(step)) stop.Cancel();
        }

        var error = Record.Exception(() => task(new() { Progress = Hear }, stop.Token));
        if (stop.IsCancellationRequested) Assert.IsType<OperationCanceledException>(error, exactMatch: false);
        else Assert.Null(error);
        return stages;
    }

    private ReplicateStore Store(string folder) => new(new(temp[folder], RunIdentity.Read(SavedPlan.PathIn(temp[folder]))));

    private FitRequest Small(string folder, FitRequest request) => request with
    {
        Overrides = Early,
        Replicates = request.Replicates ?? SmallFit.Replicates,
        Out = temp[folder],
        NoReport = true,
    };

    private List<string> Fit(string folder, FitRequest? request = null) =>
        Stages(observer => Tasks.Fit(SmallFit.Analysis, Small(folder, request ?? new()), observer));

    private List<string> Stop(string folder, Func<FitProgress, bool> stops) =>
        Until(stops, (observer, token) => Tasks.Fit(SmallFit.Analysis, Small(folder, new() { Resume = true }), observer, token));
}
