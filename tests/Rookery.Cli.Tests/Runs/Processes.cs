using System.Diagnostics;

namespace Rookery.Cli.Tests;

/// <summary>Runs <c>rookery</c> and other programs as processes, for tests of signals, limits and clusters.</summary>
internal static class Processes
{
    /// <summary>Only a hang takes this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static string[] Rookery(params IEnumerable<string> args) =>
        [Workspace.Program("dotnet"), typeof(Application).Assembly.Location, .. args];

    public static Process Start(string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment) start.Environment[name] = value;
        return Process.Start(start);
    }

    public static Outcome Run(string[] command, params (string Name, string Value)[] environment)
    {
        using var process = Start(command, environment);
        return process.Finish();
    }

    public static Outcome Finish(this Process process)
    {
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{process.StartInfo.FileName} did not end.");
        }
        return new(process.ExitCode, output.Result, error.Result);
    }

    public static void WaitUntil(Func<bool> condition, string what, int pauseMilliseconds = 2)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(pauseMilliseconds))
            Assert.True(clock.Elapsed < Patience, $"Waited in vain for {what}.");
    }
}
