using Rookery.Inference;

namespace Rookery.Files.Tests;

/// <summary>Checkpoints, resuming and parts, on a run whose units are a few bytes each.</summary>
public sealed class RunFolderTests : IDisposable
{
    private static readonly RunPlan Plan = new("toy", [MadeUpFit.Canada], new() { Replicates = 7, Seed = 3 }, 7)
    {
        Settings = new Dictionary<string, string> { ["--series"] = "7" },
    };

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_checkpoint_that_is_cut_short_changed_misnamed_or_foreign_counts_as_missing()
    {
        using var folder = Open("run", Plan);
        var checkpoints = folder.Checkpoints;
        checkpoints.Save(0, Content(0));
        byte[] whole = File.ReadAllBytes(checkpoints.PathOf(0));
        Assert.Equal(Content(0), checkpoints.Require(0));
        Assert.Null(new Checkpoints(temp["run"], RunIdentity.Of(WithSeed(4), null)).Load(0, bytes => bytes.ToArray()));
        File.WriteAllBytes(checkpoints.PathOf(1), whole);
        Assert.Null(checkpoints.Load(1, bytes => bytes.ToArray()));
        for (int place = 0; place < whole.Length; place++)
        {
            File.WriteAllBytes(checkpoints.PathOf(0), whole[..place]);
            Assert.Equal([0], checkpoints.Missing([0]));
            File.WriteAllBytes(checkpoints.PathOf(0), [.. whole[..place], (byte)(whole[place] ^ 4), .. whole[(place + 1)..]]);
            Assert.Equal([0], checkpoints.Missing([0]));
        }
    }

    [Fact]
    public void A_replicate_reads_back_as_it_was_saved()
    {
        using var folder = Open("run", Plan);
        var store = new ReplicateStore(folder.Checkpoints);
        Replicate[] replicates =
        [
            new(2, -1.5, [0.25, 0.75], [1, 2, 3, 4], [5, 6], [7, 8, 9], [10]),
            new(3, double.NegativeInfinity, [], [], [], [], []),
        ];
        foreach (var replicate in replicates)
        {
            store.Save(replicate);
            Assert.Equivalent(replicate with { Fleeting = true }, store.Load(replicate.Index), strict: true);
        }
    }

    [Fact]
    public void Resuming_says_what_differs_and_keeps_the_work()
    {
        using (var folder = Open("run", Plan)) folder.Checkpoints.Save(0, Content(0));
        var analysis = Plan.Analysis;
        (RunPlan Plan, string Phrase)[] others =
        [
            (WithSeed(4), "--seed is 3 there, 4 now"),
            (Plan with { Settings = new Dictionary<string, string> { ["--series"] = "8" } }, "--series is 7 there, 8 now"),
            (Plan with { Options = Plan.Options with { Method = FitMethod.Kalman } }, "--method is exact there, kalman now"),
            (Plan with { Analyses = [analysis with { Surveys = [.. analysis.Surveys.SkipLast(1)] }] }, "the data differ"),
            (Plan with { Analyses = [analysis with { SurveyModel = new() { SeMultiplier = 2 } }] },
                "the analysis's settings or priors differ"),
        ];
        foreach (var (other, phrase) in others)
            Assert.Contains($"run: {phrase}.", Assert.Throws<InputException>(() => Open("run", other, resume: true)).Message);

        using var again = Open("run", Plan with { Options = Plan.Options with { Threads = 9 } }, resume: true);
        Assert.Equal(Content(0), again.Checkpoints.Load(0, bytes => bytes.ToArray()));
    }

    [Fact]
    public void A_plan_spoilt_by_a_power_cut_loses_no_units()
    {
        using (var folder = Open("run", Plan)) folder.Checkpoints.Save(0, Content(0));
        File.WriteAllText(SavedPlan.PathIn(temp["run"]), "");
        using var again = Open("run", Plan, resume: true);
        Assert.Equal(Content(0), again.Checkpoints.Load(0, bytes => bytes.ToArray()));
    }

    [Fact]
    public void An_overwrite_that_was_stopped_leaves_the_old_results_and_can_be_resumed()
    {
        using (var folder = Open("run", Plan)) folder.Commit();
        Assert.Null(Open("run", Plan, resume: true));
        Assert.Throws<InputException>(() => Open("run", WithSeed(4), resume: true));

        using (var folder = Open("run", WithSeed(4), overwrite: true)) folder.Checkpoints.Save(0, Content(0));
        Assert.Null(Open("run", Plan, resume: true));
        using (var folder = Open("run", WithSeed(4), resume: true))
        {
            Assert.Equal(1, folder.Resumed);
            folder.Commit();
        }
        Assert.False(Directory.Exists(temp["run/checkpoints"]));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Results_that_a_stopped_overwrite_was_to_replace_never_pass_for_its_own(bool overwrite, bool spoilt)
    {
        using (var folder = Open("run", Plan)) folder.Commit();
        using (var folder = Open("run", Plan, overwrite: true)) folder.Checkpoints.Save(0, Content(0));
        if (spoilt) File.WriteAllText(SavedPlan.PathIn(temp["run"]), "");
        using (var folder = Open("run", Plan, resume: true, overwrite: overwrite))
        {
            Assert.NotNull(folder);
            Assert.Equal(Content(0), folder.Checkpoints.Load(0, bytes => bytes.ToArray()));
            folder.Commit();
        }
        Assert.Null(Open("run", Plan, resume: true, overwrite: overwrite));
    }

    [Fact]
    public void An_overwrite_that_is_given_again_keeps_the_work_of_the_same_run_only()
    {
        using (var folder = Open("run", Plan)) folder.Commit();
        using (var folder = Open("run", WithSeed(4), overwrite: true)) folder.Checkpoints.Save(0, Content(0));
        using (var folder = Open("run", WithSeed(4), overwrite: true)) Assert.Equal(1, folder.Resumed);
        using (var folder = Open("run", WithSeed(5), overwrite: true)) Assert.Equal(0, folder.Resumed);
    }

    [Fact]
    public void Parts_open_in_any_order_and_give_back_the_plan()
    {
        var parts = PartSet.Open([RunPart("c", 3), RunPart("a", 1), RunPart("b", 2)], default);
        Assert.All(Enumerable.Range(0, 7), unit => Assert.Equal(Content(unit), parts.Holder(unit).Require(unit)));
        Assert.Equal(
            ("toy", Plan.Options, 7, "7"),
            (parts.Plan.Command, parts.Plan.Options, parts.Plan.Units, parts.Plan.Settings["--series"]));
        Assert.Equal(Plan.Analysis.Inputs, parts.Plan.Analysis.Inputs);
        Assert.Null(RunIdentity.Of(parts.Plan, null).DifferenceFrom(RunIdentity.Of(Plan, null)));
    }

    [Fact]
    public void Every_missing_repeated_damaged_unfinished_or_foreign_part_is_named()
    {
        string[] folders =
        [
            RunPart("foreign", 3, 6, WithSeed(4)), RunPart("a", 1, 6), RunPart("twin", 1, 6), RunPart("cut", 2, 6),
            RunPart("split", 1, 2), RunPart("edited", 5, 6), temp["begun"], temp["absent"],
        ];
        Open("begun", Plan, new(4, 6)).Dispose();
        temp.Write("cut/checkpoints/000001.unit", "");
        string plan = SavedPlan.PathIn(temp["edited"]);
        File.WriteAllText(plan, File.ReadAllText(plan).Replace("27.25", "27.26", StringComparison.Ordinal));

        var problems = Assert.Throws<InputException>(() => PartSet.Open(folders, default)).Problems
            .ToDictionary(problem => Path.GetFileName(problem.File) ?? "", problem => problem.Cause);
        Assert.Equal(8, problems.Count);
        Assert.Contains("different run: --seed is 4 here, 3 in", problems["foreign"]);
        Assert.Contains("1/6 is repeated", problems["twin"]);
        Assert.Contains("2/6 is damaged: 000001.unit", problems["cut"]);
        Assert.Contains("one of 2 parts, not of 6", problems["split"]);
        Assert.Contains("5/6 is damaged", problems["edited"]);
        Assert.Contains("4/6 is unfinished", problems["begun"]);
        Assert.Contains("no such folder", problems["absent"]);
        Assert.Equal("Parts 3/6 and 6/6 are missing.", problems[""]);
    }

    private static byte[] Content(int unit) => [(byte)unit, 1, 2, 3, 4, 5, 6, 7, 8, 9];

    private static RunPlan WithSeed(long seed) => Plan with { Options = Plan.Options with { Seed = seed } };

    private RunFolder Open(string name, RunPlan plan, Part? part = null, bool resume = false, bool overwrite = false) =>
        RunFolder.Open(temp[name], plan, RunIdentity.Of(plan, part), resume, overwrite);

    private string RunPart(string name, int number, int count = 3, RunPlan? plan = null)
    {
        var part = new Part(number, count);
        using var folder = Open(name, plan ?? Plan, part);
        foreach (int unit in part.Units(7)) folder.Checkpoints.Save(unit, Content(unit));
        folder.Commit();
        return temp[name];
    }
}
