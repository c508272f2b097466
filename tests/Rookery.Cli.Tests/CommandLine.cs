namespace Rookery.Cli.Tests;

/// <summary>What a command did.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>Asserts exit code 0, showing the messages if it is not.</summary>
    public Outcome Succeeded() => Ended(0);

    /// <summary>Asserts exit code 2, and a message that holds each of the phrases.</summary>
    public Outcome Refused(params string[] phrases) => Ended(2, phrases);

    public Outcome Ended(int exitCode, params string[] phrases)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}:\n{Error}");
        foreach (string phrase in phrases)
            Assert.True(Error.Contains(phrase, StringComparison.Ordinal), $"No '{phrase}' in:\n{Error}");
        return this;
    }
}

/// <summary>Runs <c>rookery</c> inside the test's process.</summary>
internal static class CommandLine
{
    public static Outcome Run(params string[] args) => Run(args, CancellationToken.None);

    public static Outcome Run(string[] args, CancellationToken token) =>
        Capture(terminal => Application.Run(args, terminal, token));

    public static Outcome Capture(Func<Terminal, int> action)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int exitCode = action(new Terminal(output, error));
        return new(exitCode, output.ToString(), error.ToString());
    }
}
