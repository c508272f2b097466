namespace Rookery.Benchmarks;

/// <summary>Default fits of one analysis from the seeds 1, 2 and so on. All count, whether or not they converge.</summary>
internal sealed class SeedStudy
{
    public SeedStudy(Analysis analysis, int seeds)
    {
        var fits = Enumerable.Range(1, seeds).AsParallel().AsOrdered()
            .Select(seed => Bench.FitHere(analysis, new() { Seed = seed, Threads = 1 }))
            .Select(fit => (fit.Converged, Figures: Figure.Of(fit))).ToList();
        Converged = fits.Count(fit => fit.Converged);
        Figures = [.. fits.SelectMany(fit => fit.Figures).GroupBy(figure => figure.Name).Select(same => Scatter.Of([.. same]))];
    }

    public int Converged { get; }

    public IReadOnlyList<Scatter> Figures { get; }

    public Scatter this[string name] => Figures.Single(figure => figure.Mean.Name == name);

    /// <summary>How much chance alone moves the ratio of one figure.</summary>
    public static double Noise(int seeds) => 1 / Math.Sqrt(2 * (seeds - 1));
}
