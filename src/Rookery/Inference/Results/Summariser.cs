using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>
/// Reads pooled replicates one at a time and makes the posterior's tables and draws. Means, their errors and SDs come from
/// the whole pooled sample. Limits and their errors come from the draws that are kept: all of them, or past a bound an evenly
/// spaced choice.
/// </summary>
internal sealed class Summariser
{
    // Replicates are summed in a fixed number of runs, so that rounding does not depend on the threads.
    private const int Runs = 8;
    private const int KeptNumbers = 12_000_000, FewestKept = 3000, MostKept = 50_000;

    private static readonly Quantity[] Reported = [Quantity.Pups, Quantity.Population, Quantity.PupSurvival, Quantity.Fecundity];

    private readonly Model model;
    private readonly Pool pool;
    private readonly int parameters, states, years;
    private readonly (int Pups, int Population)[] firstColumns;
    private readonly PooledMoments moments;
    private readonly ReplicateGroups replicates;

    public Summariser(Model model, Pool pool, Func<int, Replicate> load, WorkerPool workers)
    {
        (this.model, this.pool) = (model, pool);
        (parameters, states, years) = (model.Parameters.Count, model.Layout.Count, model.Analysis.Years);
        int First(Quantity quantity, int region) => model.Layout.Of(quantity, region, model.Analysis.FirstYear);
        firstColumns = new (int, int)[model.StartYears.Count];
        for (int region = 0; region < firstColumns.Length; region++)
            firstColumns[region] = (First(Quantity.Pups, region), First(Quantity.Population, region));
        int kept = (int)Math.Min(pool.Count, Math.Clamp(KeptNumbers / states, FewestKept, MostKept));
        Draws =
            new(model.Layout, new int[kept], [.. Enumerable.Range(0, parameters).Select(_ => new double[kept])], new double[kept],
            [.. Enumerable.Range(0, states).Select(_ => GC.AllocateUninitializedArray<float>(kept))]);

        var origin = new double[parameters + states + 2 * years];
        int first = Enumerable.Range(0, pool.Replicates).First(index => pool.First(index + 1) > 0);
        var firstReplicate = load(first);
        Series(firstReplicate, Array.FindIndex(pool.Copies(first, firstReplicate.Weights), copies => copies > 0), origin);

        var runs = new PooledMoments[Runs];
        workers.For(Runs, (run, worker) =>
        {
            var (start, values) = (run * pool.Replicates / Runs, new double[origin.Length]);
            runs[run] = new(origin);

            // In order and on this thread, but through a pool, which stops between replicates if the fit is cancelled.
            workers.Alone(worker).For((run + 1) * pool.Replicates / Runs - start, (place, _) =>
            {
                int index = start + place;
                if (pool.First(index + 1) > pool.First(index)) Add(index, load(index), runs[run], values);
            });
        });
        moments = runs[0];
        foreach (var run in runs[1..]) moments.Absorb(run);
        replicates = new(Draws.Replicate);
    }

    public Draws Draws { get; }

    public List<ParameterEstimate> Parameters() =>
        [
            .. model.Parameters.Estimated.Select((parameter, index) =>
                new ParameterEstimate(parameter.Name, parameter.Label, Summarise(index, Draws.Parameters[index]))),
        ];

    public Estimate[] Estimates(WorkerPool workers)
    {
        var analysis = model.Analysis;
        int regions = analysis.Regions.Count;
        var groups = new List<Estimate>[Reported.Length * (regions + 1)];
        workers.For(groups.Length, (group, _) =>
        {
            var (quantity, region) = (Reported[group / (regions + 1)], group % (regions + 1));
            groups[group] = [];
            if (region == regions && quantity > Quantity.Population) return;
            var values = new double[Draws.Count];
            int start = region < regions ? model.StartYears[region] : model.StartYears.Min();
            for (int year = start; year <= analysis.LastYear; year++)
            {
                int series = parameters + (region < regions
                    ? model.Layout.Of(quantity, region, year)
                    : states + (int)quantity * years + year - analysis.FirstYear);
                string place = region < regions ? analysis.Regions[region] : Estimate.Total;

                // Many rates are the same in every year, and then so are their limits.
                bool repeats = region < regions && year > start
                    && Same(Draws.Of(quantity, region, year), Draws.Of(quantity, region, year - 1));
                var value = repeats ? WithLimitsOf(series, groups[group][^1].Value) : Summarise(series, Gather(year));
                groups[group].Add(new(StateLayout.NameOf(quantity), place, year, value));
            }

            double[] Gather(int year)
            {
                Array.Clear(values);
                for (int part = 0; part < regions; part++)
                {
                    if (part == region || region == regions) AddTo(values, Draws.Of(quantity, part, year));
                }
                return values;
            }
        });
        return [.. groups.SelectMany(group => group)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTo(Span<double> sums, ReadOnlySpan<float> values)
    {
        var wide = MemoryMarshal.Cast<double, Vector<double>>(sums);
        var narrow = MemoryMarshal.Cast<float, Vector<float>>(values);
        for (int index = 0; index < narrow.Length; index++)
        {
            Vector.Widen(narrow[index], out var low, out var high);
            wide[2 * index] += low;
            wide[2 * index + 1] += high;
        }
        for (int index = narrow.Length * Vector<float>.Count; index < values.Length; index++) sums[index] += values[index];
    }

    private static bool Same(float[] first, float[] second) =>
        MemoryMarshal.AsBytes(first.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(second.AsSpan()));

    private Summary WithLimitsOf(int series, Summary same)
    {
        var (mean, sd, mcse) = moments.Of(series);
        return new(mean, sd, same.Lower, same.Upper, mcse, same.LowerMcse, same.UpperMcse);
    }

    private Summary Summarise(int series, double[] values)
    {
        var (mean, sd, mcse) = moments.Of(series);
        return new(mean, sd, mcse, Statistics.Limits(values, replicates, mean, sd));
    }

    /// <summary>A draw's parameters, its states, and its total pups and population in each year.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Series(Replicate replicate, int draw, Span<double> values)
    {
        replicate.Parameters.AsSpan(draw * parameters, parameters).CopyTo(values);
        var own = replicate.States.AsSpan(draw * states, states);
        values[parameters..].Clear();
        AddTo(values[parameters..], own);
        var totals = values[(parameters + states)..];
        foreach (var (pups, population) in firstColumns)
        {
            AddTo(totals, own.Slice(pups, years));
            AddTo(totals[years..], own.Slice(population, years));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int index, Replicate replicate, PooledMoments sums, double[] values)
    {
        int[] copies = pool.Copies(index, replicate.Weights);
        long place = pool.First(index);
        int firstKept = KeptBefore(place), kept = 0;
        var chosen = new int[KeptBefore(pool.First(index + 1)) - firstKept];
        for (int draw = 0; draw < copies.Length; draw++)
        {
            if (copies[draw] == 0) continue;
            Series(replicate, draw, values);
            sums.Add(values, copies[draw]);
            for (place += copies[draw]; firstKept + kept < KeptBefore(place);) chosen[kept++] = draw;
        }
        sums.EndReplicate();

        Draws.Replicate.AsSpan(firstKept, kept).Fill(index);
        for (int draw = 0; draw < kept; draw++)
        {
            Draws.LogLikelihood[firstKept + draw] = replicate.LogLikelihood[chosen[draw]];
            for (int column = 0; column < parameters; column++)
            {
                Draws.Parameters[column][firstKept + draw] = replicate.Parameters[chosen[draw] * parameters + column];
            }
        }
        float[] source = replicate.States;
        for (int column = 0, width = states; column < width; column++)
        {
            var target = Draws.States[column].AsSpan(firstKept, kept);
            for (int draw = 0; draw < target.Length; draw++) target[draw] = source[chosen[draw] * width + column];
        }
        replicate.Release();
    }

    private int KeptBefore(long place) => (int)(place * Draws.Count / pool.Count);
}
