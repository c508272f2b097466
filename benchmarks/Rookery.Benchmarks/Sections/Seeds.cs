using MathNet.Numerics.Statistics;

namespace Rookery.Benchmarks;

/// <summary>Whether the hard fits converge from any seed, state their true errors, and agree with a long run.</summary>
internal static class Seeds
{
    private const int LongSeed = 1000;

    public static void Run(Bench bench)
    {
        var (seeds, ess) = bench.Quick ? (3, 2000) : (20, 20_000);
        Markdown.Table(
            $"Default fits from {seeds} seeds. A ratio is the SD of a figure over its stated error, and chance alone moves it by "
            + $"about {SeedStudy.Noise(seeds):F2}. For means and limits it is the root mean square over the parameters and the "
            + $"last total. A bias is the seeds' mean less one run at `--ess {ess}`, with its Monte Carlo error.",
            "Fit", "Converged", "Ratio: means", "Log evidence", "Limits", "Largest ratio", "Bias: last total, %",
            "Its lower limit, %", "Its upper limit, %", "Log evidence", "Largest bias, in errors", "Long run's ESS");
        foreach (var hard in HardFit.Chosen(bench, HardFit.Set))
            Markdown.Row(hard.Name, () => Measure(hard.Source(bench).Load(), seeds, ess));
    }

    private static string[] Measure(Analysis analysis, int seeds, int ess)
    {
        var study = new SeedStudy(analysis, seeds);
        var longRun = Bench.FitHere(analysis, new() { Ess = ess, Seed = LongSeed });
        var reference = Figure.Of(longRun).ToDictionary(figure => figure.Name);
        var varying = study.Figures.Where(figure => !double.IsNaN(figure.Ratio)).ToList();
        var widest = varying.MaxBy(figure => figure.Ratio)!;
        var furthest = study.Figures.Select(figure => figure.Mean)
            .MaxBy(mean => Math.Abs(mean.ErrorsFrom(reference[mean.Name])))!;
        return
        [
            $"**{study.Converged}** of {seeds}", Ratio(FigureKind.Mean), Ratio(FigureKind.LogEvidence), Ratio(FigureKind.Limit),
            $"{widest.Ratio:F2}, {widest.Mean.Name}", Percent(Figure.LastTotal), Percent(Figure.LowerOf(Figure.LastTotal)),
            Percent(Figure.UpperOf(Figure.LastTotal)), Bias(Figure.LogEvidence, 1, "F3"),
            $"{furthest.ErrorsFrom(reference[furthest.Name]):F1}, {furthest.Name}, of {study.Figures.Count} figures",
            $"{longRun.MinEss:N0}{(longRun.Converged ? "" : ", **not converged**")}",
        ];

        string Ratio(FigureKind kind) =>
            $"**{varying.Where(figure => figure.Mean.Kind == kind).Select(figure => figure.Ratio).RootMeanSquare():F2}**";

        string Percent(string name) => Bias(name, reference[name].Value / 100, "F2");

        string Bias(string name, double unit, string format)
        {
            var (own, other) = (study[name].Mean, reference[name]);
            return Markdown.WithError((own.Value - other.Value) / unit, double.Hypot(own.Mcse, other.Mcse) / unit, format);
        }
    }
}
