using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>How many futures are simulated, and with what random numbers.</summary>
internal sealed record PathOptions
{
    public int Count { get; init; } = 10_000;

    public long Seed { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }
}

/// <summary>The neighbouring paths that start from one model, and the draw of each.</summary>
internal sealed record PathBlock(Posterior Posterior, int First, int[] Draws)
{
    public ParameterList Parameters { get; } = new(Posterior.Analysis);

    public Analysis Analysis => Posterior.Analysis;
}

/// <summary>Equally likely futures. Each starts from one posterior draw, and each model has its weight's share of them.</summary>
internal sealed class Paths
{
    private readonly ReplicateGroups replicates;

    public Paths(FittedModels fits, PathOptions options)
    {
        (Fits, Options) = (fits, options);
        WorkerPool = new(options.Threads, options.Cancellation);
        List<PathBlock> blocks = [];
        double weight = 0;
        int first = 0;
        foreach (var (index, (posterior, own)) in fits.Models.Index())
        {
            weight += own;
            int end = index == fits.Models.Count - 1 ? Count : Math.Min((int)Math.Round(weight * Count), Count);
            var draws = new int[end - first];
            for (int path = 0; path < draws.Length; path++)
                draws[path] = (int)((2L * path + 1) * posterior.Draws.Count / (2L * draws.Length));
            if (draws.Length > 0) blocks.Add(new(posterior, first, draws));
            first = end;
        }
        Blocks = blocks;
        replicates = new(
            [.. blocks.SelectMany(block => Array.ConvertAll(block.Draws, draw => block.Posterior.Draws.Replicate[draw]))],
            blocks.Select(block => block.Draws.Length));
    }

    public FittedModels Fits { get; }

    public PathOptions Options { get; }

    public WorkerPool WorkerPool { get; }

    public IReadOnlyList<PathBlock> Blocks { get; }

    public int Count => Options.Count;

    public Seed SeedFor(string purpose) => Seed.From(Options.Seed).For(purpose);

    /// <summary>
    /// The errors are those of the fits' replicates and of the futures together; the models' weights count as known.
    /// </summary>
    public Summary Summarise(double[] values) => Statistics.Summarise(values, replicates);

    public Summary Summarise(float[] values) => Summarise(Widen(values));

    /// <summary>The share of paths whose value is below a level, and its Monte Carlo error.</summary>
    public Chance Below(float[] values, double level) => replicates.Share((first, end) =>
    {
        int below = 0;
        foreach (float value in values.AsSpan(first..end)) below += value < level ? 1 : 0;
        return below;
    });

    /// <summary>The share of paths in which a count of animals is not zero.</summary>
    public Chance Any(float[] counts)
    {
        var none = Below(counts, 0.5);
        return none with { Value = Math.Round(1 - none.Value, 12) };
    }

    /// <summary>
    /// The fitted years: a single fit's own summaries, or those of the paths' draws in the years that all models hold.
    /// </summary>
    public IReadOnlyList<Estimate> History(Quantity quantity, Area area)
    {
        string name = StateLayout.NameOf(quantity);
        if (Fits.Models is [var only])
            return [.. only.Posterior.Estimates.Where(row => row.Quantity == name && row.Region == area.Name)];

        int[] Own(PathBlock block) => [.. area.Regions.Select(region => Fits.RegionIn(block.Analysis, region))];
        List<Estimate> rows = [];
        int last = Blocks.Min(block => block.Analysis.LastYear);
        for (int year = Blocks.Max(block => Own(block).Min(block.Analysis.StartYear)); year <= last; year++)
        {
            var values = new double[Count];
            foreach (var block in Blocks)
            {
                double[] sums = block.Posterior.Draws.Sum(quantity, Own(block), year);
                for (int path = 0; path < block.Draws.Length; path++) values[block.First + path] = sums[block.Draws[path]];
            }
            rows.Add(new(name, area.Name, year, Summarise(values)));
        }
        return rows;
    }

    public static double[] Widen(float[] values)
    {
        var wide = new double[values.Length];
        for (int path = 0; path < wide.Length; path++) wide[path] = values[path];
        return wide;
    }
}
