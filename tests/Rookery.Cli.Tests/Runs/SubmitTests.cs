using System.Text.RegularExpressions;

namespace Rookery.Cli.Tests;

public sealed class SubmitTests : IDisposable
{
    private const string AwkwardName = "Île 'a' \"b\" $HOME `c`; *";

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData(AwkwardName)]
    [InlineData("100%j\\")]
    [Trait("Category", "Slow")]
    public void A_real_cluster_gives_the_tables_of_a_local_run_after_a_task_is_cancelled(string name)
    {
        using var slurm = new LocalSlurm();
        string fit = temp[name];
        string[] submit = Processes.Rookery(
            Submit(fit, "--partition", "debug", "--time", "10", "--memory", "1G", "--account", "seals"));

        // A partition that is down takes jobs and starts none, so the task is sure to be cancelled in time.
        slurm.Run("scontrol", "update", "PartitionName=debug", "State=DOWN").Succeeded();
        string array = Regex.Match(slurm.Run(submit).Succeeded().Output, @"job (\d+) runs parts 1-3 of 3").Groups[1].Value;
        Assert.Contains("the queue already holds parts 1-3", slurm.Run(submit).Succeeded().Output);
        Assert.Equal(3, slurm.Queue().Count(job => job.Contains('_')));
        slurm.Run("scancel", $"{array}_2").Succeeded();
        slurm.Run("scontrol", "update", "PartitionName=debug", "State=UP").Succeeded();
        slurm.Drain();

        Assert.Contains("Part 3/3 is done", File.ReadAllText(Path.Combine(fit, "slurm", "part-3.log")));
        Assert.Contains("Part 2/3 is missing", File.ReadAllText(Path.Combine(fit, "slurm", "merge.log")));
        Assert.Contains("unfinished", Assert.Throws<InputException>(() => Files.FitFolder.Read(fit)).Message);
        Assert.Contains("runs part 2 of 3", slurm.Run(submit).Succeeded().Output);
        slurm.Drain();
        SmallFit.AssertWhole(fit);
        slurm.Run(submit).Ended(0, "finished already");
        Assert.Empty(slurm.Queue());
        slurm.Run([.. submit, "--seed", "2"]).Refused("--seed is 1 there, 2 now");
        slurm.Run(Processes.Rookery(Submit(temp["other"], "--partition", "absent"))).Ended(1, "sbatch failed", "partition");
    }

    [Fact, Trait("Category", "Slow")]
    public void Overwriting_a_finished_run_does_all_of_it_again_and_keeps_the_results_until_the_merge()
    {
        using var slurm = new LocalSlurm();
        string fit = temp["fit"];
        string[] submit = Processes.Rookery(Submit(fit)), again = [.. submit, "--overwrite"];
        slurm.Run(submit).Succeeded();
        slurm.Drain();
        string draws = temp.Write("fit/draws.csv", "spoilt");
        Assert.Contains("#SBATCH --array=1-3\n", slurm.Run([.. again, "--dry-run"]).Succeeded().Output);
        slurm.Run(submit).Ended(0, "finished already");

        slurm.Run("scontrol", "update", "PartitionName=debug", "State=DOWN").Succeeded();
        string started = slurm.Run(again).Ended(0, "those of the earlier run").Output;
        slurm.Run("scancel", $"{Regex.Match(started, @"job (\d+) runs parts 1-3 of 3").Groups[1].Value}_2").Succeeded();
        slurm.Run("scontrol", "update", "PartitionName=debug", "State=UP").Succeeded();
        slurm.Drain();
        Assert.Equal("spoilt", File.ReadAllText(draws));

        Assert.Contains("#SBATCH --array=2\n", slurm.Run([.. submit, "--dry-run"]).Succeeded().Output);
        Assert.Contains("runs part 2 of 3", slurm.Run(again).Succeeded().Output);
        slurm.Drain();
        SmallFit.AssertWhole(fit);
        slurm.Run(submit).Ended(0, "finished already");
    }

    [Fact]
    public void A_dry_run_prints_the_scripts_of_the_missing_parts_and_writes_nothing()
    {
        string[] dryRun = Submit(temp["fit"], "--dry-run", "--cpus", "4", "--time", "1-12", "--seed", "1");
        string scripts = CommandLine.Run(dryRun).Succeeded().Output;
        Assert.Contains("#SBATCH --array=1-3\n#SBATCH --cpus-per-task=4\n", scripts);
        Assert.Contains("#SBATCH --time=1-12\n", scripts);
        Assert.DoesNotContain("--threads", scripts);
        Assert.Empty(Directory.GetFileSystemEntries(temp.Root));

        CommandLine.Run(SmallFit.Fit(temp["fit"] + "-part", "--part", "2/3")).Succeeded();
        temp.Write("fit/.rookery", "rookery fit\n");
        Directory.CreateDirectory(temp["fit/parts"]);
        Directory.Move(temp["fit-part"], temp["fit/parts/2"]);
        Assert.Contains("#SBATCH --array=1,3\n", CommandLine.Run(dryRun).Succeeded().Output);
    }

    [Fact]
    public void Several_analyses_get_a_folder_each()
    {
        string other = SmallFit.Analysis.Replace("2007.toml", "2007-true-se.toml", StringComparison.Ordinal);
        string scripts = CommandLine.Run("submit", SmallFit.Analysis, other, "--out", temp["grid"], "--dry-run")
            .Succeeded().Output;
        Assert.Contains($"--out {Bash.Word(temp["grid/canada-2007"])}\n", scripts);
        Assert.Contains($"--out {Bash.Word(temp["grid/canada-2007-true-se"])}\n", scripts);
        CommandLine.Run("submit", other, other, "--out", temp["grid"], "--dry-run").Refused("share the folder");
    }

    [Theory]
    [InlineData("--partition", "a\n#SBATCH --exclusive", "--partition takes")]
    [InlineData("--account", "a b", "--account takes")]
    [InlineData("--parts", "1001", "from 1 to 1000")]
    [InlineData("--ess", "500", "--replicates")]
    [InlineData("--set", "data.pupz=1", "pupz")]
    public void Bad_flags_are_refused_before_anything_is_submitted(string flag, string value, string phrase) =>
        CommandLine.Run("submit", SmallFit.Analysis, "--out", temp["fit"], "--dry-run", flag, value).Refused(phrase);

    [Fact]
    public void The_shell_reads_users_text_back_as_it_was()
    {
        string[] words = [AwkwardName, "", "~", "a=b", "{1..3}", "\\", "!x", "a\r\n#SBATCH b\tc", "$(echo x)"];
        string line = Bash.Words(words);
        Assert.DoesNotContain('\n', line);
        Assert.Equal(
            string.Concat(words.Select(word => word + '|')),
            Processes.Run([Workspace.Program("bash"), "-c", $"printf '%s|' {line}"]).Output);
    }

    private static string[] Submit(string folder, params string[] more) =>
        ["submit", SmallFit.Analysis, "--out", folder, .. SmallFit.Settings, "--parts", "3", .. more];
}
