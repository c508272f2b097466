using Rookery.Files;

namespace Rookery.Cli.Tests;

public sealed class ResumeTests : IDisposable
{
    private readonly TempFolder temp = new();

    private string Fit => temp["fit"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20)];

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Three_parts_merged_in_any_order_give_the_tables_of_one_run()
    {
        foreach (int part in new[] { 1, 2, 3 }) CommandLine.Run(SmallFit.Fit(temp[$"{part}"], "--part", $"{part}/3")).Succeeded();
        Assert.Contains("rookery merge", Assert.Throws<InputException>(() => FitFolder.Read(temp["1"])).Message);
        CommandLine.Run("merge", temp["3"], temp["1"], "--out", Fit).Refused("Part 2/3 is missing");
        Assert.False(Directory.Exists(Fit));

        string[] merge = ["merge", temp["3"], temp["1"], temp["2"], "--no-report", "--out"];
        File.WriteAllBytes(SmallFit.Checkpoints(temp["2"])[1], [1, 2, 3]);
        CommandLine.Run([.. merge, Fit]).Refused("Part 2/3 is damaged", "000004.unit");
        CommandLine.Run(SmallFit.Fit(temp["2"], "--part", "2/3", "--resume")).Succeeded();
        CommandLine.Run([.. merge, temp["1"], "--overwrite"]).Refused("holds part 1/3");
        Assert.Contains("Total", CommandLine.Run([.. merge, Fit]).Succeeded().Output);
        SmallFit.AssertWhole(Fit);
    }

    /// <summary>The moments are tied to the run's progress, so that they fall in every phase on a machine of any speed.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    [Trait("Category", "Slow")]
    public void A_run_killed_at_any_moment_resumes_to_the_same_tables(int seed)
    {
        var random = new Random(seed);
        int checkpoints = random.Next(1, SmallFit.Replicates);
        Func<bool> reached = (seed % 5) switch
        {
            0 => () => Directory.Exists(Fit),
            1 => () => File.Exists(temp["fit/.rookery-staging/estimates.csv"]),
            2 => () => File.Exists(temp["fit/.rookery-staging/run.json"]) || File.Exists(temp["fit/run.json"]),
            _ => () => SmallFit.Checkpoints(Fit).Length >= checkpoints,
        };
        using (var process = Processes.Start(Processes.Rookery(SmallFit.Fit(Fit))))
        {
            Processes.WaitUntil(() => reached() || process.HasExited, "the moment", 1);
            Thread.Sleep(random.Next(10));
            process.Kill();
            process.WaitForExit();
        }

        bool whole = OutputFolder.IsFinished(Fit);
        if (whole) FitFolder.Read(Fit);
        else Assert.Throws<InputException>(() => FitFolder.Read(Fit));
        int saved = SmallFit.Checkpoints(Fit).Length;
        var resumed = CommandLine.Run(SmallFit.Fit(Fit, "--resume")).Succeeded();
        if (!whole && saved > 0) Assert.Contains($"the {saved} checkpoints", resumed.Error);
        SmallFit.AssertWhole(Fit);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_stops_a_run_that_no_other_could_write_to(string signal)
    {
        string[] endless = ["fit", SmallFit.Analysis, "--out", Fit, "--replicates", "100000", "--threads", "1", "--resume"];

        // A shell starts background jobs with Ctrl-C ignored, and a test runner may be one.
        using var process = Processes.Start([Workspace.Program("env"), "--default-signal", .. Processes.Rookery(endless)]);
        try
        {
            Processes.WaitUntil(() => SmallFit.Checkpoints(Fit).Length > 0 || process.HasExited, "a checkpoint");
            CommandLine.Run(endless).Refused("Another run is writing");
            Processes.Run([Workspace.Program("bash"), "-c", $"kill -{signal} {process.Id}"]).Succeeded();
            process.Finish().Ended(1, "Stopped", "--resume");
        }
        finally
        {
            process.Kill();
        }
        Assert.NotEmpty(SmallFit.Checkpoints(Fit));
        CommandLine.Run([.. endless, "--seed", "2"]).Refused("--seed is 1 there, 2 now");
    }

    [Fact]
    public void A_full_disk_a_read_only_folder_and_a_truncated_checkpoint_lose_no_finished_work()
    {
        string unshare = Workspace.Program("unshare");
        Workspace.Require(Processes.Run([unshare, "--mount", "true"]).ExitCode == 0, "the right to mount a small disk");
        Outcome Mounting(string script, string[] args) => Processes.Run(
            [unshare, "--mount", "bash", "-c", script, "bash", .. Processes.Rookery(args)], ("DISK", temp["disk"]), ("FIT", Fit));

        CommandLine.Run(SmallFit.Fit(temp["one"], "--part", $"1/{SmallFit.Replicates}")).Succeeded();
        long size = new FileInfo(SmallFit.Checkpoints(temp["one"])[0]).Length * SmallFit.Replicates / 2;
        Directory.CreateDirectory(temp["disk"]);
        Mounting(
            $"mount -t tmpfs -o size={size} tmpfs \"$DISK\" || exit 9; \"$@\"; code=$?; cp -r \"$DISK/fit\" \"$FIT\"; exit $code",
            SmallFit.Fit(temp["disk/fit"])).Ended(1, "No space left", "--resume");
        string[] saved = SmallFit.Checkpoints(Fit);
        Assert.InRange(saved.Length, 2, SmallFit.Replicates - 1);
        Assert.Contains("unfinished", Assert.Throws<InputException>(() => FitFolder.Read(Fit)).Message);

        Mounting("mount --bind -o ro \"$FIT\" \"$FIT\" || exit 9; \"$@\"", SmallFit.Fit(Fit, "--resume")).Ended(1, "Read-only");
        Assert.Equal(saved, SmallFit.Checkpoints(Fit));

        File.WriteAllBytes(saved[0], File.ReadAllBytes(saved[0])[..^1]);
        CommandLine.Run(SmallFit.Fit(Fit, "--resume")).Ended(0, $"the {saved.Length} checkpoints");
        SmallFit.AssertWhole(Fit);
    }

    [Fact]
    public void An_overwrite_stopped_before_its_first_checkpoint_is_finished_by_resume()
    {
        CommandLine.Run(SmallFit.Fit(Fit)).Succeeded();
        File.WriteAllText(temp["fit/estimates.csv"], "the old fit");
        CommandLine.Run(SmallFit.Fit(Fit, "--overwrite"), new CancellationToken(canceled: true))
            .Ended(1, "still those of the earlier run", "--resume");
        CommandLine.Run(SmallFit.Fit(Fit, "--overwrite", "--resume")).Ended(0, "Wrote");
        SmallFit.AssertWhole(Fit);
    }

    [Fact]
    public void Resume_starts_an_absent_run_and_leaves_a_finished_one_alone()
    {
        CommandLine.Run(SmallFit.Fit(Fit, "--resume", "--threads", "2")).Succeeded();
        var written = File.GetLastWriteTimeUtc(temp["fit/estimates.csv"]);
        CommandLine.Run(SmallFit.Fit(Fit, "--resume")).Ended(0, "finished already");
        CommandLine.Run(SmallFit.Fit(Fit)).Refused("--overwrite");
        CommandLine.Run(SmallFit.Fit(Fit, "--resume", "--set", "priors.sex_ratio=1.8")).Refused("priors differ");
        Assert.Equal(written, File.GetLastWriteTimeUtc(temp["fit/estimates.csv"]));
        SmallFit.AssertWhole(Fit);
    }
}
