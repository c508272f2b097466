namespace Rookery.Benchmarks;

/// <summary>What a user waits for, beyond the fit itself.</summary>
internal static class Commands
{
    private static readonly string[][] FromFit =
    [
        ["project", "--to", "2022"], ["quota", "--rule", "n70"], ["quota", "--rule", "pbr"], ["quota", "--rule", "stable"],
        ["sensitivity"],
    ];

    public static void Run(Bench bench)
    {
        TimedFit Fit(params string[] flags) =>
            bench.Median(_ => bench.Fit([.. bench.Example("canada-2007"), .. flags]), fit => fit.Seconds);
        TimedFit whole = Fit(), bare = Fit("--no-report");
        Markdown.Table(
            "Whole processes on `canada-2007`, each the median of five, and their ratios to the default fit run likewise.",
            "Command", "With its report, s", "Ratio", "With `--no-report`, s", "Ratio", "The report adds, s");
        Markdown.Row("`fit`", () => Cells(whole.Seconds, bare.Seconds));
        foreach (string[] words in bench.Quick ? FromFit.DistinctBy(words => words[0]) : FromFit)
        {
            double Seconds(params string[] flags) => bench.Median(
                _ => bench.Rookery([words[0], bare.Folder, .. words[1..], .. flags, "--out", bench.NewPath()]).Seconds,
                seconds => seconds);
            Markdown.Row($"`{string.Join(' ', words)}`", () => Cells(Seconds(), Seconds("--no-report")));
        }

        Markdown.Table(
            "Default fits of today's assessments on their real data, with the report: the median of five.",
            "Analysis", "Seconds", "ESS", "Converged");
        foreach (string name in ((string[])["harp-greenland-sea", "uk-2016", "canada-2016"])[..(bench.Quick ? 1 : 3)])
        {
            Markdown.Row(name, () =>
            {
                var fit = bench.Median(_ => bench.Fit(bench.Example(name)), one => one.Seconds);
                return [$"**{fit.Seconds:F1}**", $"{fit.MinEss:N0}", fit.Converged ? "yes" : "**no**"];
            });
        }

        Markdown.Table(
            "`--method liu-west` at its defaults, with the report: the median of five.", "Analysis", "Seconds", "Peak, MB");
        Markdown.Row("uk-2005-dds", () =>
        {
            string[] flags = ["--method", "liu-west", "--threads", "2", .. bench.Quick ? (string[])["--replicates", "2"] : []];
            var usage = bench.Median(
                _ => bench.Measure(["fit", .. bench.Example("uk-2005-dds"), .. flags, "--out", bench.NewPath()]),
                one => one.Seconds);
            return [$"**{usage.Seconds:F1}**", $"{usage.PeakMegabytes:F0}"];
        });

        string[] Cells(double with, double without) =>
        [
            $"{with:F2}", $"**{with / whole.Seconds:F2}**", $"{without:F2}", $"**{without / bare.Seconds:F2}**",
            $"{with - without:F2}",
        ];
    }
}
