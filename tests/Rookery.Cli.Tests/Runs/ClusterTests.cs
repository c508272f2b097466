namespace Rookery.Cli.Tests;

/// <summary>Users' Slurm variables, sites with several clusters, and nodes that cannot see a folder.</summary>
public sealed class ClusterTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact, Trait("Category", "Slow")]
    public void The_users_flags_outrank_their_variables_on_a_real_cluster()
    {
        using var slurm = new LocalSlurm();
        string[] submit =
        [
            "env", "SBATCH_PARTITION=absent", "SBATCH_TIMELIMIT=1", "SBATCH_MEM_PER_CPU=7", "SBATCH_ACCOUNT=other",
            "SBATCH_JOB_NAME=mine", "SBATCH_ARRAY_INX=5-6", "SBATCH_OUTPUT=/dev/null", "SBATCH_ERROR=/dev/null",
            .. Submit("--partition", "debug", "--time", "10", "--memory", "1G", "--account", "seals"),
        ];
        slurm.Run("scontrol", "update", "PartitionName=debug", "State=DOWN").Succeeded();
        slurm.Run(submit).Succeeded();
        string[] jobs = slurm.Run("squeue", "--noheader", "--array", "--format=%K %P %l %m %a").Output.Trim().Split('\n');
        Assert.Equal(["1 debug 10:00 1G seals", "2 debug 10:00 1G seals", "N/A debug 10:00 1G seals"], jobs.Order());
        Assert.Contains("the queue already holds parts 1-2", slurm.Run(submit).Succeeded().Output);

        slurm.Run("scontrol", "update", "PartitionName=debug", "State=UP").Succeeded();
        slurm.Drain();
        SmallFit.AssertWhole(temp["fit"]);
        Assert.Contains("Part 2/2 is done", File.ReadAllText(temp["fit/slurm/part-2.log"]));
    }

    [Fact]
    public void The_merge_the_queue_and_the_cancelling_follow_a_job_to_another_cluster()
    {
        const string Far = "echo 'A notice'; echo '12;far'; echo 'Another'", Queue = "printf 'CLUSTER: far\\n12_1 PENDING\\n'";
        Assert.Contains("job 12 on far runs parts 1-2", Mocked(Far, "").Succeeded().Output);
        Assert.Collection(
            Calls(),
            parts => Assert.Matches(@"^sbatch \[near,far\] (?!.*--clusters).*parts.sh$", parts),
            merge => Assert.Matches(@"^sbatch \[\] .*--clusters=far --dependency=afterany:12 .*merge.sh$", merge));

        Assert.Contains("already holds part 1 of 2", Mocked("echo '13;far'", Queue).Succeeded().Output);
        Assert.Collection(
            Calls(),
            queue => Assert.Matches("^squeue .*--clusters=far$", queue),
            parts => Assert.Matches("--array=2 .*--clusters=far .*parts.sh$", parts),
            merge => Assert.Matches("--clusters=far --dependency=afterany:12:13 ", merge));

        Mocked(Far, Queue, "--seed", "2", "--overwrite").Refused("scancel --clusters=far --name=rookery-");
    }

    [Fact]
    public void Jobs_that_wait_for_ones_on_this_cluster_stay_on_it()
    {
        Mocked("echo 12", "").Succeeded();
        Calls();
        Mocked("echo 13", "echo '12_1 RUNNING'").Succeeded();
        Assert.All(Calls(), call => Assert.Matches(@"^s\w+ \[\] (?!.*--clusters)", call));
    }

    [Fact]
    public void A_queue_that_cannot_be_read_gives_a_warning()
    {
        Mocked("echo 12", "").Succeeded();
        Mocked("echo 13", "echo 'No answer' >&2; exit 1").Ended(0, "No answer", "[check: queue-unreadable]");
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("100%")]
    public void A_job_that_needs_the_current_folder_and_cannot_enter_it_says_so(string name)
    {
        Directory.CreateDirectory(temp["here/data"]);
        string[] submit = Processes.Rookery(["submit", SmallFit.Analysis, "--out", temp[name], "--data-dir", "data"]);
        RunMocked("echo 12", "", submit).Succeeded();
        Directory.Delete(temp["here"], recursive: true);

        var job = Job($"{name}/slurm/parts.sh", 1).Ended(1);
        string said = name == "fit" ? job.Error : File.ReadAllText(temp[$"{name}/slurm/part-1.log"]);
        Assert.Contains($"error: {temp["here"]}: This node cannot enter the folder", said);
        Assert.False(Directory.Exists(temp[$"{name}/parts"]));
    }

    [Fact]
    public void Jobs_with_no_relative_paths_do_without_the_current_folder()
    {
        Mocked("echo 12", "").Succeeded();
        Directory.Delete(temp["here"]);
        Job("fit/slurm/parts.sh", 1).Succeeded();
        Job("fit/slurm/parts.sh", 2).Succeeded();
        Job("fit/slurm/merge.sh", 0).Succeeded();
        SmallFit.AssertWhole(temp["fit"]);
    }

    private Outcome Job(string script, int task) => Processes.Run(["bash", temp[script]], ("SLURM_ARRAY_TASK_ID", $"{task}"));

    private string[] Submit(params string[] more) =>
        Processes.Rookery(["submit", SmallFit.Analysis, "--out", temp["fit"], .. SmallFit.Settings, "--parts", "2", .. more]);

    private Outcome Mocked(string sbatch, string squeue, params string[] more) => RunMocked(sbatch, squeue, Submit(more));

    /// <summary>Runs in the folder "here", with nothing on the path but stand-ins for Slurm, which log their calls.</summary>
    private Outcome RunMocked(string sbatch, string squeue, string[] command)
    {
        string bash = Workspace.Program("bash");
        foreach (var (name, body) in new[] { ("sbatch", sbatch), ("squeue", squeue) })
        {
            string log = $"echo \"{name} [$SBATCH_CLUSTERS$SLURM_CLUSTERS] $*\" >>{Bash.Word(temp["calls"])}";
            Processes.Run(["chmod", "+x", temp.Write($"bin/{name}", $"#!{bash}\n{log}\n{body}\n")]).Succeeded();
        }
        string here = Directory.CreateDirectory(temp["here"]).FullName;
        return Processes.Run(
            [bash, "-c", "cd \"$0\" && exec \"$@\"", here, .. command], ("PATH", temp["bin"]), ("SBATCH_CLUSTERS", "near,far"));
    }

    /// <summary>The calls since the last look.</summary>
    private string[] Calls()
    {
        string[] calls = File.ReadAllLines(temp["calls"]);
        File.Delete(temp["calls"]);
        return calls;
    }
}
