using System.Diagnostics;

namespace Rookery.Benchmarks;

/// <summary>A process that ended well, and its wall time from start to exit.</summary>
internal sealed record Finished(double Seconds, string Output, string Error);

/// <summary>What a process used: wall time, user and system time together, and its largest resident set.</summary>
internal sealed record Usage(double Seconds, double CpuSeconds, double PeakMegabytes);

internal static class Processes
{
    /// <summary>How long one run of <c>rookery</c> may take.</summary>
    public const int MostSeconds = 600;

    /// <summary>Runs a command under GNU time.</summary>
    public static Usage Measure(string[] words)
    {
        var finished = Run(["/usr/bin/time", "-f", "\n%U %S %M", .. words], MostSeconds);
        double[] figures = Array.ConvertAll(finished.Error.TrimEnd().Split('\n')[^1].Split(' '), Bench.Number);
        return new(finished.Seconds, figures[0] + figures[1], figures[2] * 1024 / 1e6);
    }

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
