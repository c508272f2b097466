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
            + $"{SeedStudy.Noise(seeds):F2}. The last ratio is the root mean square of those of the 95% limits.",
            "Analysis", "Ratios", "Root mean square", "Largest", "It is of", "Last total", "Log evidence", "Limits", "Converged");
        foreach (string name in bench.Quick ? Bench.Peers[..1] : Bench.Peers)
        {
            Markdown.Row(name, () =>
            {
                var study = new SeedStudy(bench.Load(name), seeds);
                var byLimit = study.Figures.ToLookup(figure => figure.Mean.Kind == FigureKind.Limit);
                string Typical(bool limits) => $"**{byLimit[limits].Select(figure => figure.Ratio).RootMeanSquare():F2}**";
                var worst = byLimit[false].MaxBy(figure => figure.Ratio)!;
                return
                [
                    $"{byLimit[false].Count()}", Typical(limits: false), $"**{worst.Ratio:F2}**", worst.Mean.Name,
                    $"{study[Figure.LastTotal].Ratio:F2}", $"{study[Figure.LogEvidence].Ratio:F2}", Typical(limits: true),
                    $"{study.Converged}",
                ];
            });
        }
    }
}
