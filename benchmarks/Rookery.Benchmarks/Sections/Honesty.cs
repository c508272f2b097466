using MathNet.Numerics.Statistics;

namespace Rookery.Benchmarks;

/// <summary>Whether the Monte Carlo errors that fits state are those that they have.</summary>
internal static class Honesty
{
    public static void Run(Bench bench)
    {
        int seeds = bench.Quick ? 2 : 30;
        Markdown.Table(
            $"Default fits from {seeds} seeds. For each parameter, the last total and the log evidence, the ratio is the SD "
            + "of the estimates over the root mean square of their stated errors. Chance alone moves a ratio by about "
            + $"{1 / Math.Sqrt(2 * (seeds - 1)):F2}.",
            "Analysis", "Ratios", "Root mean square", "Largest", "It is of", "Last total", "Log evidence", "Converged");
        foreach (string name in bench.Quick ? Bench.Peers[..1] : Bench.Peers)
        {
            Markdown.Row(name, () =>
            {
                var analysis = bench.Load(name);
                var fits = Enumerable.Range(1, seeds).AsParallel().AsOrdered()
                    .Select(seed => Fitter.Fit(analysis, new() { Seed = seed, Threads = 1 }))
                    .Select(fit => (fit.Converged, Figures: Figures(fit))).ToList();
                var ratios = fits.SelectMany(fit => fit.Figures).GroupBy(figure => figure.Name).Select(same => (
                    Name: same.Key,
                    Value: same.Select(one => one.Mean).StandardDeviation() / same.Select(one => one.Mcse).RootMeanSquare()))
                    .ToList();
                var worst = ratios.MaxBy(ratio => ratio.Value);
                return
                [
                    $"{ratios.Count}", $"**{ratios.Select(ratio => ratio.Value).RootMeanSquare():F2}**", $"**{worst.Value:F2}**",
                    worst.Name, $"{ratios[^2].Value:F2}", $"{ratios[^1].Value:F2}", $"{fits.Count(fit => fit.Converged)}",
                ];
            });
        }
    }

    private static List<(string Name, double Mean, double Mcse)> Figures(Posterior fit) =>
    [
        .. fit.Parameters.Select(row =>
            (row.Region == "" ? row.Name : $"{row.Name}[{row.Region}]", row.Value.Mean, row.Value.Mcse)),
        ("last total", fit.LastTotal.Mean, fit.LastTotal.Mcse),
        ("log evidence", fit.LogEvidence, fit.LogEvidenceMcse),
    ];
}
