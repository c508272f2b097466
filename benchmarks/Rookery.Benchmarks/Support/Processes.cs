using System.Diagnostics;

namespace Rookery.Benchmarks;

/// <summary>A process that ended well, and its wall time from start to exit.</summary>
internal sealed record Finished(double Seconds, string Output, string Error);

internal static class Processes
{
    public static Finished Run(string[] words, int mostSeconds, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment) start.Environment[name] = value;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromSeconds(mostSeconds)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"It was stopped after {mostSeconds} s.");
        }
        var finished = new Finished(clock.Elapsed.TotalSeconds, output.Result, error.Result);
        string said = (finished.Output + finished.Error).Trim();
        said = said[Math.Max(said.Length - 400, 0)..];
        return process.ExitCode == 0
            ? finished
            : throw new InvalidOperationException($"{Path.GetFileName(words[0])} ended with: {said}");
    }
}
