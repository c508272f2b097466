namespace Rookery.Benchmarks;

/// <summary>Peak resident memory. Nothing here is timed, so two processes run at once.</summary>
internal static class Memory
{
    private const string Merged = "uk-2012-orkney";

    public static void Run(Bench bench)
    {
        int each = bench.Quick ? 2 : 20;
        Markdown.Table(
            $"`rookery merge --no-report` on parts of `{Merged}` that hold {each} replicates each.",
            "Parts", "Replicates", "Peak, MB");
        foreach (int parts in bench.Quick ? (int[])[2] : [10, 100])
            Markdown.Row($"{parts}", () => Merge(bench, parts, parts * each));

        Markdown.Table(
            "A default fit of each example on its real data and two threads, with the report.", "Analysis", "Peak, MB");
        using var turns = new SemaphoreSlim(2);
        var fits = (bench.Quick ? [Merged] : Bench.Examples).Select(name => (name, Peak: Peak(name))).ToList();
        foreach (var (name, peak) in fits) Markdown.Row(name, () => [$"{peak.Result:F0}"]);
        var measured = fits.Where(fit => fit.Peak.IsCompletedSuccessfully).Select(fit => fit.Peak.Result);
        Markdown.Row("**The largest**", () => [$"**{measured.Max():F0}**"]);

        async Task<double> Peak(string name)
        {
            await turns.WaitAsync();
            try
            {
                return await Task.Run(
                    () => bench.PeakMemory(["fit", .. bench.Example(name), "--threads", "2", "--out", bench.NewPath()]));
            }
            finally
            {
                turns.Release();
            }
        }
    }

    private static string[] Merge(Bench bench, int parts, int replicates)
    {
        string[] folders = [.. Enumerable.Range(0, parts).Select(_ => bench.NewPath())];
        Parallel.For(0, parts, new() { MaxDegreeOfParallelism = 2 }, part => bench.Rookery(
        [
            "fit", .. bench.Example(Merged), "--replicates", $"{replicates}", "--part", $"{part + 1}/{parts}", "--threads", "1",
            "--out", folders[part],
        ]));
        double peak = bench.PeakMemory(["merge", .. folders, "--no-report", "--out", bench.NewPath()]);
        foreach (string folder in folders) Directory.Delete(folder, recursive: true);
        return [$"{replicates:N0}", $"**{peak:F0}**"];
    }
}
