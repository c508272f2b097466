namespace Rookery.Cli.Tests;

/// <summary>Standard output and error that are full, closed, or a pipe with no reader.</summary>
public sealed class StreamTests : IDisposable
{
    /// <summary>Makes descriptor 9 a pipe whose reader has gone.</summary>
    private const string DeadPipe = "exec 9> >(:); wait $!;";

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("2>/dev/full")]
    [InlineData("2>&-")]
    [InlineData("2>&9")]
    [Trait("Category", "Slow")]
    public void Losing_the_messages_changes_neither_the_results_nor_the_exit_code(string redirection)
    {
        Assert.Contains("Total", Run(redirection, SmallFit.Fit(temp["fit"])).Succeeded().Output);
        SmallFit.AssertWhole(temp["fit"]);
        Run(redirection, "check", temp["absent.toml"]).Ended(2);
    }

    [Theory]
    [InlineData(">/dev/full", "No space left")]
    [InlineData(">&-", "It is closed")]
    [InlineData(">&9", "has stopped")]
    public void Results_that_cannot_be_printed_are_an_error(string redirection, string cause)
    {
        foreach (string[] args in new string[][] { ["--version"], ["--help"], ["check", SmallFit.Analysis] })
            Run(redirection, args).Ended(1, "could not be printed", cause);
    }

    [Theory]
    [InlineData(">/dev/full 2>&1")]
    [InlineData("<&- >&- 2>&-")]
    public void A_fit_that_can_print_nothing_is_still_written(string redirection)
    {
        Run(redirection, SmallFit.Fit(temp["fit"])).Ended(1);
        SmallFit.AssertWhole(temp["fit"]);
    }

    [Fact]
    public void Both_streams_can_share_one_file()
    {
        Run($">{Bash.Word(temp["log"])} 2>&1", SmallFit.Fit(temp["fit"])).Succeeded();
        Assert.Matches(@"(?s)Total.*Log evidence.*Wrote [^\n]*\n$", File.ReadAllText(temp["log"]));
    }

    private static Outcome Run(string redirection, params string[] args)
    {
        Workspace.Require(File.Exists("/dev/full"), "/dev/full");
        return Processes.Run(
            [Workspace.Program("bash"), "-c", $"{DeadPipe} exec \"$@\" {redirection}", "bash", .. Processes.Rookery(args)]);
    }
}
