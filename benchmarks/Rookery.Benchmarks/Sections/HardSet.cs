using Rookery.Files;

namespace Rookery.Benchmarks;

/// <summary>What the hard fits cost, in a unit that does not depend on the machine.</summary>
internal static class HardSet
{
    public static void Run(Bench bench)
    {
        Markdown.Table(
            "Whole processes at the defaults, with `--no-report` on two threads. A unit is the CPU time of release 1.0's "
            + "`canada-2007`, which runs before each fit. Times are medians of five seeds, the peak is the largest, and the "
            + "answers are those of the median run.",
            "Fit", "Units", "CPU, s", "A unit, s", "Wall, s", "Peak, MB", "Converged", "Last total", "Log evidence",
            "Do not use");
        Dictionary<string, double> costs = [];
        foreach (var hard in HardFit.Chosen(bench, [.. HardFit.Set, .. HardFit.Relatives]))
            Markdown.Row(hard.Name, () => Measure(bench, hard, units => costs[hard.Name] = units));
        if (costs.TryGetValue("unlinked-6", out double few) && costs.TryGetValue("unlinked-60", out double many))
            Markdown.Paragraph($"Ten times the unlinked sites cost **{many / few:F1}** times as much.");
    }

    private static string[] Measure(Bench bench, HardFit hard, Action<double> tellUnits)
    {
        string[] words = hard.Source(bench).Words, unitWords = bench.Example("canada-2007");
        var runs = bench.Repeat(seed =>
        {
            double unit = Fit(bench, bench.Release1, unitWords).Usage.CpuSeconds;
            var (usage, folder) = Fit(bench, bench.Program, [.. words, "--seed", $"{seed}"]);
            var fit = FitFolder.Read(folder);
            Directory.Delete(folder, recursive: true);
            var faults = fit.WarningDetails.Where(warning => warning.Severity == Severity.DoNotUse).Select(fault => fault.Code);
            return (Unit: unit, Usage: usage, fit.Converged, fit.LastTotal, fit.LogEvidence, fit.LogEvidenceMcse,
                Faults: string.Join(", ", faults.Distinct()));
        });
        var middle = runs.Middle(run => run.Usage.CpuSeconds);
        double unit = runs.Middle(run => run.Unit).Unit, units = middle.Usage.CpuSeconds / unit;
        tellUnits(units);
        return
        [
            $"**{units:F1}**", $"{middle.Usage.CpuSeconds:F1}", $"{unit:F2}",
            $"{runs.Middle(run => run.Usage.Seconds).Usage.Seconds:F1}", $"**{runs.Max(run => run.Usage.PeakMegabytes):F0}**",
            $"{runs.Count(run => run.Converged)} of {runs.Length}", $"{middle.LastTotal.Mean:N0} ({middle.LastTotal.Mcse:N0})",
            $"{middle.LogEvidence:F2} ({middle.LogEvidenceMcse:F2})", middle.Faults,
        ];
    }

    private static (Usage Usage, string Folder) Fit(Bench bench, string program, string[] words)
    {
        string folder = bench.NewPath();
        return (Processes.Measure([program, "fit", .. words, "--no-report", "--threads", "2", "--out", folder]), folder);
    }
}
