namespace Rookery.Benchmarks;

/// <summary>Two threads against one. The seed is the same, so the work is too.</summary>
internal static class Threads
{
    private const double WantedSeconds = 24;

    public static void Run(Bench bench)
    {
        Markdown.Table(
            "One long fit, as a whole process with `--no-report`. Its length is set from a trial fit. The two "
            + "take five turns, and each keeps its median.",
            "Analysis", "Replicates", "One thread, s", "Two threads, s", "Ratio");
        foreach (string name in bench.Quick ? Bench.Peers[..1] : Bench.Peers[1..])
        {
            Markdown.Row(name, () =>
            {
                TimedFit Fit(int replicates, int threads)
                {
                    var fit = bench.Fit(
                        [.. bench.Example(name), "--no-report", "--replicates", $"{replicates}", "--threads", $"{threads}"]);
                    Directory.Delete(fit.Folder, recursive: true);
                    return fit;
                }

                int count = bench.Quick ? 4 : (int)Math.Clamp(400 * WantedSeconds / Fit(400, 2).Seconds, 100, 4000);
                double[] times = bench.MedianOfEach(() => [Fit(count, 1).Seconds, Fit(count, 2).Seconds]);
                return [$"{count:N0}", $"{times[0]:F1}", $"{times[1]:F1}", $"**{times[0] / times[1]:F2}**"];
            });
        }
    }
}
