using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>Runs a fit's replicates, or takes them from a store, and decides when there are enough.</summary>
internal sealed class ReplicateRunner(
    Model model, FitOptions options, IReplicateStore? store, IProgress<FitProgress>? progress, WorkerPool workers)
{
    private const int FirstReplicates = 24, FewestReplicates = 16;

    // Past this many numbers in memory, replicates that a store holds are read back from it.
    private const long MostCached = 8_000_000;

    // The work after which a fit gives up, in the units of a tape's cost, for each region-year and effective draw wanted.
    private const double Patience = 100_000;

    private readonly List<Replicate?> cached = [];
    private readonly List<Digest> digests = [];
    private ISampler? sampler;

    public int Count => digests.Count;

    private ISampler Sampler => sampler ??= options.Method switch
    {
        FitMethod.LiuWest => new LiuWestSampler(model.Analysis, Seed.From(options.Seed), workers.Threads),
        _ =>
            new ExactSampler(
                model, options.Method == FitMethod.Exact, Seed.From(options.Seed), workers,
                share => progress?.Report(new("tuning", share))),
    };

    public static Seed PoolSeed(FitOptions options) => Seed.From(options.Seed).For("pool");

    public Replicate Load(int index) =>
        cached[index] ?? store!.Load(index) ?? throw new FitException(ErrorCode.SavedFitDamaged,
            $"Replicate {index} has gone from its checkpoint.");

    public Pool Pool() => new([.. digests.Select(digest => digest.Outline)], PoolSeed(options));

    /// <summary>Runs those of some replicates that the store lacks, and hands each to <paramref name="finished"/>.</summary>
    public void Run(IReadOnlyList<int> indices, Action<Replicate> finished, int before = 0)
    {
        var missing = new bool[indices.Count];
        int done = before;
        workers.For(indices.Count, (place, _) =>
        {
            if (store?.Load(indices[place]) is { } saved) Finish(saved);
            else missing[place] = true;
        });
        int[] wanted = [.. indices.Where((_, place) => missing[place])];
        if (wanted.Length == 0) return;
        var tuned = Sampler;
        workers.For(wanted.Length, (place, worker) =>
        {
            var replicate = tuned.Run(wanted[place], workers.Alone(worker));
            store?.Save(replicate);
            Finish(replicate with { Fleeting = true });
        });

        void Finish(Replicate replicate)
        {
            finished(replicate);
            lock (missing) progress?.Report(new("sampling", (double)++done / (before + indices.Count)));
        }
    }

    /// <summary>Runs until there are so many replicates in all.</summary>
    public void RunTo(int count)
    {
        int first = Count;
        var fresh = new Digest[count - first];
        cached.AddRange(new Replicate?[fresh.Length]);
        Run([.. Enumerable.Range(first, fresh.Length)], before: first, finished: replicate =>
        {
            fresh[replicate.Index - first] = Digest.Of(replicate, model);
            if (store is null || (long)replicate.Index * replicate.States.Length < MostCached)
            {
                cached[replicate.Index] = replicate with { Fleeting = false };
            }
            else
            {
                replicate.Release();
            }
        });
        digests.AddRange(fresh);
    }

    /// <summary>
    /// Runs in rounds, each sized from the rounds before alone, so that where it stops does not depend on the threads.
    /// </summary>
    public void RunToEss()
    {
        double work = Patience * Math.Max(options.Ess, 2000) * Math.Max(model.Analysis.Regions.Count * model.Analysis.Years, 100);
        int most = (int)Math.Clamp(work / Sampler.Cost, FewestReplicates, Math.Max(options.Ess / 4, 1024));
        for (int count = Math.Min(FirstReplicates, most); ;)
        {
            RunTo(count);
            var pool = Pool();
            if (pool.Count == 0 || count == most) return;
            double ess = SmallestEss(pool);
            if (ess > options.Ess && pool.EffectiveReplicates >= Verdict.FewestEffectiveReplicates) return;

            // An ESS from few replicates errs on the low side, being the least of several, so a long way is gone in parts.
            // A goal is given up early if it would be out of reach even were one heavy replicate all that is wrong.
            double needed = count * options.Ess / Math.Max(ess, 1);
            if (Math.Sqrt(needed * count) > 2.0 * most && count >= most / 8) return;
            count =
                (int)Math.Min(Math.Clamp(needed > 2 * count ? 0.6 * needed : 1.02 * needed, 1.05 * count + 2, 3.0 * count), most);
        }
    }

    private double SmallestEss(Pool pool)
    {
        int series = model.Parameters.Count + 1;
        var moments = new PooledMoments(digests.First(digest => digest.Values.Length > 0).Values[..series]);
        for (int index = 0; index < Count; index++)
        {
            int[] copies = pool.Copies(index, digests[index].Weights);
            for (int draw = 0; draw < copies.Length; draw++)
            {
                moments.Add(digests[index].Values.AsSpan(draw * series, series), copies[draw]);
            }
            moments.EndReplicate();
        }
        return Enumerable.Range(0, series).Select(moments.Of)
            .Min(one => one.Mcse > 0 ? one.Sd * one.Sd / (one.Mcse * one.Mcse) : double.PositiveInfinity);
    }

    /// <summary>What the stopping rule needs of a replicate: each draw's parameters and last total.</summary>
    private sealed record Digest(ReplicateOutline Outline, double[] Weights, double[] Values)
    {
        public static Digest Of(Replicate replicate, Model model)
        {
            int parameters = model.Parameters.Count, states = model.Layout.Count;
            var values = new double[replicate.Weights.Length * (parameters + 1)];
            for (int draw = 0; draw < replicate.Weights.Length; draw++)
            {
                var own = values.AsSpan(draw * (parameters + 1), parameters + 1);
                replicate.Parameters.AsSpan(draw * parameters, parameters).CopyTo(own);
                for (int region = 0; region < model.StartYears.Count; region++)
                    own[^1] +=
                        replicate.States[draw * states + model.Layout.Of(Quantity.Population, region, model.Analysis.LastYear)];
            }
            return new(ReplicateOutline.Of(replicate), replicate.Weights, values);
        }
    }
}
