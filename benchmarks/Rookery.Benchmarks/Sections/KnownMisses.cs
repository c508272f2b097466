using Rookery.Assessment;
using Rookery.Files;
using Rookery.Population;

namespace Rookery.Benchmarks;

/// <summary>Two posteriors of which a sampler can miss a part, and whose answers are known by other means.</summary>
internal static class KnownMisses
{
    public const string BarrenYear = "barren-year", ThinNeck = "uk-2005-eddf";

    public static void Run(Bench bench)
    {
        bool Wanted(string name) => bench.Rows.Count > 0 ? bench.Rows.Contains(name) : !bench.Quick;
        if (Wanted(BarrenYear)) Markdown.Attempt(() => AgainstBruteForce(bench.Quick ? 2 : 20), Markdown.Paragraph);
        if (Wanted(ThinNeck)) BelowShapeOfOne(bench);
    }

    private static void AgainstBruteForce(int seeds)
    {
        var study = new SeedStudy(AnalysisFile.Load(Bench.Case(BarrenYear, "analysis.toml")), seeds);
        Markdown.Table(
            $"`{BarrenYear}` converged on **{study.Converged}** of {seeds} seeds. Their mean, against brute force:",
            "Figure", "Rookery", "Brute force", "Gap, in errors", "Limits", "Brute force");
        foreach (string line in File.ReadLines(Bench.Case(BarrenYear, "expected.csv")).Skip(1))
        {
            if (line.Split(',') is not [not "pups" and var quantity, var region, _, var mean, _, var lower, var upper, var mcse])
                continue;
            string name = quantity switch
            {
                "log_evidence" => Figure.LogEvidence,
                "population" => Figure.LastTotal,
                _ => region == "" ? quantity : $"{quantity}[{region}]",
            };
            var own = study[name].Mean;
            var exact = own with { Value = Bench.Number(mean), Mcse = Bench.Number(mcse) };
            string[] limits = lower == "" ? ["", ""] :
            [
                $"{study[Figure.LowerOf(name)].Mean.Value:G4} to {study[Figure.UpperOf(name)].Mean.Value:G4}",
                $"{Bench.Number(lower):G4} to {Bench.Number(upper):G4}",
            ];
            Markdown.Row(
            [
                name, $"{own.Value:G5} ({own.Mcse:G2})", $"{exact.Value:G5} ({exact.Mcse:G2})",
                $"**{own.ErrorsFrom(exact):F1}**", .. limits,
            ]);
        }
    }

    private static void BelowShapeOfOne(Bench bench)
    {
        Markdown.Table(
            $"Default fits of `{ThinNeck}`. Fits with the shape fixed put about 2.2% of the posterior below a shape of 1, so a "
            + "share from 1.7% to 2.9% passes.",
            "Seed", "Below 1, %", "Last total", "Its upper limit", "Converged");
        foreach (int seed in Enumerable.Range(1, bench.Quick ? 1 : 6))
        {
            Markdown.Row($"{seed}", () =>
            {
                var fit = Bench.FitHere(bench.Load(ThinNeck), new() { Seed = seed });
                double[] shapes = fit.Draws.Values(new ParameterList(fit.Analysis).Source("density_shape", 0));
                var below = fit.Draws.Summarise(Array.ConvertAll(shapes, shape => shape < 1 ? 100.0 : 0));
                var total = fit.LastTotal;
                return
                [
                    $"**{below.Mean:F2}** ({below.Mcse:F2})", Markdown.WithError(total.Mean, total.Mcse, "N0"),
                    Markdown.WithError(total.Upper, total.UpperMcse, "N0"), fit.Converged ? "yes" : "**no**",
                ];
            });
        }
    }
}
