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
        string[] length = bench.Quick ? ["--replicates", "2"] : [];
        double firstPass = double.NaN, firstFit = double.NaN;
        Markdown.Table(
            $"Simulated regions without movement. A pass filters {Batch.Lanes} sets of parameters with {FilterPass.ParticlesPerLane} "
            + "particles each, on one core. A fit is the whole process at the default ESS, with `--no-report`.",
            "Analysis", "Pass, ms", "Ratio", "Fit, s", "Ratio", "Replicates", "ESS", "Converged");
        Measure($"{regions} regions, {years} years, about {pups:N0} first pups each", regions, years, pups);
        Measure("Ten times the years", regions, 10 * years, pups);
        Measure("Ten times the regions", 10 * regions, years, pups);
        Measure("Ten times the animals", regions, years, 10 * pups);

        Markdown.Table(
            "A default fit of many regions on two cores, through the library. Each part of a cluster run repeats the tuning, and "
            + "then runs its own replicates.",
            "Analysis", "Fit, s", "Tuning, s", "Replicates", "ESS", "Converged", "One replicate, core-seconds", "ESS a replicate");
        Markdown.Row($"{many} regions, {years} years", () =>
        {
            var analysis = Colonies.Simulate(many, years, pups);
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(180));
            var stages = new Stages();
            var fit = Fitter.Fit(analysis, new() { Threads = 2, Replicates = bench.Quick ? 2 : null }, stages, patience.Token);
            return
            [
                $"{stages.Now:F1}", $"{stages.Tuned:F1}", $"{fit.Replicates}", $"{fit.MinEss:N0}", fit.Converged ? "yes" : "**no**",
                $"{2 * (stages.Sampled - stages.Tuned) / fit.Replicates:F3}", $"{fit.MinEss / fit.Replicates:F1}",
            ];
        });

        void Measure(string name, int regionCount, int yearCount, double firstPups) => Markdown.Row(name, () =>
        {
            var analysis = Colonies.Simulate(regionCount, yearCount, firstPups);
            double pass = new FilterPass(analysis, atPosterior: false).Seconds(bench, Machine.WidestBits);
            string file = AnalysisWriter.Write(analysis, Directory.CreateDirectory(bench.NewPath()).FullName);
            var fit = bench.Fit([file, "--no-report", .. length]);
            if ((regionCount, yearCount, firstPups) == (regions, years, pups)) (firstPass, firstFit) = (pass, fit.Seconds);
            return
            [
                $"{1000 * pass:F2}", $"**{pass / firstPass:F1}**", $"{fit.Seconds:F2}", $"{fit.Seconds / firstFit:F1}", $"{fit.Replicates}",
                $"{fit.MinEss:N0}", fit.Converged ? "yes" : "**no**",
            ];
        });
    }

    /// <summary>Notes when each stage of a fit last reported.</summary>
    private sealed class Stages : IProgress<FitProgress>
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();

        public double Now => clock.Elapsed.TotalSeconds;

        public double Tuned { get; private set; }

        public double Sampled { get; private set; }

        public void Report(FitProgress value) => (Tuned, Sampled) = value.Stage == "tuning" ? (Now, Sampled) : (Tuned, Now);
    }
}
