using System.Diagnostics;

namespace Rookery.Benchmarks;

/// <summary>How soon a long command says what it is doing, and how soon a signal stops it.</summary>
internal static class Stopping
{
    public static readonly string[] Names =
    [
        "fit", "fit-small-sites", "merge", "retro", "calibrate", "sensitivity", "project", "quota", "survey-value", "compare",
        "report",
    ];

    public static void Run(Bench bench)
    {
        var (moments, longest) = bench.Quick ? (1, 2.0) : (7, 20.0);
        string[] canada = bench.Example("canada-2007"), paths = ["--paths", "1000000"];
        string Saved(params string[] flags) => bench.Fit([.. canada, "--no-report", "--replicates", "40", .. flags]).Folder;
        Lazy<string> fit = new(() => Saved()), other = new(() => Saved("--set", "priors.adult_survival=beta(20, 1)"));
        string Part()
        {
            string folder = bench.NewPath();
            bench.Rookery(["fit", .. canada, "--replicates", bench.Quick ? "40" : "600", "--part", "1/1", "--out", folder]);
            return folder;
        }
        string[] Words(string name) => name switch
        {
            "fit" => ["fit", .. canada, "--ess", "50000"],
            "fit-small-sites" => ["fit", .. HardFit.SmallSites.Source(bench).Words],
            "merge" => [name, Part()],
            "retro" or "calibrate" => [name, .. canada],
            "sensitivity" => [name, fit.Value, "--prior", "adult_survival=beta(20, 1)", "--refit", "--ess", "50000"],
            "project" => [name, fit.Value, "--to", "2020", .. paths],
            "quota" => [name, fit.Value, "--rule", "n70", .. paths],
            "survey-value" => [name, fit.Value, .. paths],
            "compare" => [name, fit.Value, other.Value],
            _ => [name, fit.Value],
        };

        Markdown.Table(
            $"Each command writes its messages to a pipe. It runs once to its end, or for {longest} s, and is then sent SIGTERM "
            + $"at {moments} evenly spaced moments of that time. All but `fit-small-sites` use `canada-2007`.",
            "Command", "Runs for, s", "Latest first progress, s", "Signals", "Signal to exit: median, s", "Longest, s");
        foreach (string name in Names.Where(name => bench.Rows.Count == 0 || bench.Rows.Contains(name)))
            Markdown.Row(name, () => Measure(bench, Words(name), moments, longest));
    }

    private static string[] Measure(Bench bench, string[] words, int moments, double longest)
    {
        var whole = Interrupt(bench, words, longest);
        double length = Math.Min(whole.Seconds, longest);
        Trial[] trials =
            [whole, .. Enumerable.Range(1, moments).Select(moment => Interrupt(bench, words, length * moment / (moments + 1)))];
        double[] delays = [.. trials.Select(trial => trial.Delay).OfType<double>()];
        double? first = trials.Max(trial => trial.FirstProgress);
        return
        [
            whole.Delay is null ? $"{length:F1}" : $"over {longest}", first is null ? "none" : $"**{first:F2}**",
            $"{delays.Length}", .. delays.Length == 0 ? ["", ""] : (string[])
                [$"{delays.Middle(delay => delay):F2}", $"**{delays.Max():F2}**"],
        ];
    }

    private static Trial Interrupt(Bench bench, string[] words, double moment)
    {
        string folder = bench.NewPath();
        string[] arguments = words[0] == "report" ? words : [.. words, "--out", folder];
        var start = new ProcessStartInfo(bench.Program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        double? first = null, signalled = null;
        string last = "";
        process.ErrorDataReceived += (_, line) =>
        {
            last = line.Data ?? last;
            if (last.EndsWith(" so far", StringComparison.Ordinal) || last.EndsWith(" left", StringComparison.Ordinal))
                first ??= clock.Elapsed.TotalSeconds;
        };
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        if (!process.WaitForExit(TimeSpan.FromSeconds(moment)))
        {
            signalled = clock.Elapsed.TotalSeconds;
            Processes.Run(["bash", "-c", $"kill -TERM {process.Id} || true"], 10);
            if (!process.WaitForExit(TimeSpan.FromMinutes(1))) process.Kill();
        }
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        if (signalled is null && process.ExitCode != 0) throw new InvalidOperationException($"rookery ended with: {last}");
        if (Directory.Exists(folder)) Directory.Delete(folder, recursive: true);
        return new(seconds, first, seconds - signalled);
    }

    /// <summary>When a run ended, when it first showed progress, and how long it outlived its signal if it had one.</summary>
    private sealed record Trial(double Seconds, double? FirstProgress, double? Delay);
}
