using System.Diagnostics;
using Rookery.Files;
using Rookery.Numerics;

namespace Rookery.Benchmarks;

/// <summary>How the cost grows with the size of an analysis.</summary>
internal static class Scaling
{
    public static void Run(Bench bench)
    {
        var (regions, years, pups, many) = bench.Quick ? (1, 4, 3000, 3) : (4, 25, 3000, 60);
        (string Name, Analysis Analysis)[] sizes =
        [
            ($"{regions} regions, {years} years, about {pups:N0} first pups each", Colonies.Simulate(regions, years, pups)),
            ("Ten times the years", Colonies.Simulate(regions, 10 * years, pups)),
            ("Ten times the regions", Colonies.Simulate(10 * regions, years, pups)),
            ("Ten times the animals", Colonies.Simulate(regions, years, 10 * pups)),
        ];

        Markdown.Table(
            $"Simulated regions without movement. One filter pass, on one core: {Batch.Lanes} sets of parameters with "
            + $"{FilterPass.ParticlesPerLane} particles each.",
            "Analysis", "Milliseconds", "Ratio");
        Compare(sizes, analysis => (1000 * new FilterPass(analysis, atPosterior: false).Seconds(bench, Machine.WidestBits), []));

        Markdown.Table(
            "Their whole fits, at the default ESS with `--no-report`: the median of five.",
            "Analysis", "Seconds", "Ratio", "Replicates", "ESS", "Converged");
        Compare(sizes, analysis =>
        {
            string file = AnalysisWriter.Write(analysis, Directory.CreateDirectory(bench.NewPath()).FullName);
            string[] words = [file, "--no-report", .. bench.Quick ? (string[])["--replicates", "2"] : []];
            var fit = bench.Median(_ => bench.Fit(words), one => one.Seconds);
            return (fit.Seconds, [$"{fit.Replicates}", $"{fit.MinEss:N0}", fit.Converged ? "yes" : "**no**"]);
        });

        Markdown.Table(
            "A default fit of many regions on two cores, through the library: the median of five.",
            "Analysis", "Fit, s", "Tuning, s", "Replicates", "ESS", "Converged", "One replicate, core-seconds",
            "ESS a replicate");
        Markdown.Row($"{many} regions, {years} years", () =>
        {
            var analysis = Colonies.Simulate(many, years, pups);
            var (fit, stages, seconds) = bench.Median(
                _ =>
                {
                    using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Processes.MostSeconds));
                    var (stages, options) = (new Stages(), new FitOptions { Threads = 2, Replicates = bench.Quick ? 2 : null });
                    return (Fit: Fitter.Fit(analysis, options, stages, patience.Token), Stages: stages, Seconds: stages.Now);
                },
                run => run.Seconds);
            return
            [
                $"{seconds:F1}", $"{stages.Tuned:F1}", $"{fit.Replicates}", $"{fit.MinEss:N0}",
                fit.Converged ? "yes" : "**no**",
                $"{2 * (stages.Sampled - stages.Tuned) / fit.Replicates:F3}", $"{fit.MinEss / fit.Replicates:F1}",
            ];
        });
    }

    private static void Compare((string Name, Analysis Analysis)[] sizes, Func<Analysis, (double Time, string[] More)> measure)
    {
        double first = double.NaN;
        foreach (var (name, analysis) in sizes)
        {
            Markdown.Row(name, () =>
            {
                var (time, more) = measure(analysis);
                if (name == sizes[0].Name) first = time;
                return [$"{time:F2}", $"**{time / first:F1}**", .. more];
            });
        }
    }

    /// <summary>Notes when each stage of a fit last reported.</summary>
    private sealed class Stages : IProgress<FitProgress>
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();

        public double Now => clock.Elapsed.TotalSeconds;

        public double Tuned { get; private set; }

        public double Sampled { get; private set; }

        public void Report(FitProgress value)
        {
            if (value.Stage.StartsWith("tuning", StringComparison.Ordinal)) Tuned = Now;
            if (value.Stage.StartsWith("sampling", StringComparison.Ordinal)) Sampled = Now;
        }
    }
}
