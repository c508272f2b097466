namespace Rookery.Cli.Tests;

public class ShellTests
{
    [Fact]
    public void Help_and_version_go_to_standard_output()
    {
        Assert.Contains("rookery", CommandLine.Run("--help").Succeeded().Output);
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", CommandLine.Run("--version").Succeeded().Output);
    }

    [Fact]
    public void An_unknown_command_is_refused_in_one_line()
    {
        var outcome = CommandLine.Run("fti").Refused("fti", "rookery --help");
        Assert.Equal("", outcome.Output);
        Assert.Single(outcome.Error.TrimEnd().Split('\n'));
    }

    [Fact]
    public void Bad_input_gives_exit_code_2_and_every_problem()
    {
        var error = new InputException(
            [new(ErrorCode.BadCell, "a.csv", 3, "One.", "Mend it."), new(ErrorCode.NoData, "b.csv", null, "Two.", "Mend that.")]);
        Assert.Equal(
            "error: a.csv:3: One. Mend it. [bad-cell]\nerror: b.csv: Two. Mend that. [no-data]\n", Throw(error).Refused().Error);
    }

    [Fact]
    public void Other_failures_give_exit_code_1_and_no_stack_trace()
    {
        Exception[] errors =
        [
            new FitException(ErrorCode.ComputationFailed, "No fit."), new IOException("Full"), new OperationCanceledException(),
            new FormatException(),
        ];
        foreach (var error in errors) Assert.Single(Throw(error).Ended(1).Error.TrimEnd().Split('\n'));
    }

    [Fact]
    public void Users_text_stays_text()
    {
        var outcome = CommandLine.Capture(terminal =>
        {
            terminal.Table(["Region", "Pups"], [["[red]", "1,200"], ["a\u001b[2J\n", "7"]]);
            terminal.Warning(Warning.Check("queue-unreadable", "Île \"A\"\r", "Odd.", "Look."));
            return 0;
        });
        Assert.Equal("Region             Pups\n[red]             1,200\na\\u001B[2J\\u000A      7\n", outcome.Output);
        Assert.Equal("warning: Île \"A\"\\u000D: Odd. Look. [check: queue-unreadable]\n", outcome.Error);
    }

    private static Outcome Throw(Exception error) =>
        CommandLine.Capture(terminal => Application.Guard(terminal, () => throw error));
}
