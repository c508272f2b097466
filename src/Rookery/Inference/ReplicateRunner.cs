using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Inference.TuningSettings;

namespace Rookery.Inference;

/// <summary>Runs a fit's replicates, or takes them from a store, and decides when there are enough.</summary>
/// <param name="model">What to fit.</param>
/// <param name="options">How.</param>
/// <param name="store">Keeps the plan and the replicates.</param>
/// <param name="related">The plan of a like fit, from which tuning can start.</param>
/// <param name="progress">Told of each stage.</param>
/// <param name="workers">Do the work.</param>
internal sealed class ReplicateRunner(
    Model model, FitOptions options, IReplicateStore? store, SamplerPlan? related, IProgress<FitProgress>? progress,
    WorkerPool workers)
{
    // Past this many numbers in memory, replicates that a store holds are read back from it.
    private const long MostCached = 8_000_000;

    private readonly Seed seed = Seed.From(options.Seed);
    private readonly List<Replicate?> cached = [];
    private readonly List<Digest> digests = [];
    private ISampler? sampler;
    private SamplerPlan? plan = store?.LoadPlan();
    private double sampled;

    public int Count => digests.Count;

    /// <summary>The plan that the replicates follow; null for the papers' filter. It is tuned if the store has none.</summary>
    public SamplerPlan? Plan => plan ??= options.Method == FitMethod.LiuWest ? null : ((ExactSampler)Sampler).Plan;

    private bool IsExact => options.Method == FitMethod.Exact;

    private string Again => plan?.Restarts > 0 ? " again" : "";

    private ISampler Sampler => sampler ??=
        options.Method == FitMethod.LiuWest ? new LiuWestSampler(model.Analysis, seed, workers.Threads)
        : plan is not null ? ExactSampler.Following(plan, new(model), IsExact, seed, workers)
        : Adopt(NewTuner("tuning").Tune(related));

    public static Seed PoolSeed(FitOptions options) => Seed.From(options.Seed).For("pool");

    public Replicate Load(int index) =>
        cached[index] ?? store!.Load(index) ?? throw new FitException(ErrorCode.SavedFitDamaged,
            $"Replicate {index} has gone from its checkpoint.");

    public Pool Pool() => new([.. digests.Select(digest => digest.Outline)], PoolSeed(options));

    /// <summary>Runs those of some replicates that the store lacks, and hands each to <paramref name="finished"/>.</summary>
    /// <param name="indices">The replicates.</param>
    /// <param name="finished">Is called from any thread.</param>
    /// <param name="until">The share of all the sampling that will be done after these.</param>
    public void Run(IReadOnlyList<int> indices, Action<Replicate> finished, double until = 1)
    {
        int? restarts = Plan?.Restarts;
        var missing = new bool[indices.Count];
        var (done, from) = (0, sampled);
        workers.For(indices.Count, (place, _) =>
        {
            // A replicate from before a restart counts for nothing.
            var saved = store?.Load(indices[place]);
            missing[place] = saved is null || (restarts is not null && RawWeights.Unpack(saved.Diagnostics).Restarts != restarts);
            if (!missing[place]) Finish(saved!);
        });
        int[] wanted = [.. indices.Where((_, place) => missing[place])];
        if (wanted.Length == 0) return;
        var tuned = Sampler;
        progress?.Report(new("sampling" + Again, sampled));
        workers.For(wanted.Length, (place, worker) =>
        {
            var replicate = tuned.Run(wanted[place], workers.Alone(worker));
            store?.Save(replicate);
            Finish(replicate with { Fleeting = true });
        });

        void Finish(Replicate replicate)
        {
            finished(replicate);
            lock (missing)
            {
                sampled = Math.Max(sampled, from + (until - from) * ++done / indices.Count);
                progress?.Report(new("sampling" + Again, sampled));
            }
        }
    }

    /// <summary>Runs until there are so many replicates in all, which is a share of all the sampling.</summary>
    public void RunTo(int count, double share = 1)
    {
        int first = Count;
        var fresh = new Digest[count - first];
        cached.AddRange(new Replicate?[fresh.Length]);
        Run([.. Enumerable.Range(first, fresh.Length)], until: share, finished: replicate =>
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

    /// <summary>Runs until the ESS is reached. If the weights' tail is heavy, it learns from them and starts again.</summary>
    /// <param name="isFutile">
    /// Whether the replicates so far show that the model cannot explain the data. A slow fit asks once.
    /// </param>
    public void RunToEss(Func<bool> isFutile)
    {
        while (RunRounds(isFutile) is { } heavy)
        {
            sampler = Adopt(NewTuner("tuning again").Learn((ExactSampler)Sampler, heavy));
            cached.Clear();
            digests.Clear();
            sampled = 0;
        }
    }

    /// <summary>Lets go of the compiled model and the threads' buffers. The plan and the replicates stay.</summary>
    public void DropSampler()
    {
        sampler = null;
        workers.Dismiss();
    }

    private Tuner NewTuner(string stage)
    {
        progress?.Report(new(stage, 0));
        return new(new(model), IsExact, seed, new(workers, share => progress?.Report(new(stage, share))));
    }

    private ExactSampler Adopt(ExactSampler tuned)
    {
        store?.SavePlan(tuned.Plan);
        plan = tuned.Plan;
        return tuned;
    }

    /// <summary>
    /// Runs in rounds, each sized from the rounds before alone, so that where it stops does not depend on the threads. It gives
    /// the weights' tail if it stopped to learn from that.
    /// </summary>
    private WeightTail? RunRounds(Func<bool> isFutile)
    {
        double size = Math.Clamp(model.Analysis.Regions.Count * model.Analysis.Years, 100, Replicates.MostRegionYears);
        double affordable =
            Plan!.Correction.IsHopeless ? 0 : Replicates.Patience * Math.Max(options.Ess, 2000) * size / Sampler.Cost;
        int most = (int)Math.Clamp(affordable, Replicates.Fewest, Math.Max(options.Ess / 4, 1024));
        double needed = (double)options.Ess / (Replicates.Batches * Batch.Lanes / 4);
        bool slow = Sampler.Cost > Replicates.SlowCost;
        int first = slow ? Replicates.Fewest : Math.Min(FirstRound(), most);
        for (int count = first; ;)
        {
            // However far the end seemed, a further round gets a part of what is left.
            RunTo(count, Math.Max(Math.Min(count / Math.Min(needed, most), sampled + 0.9 * (1 - sampled)), sampled));
            var pool = Pool();
            if (pool.Count == 0) return null;
            var tail = WeightTail.Of(pool.Outlines);
            bool telling = pool.EffectiveReplicates >= Verdict.FewestEffectiveReplicates / 2.0;
            if (slow && count == first && count < most && telling && isFutile()) return null;
            if (ShouldLearn(tail)) return tail;
            double ess = SmallestEss(pool);
            bool enough = ess > options.Ess && pool.EffectiveReplicates >= Verdict.FewestEffectiveReplicates && !tail.IsHeavy;
            if (enough || count == most) return null;

            // An ESS from few replicates errs on the low side, being the least of several, so a long way is gone in parts.
            // A goal is given up early if it would be out of reach even were one heavy replicate all that is wrong.
            needed = count * Math.Max(options.Ess / Math.Max(ess, 1), tail.IsHeavy ? 2 : 1);
            if (Math.Sqrt(needed * count) > 2.0 * most && count >= most / 8) return null;
            count =
                (int)Math.Min(Math.Clamp(needed > 2 * count ? 0.6 * needed : 1.02 * needed, 1.05 * count + 2, 3.0 * count), most);
        }
    }

    /// <summary>
    /// A thin part of the posterior moves the limits, and its share is still rough when the means have their ESS.
    /// </summary>
    private int FirstRound() => Plan!.Kalman.Layers[0].Share > Replicates.LayeredShare
        ? Replicates.First
        : (int)Math.Clamp(Replicates.LayeredCost / Sampler.Cost, Replicates.First, Replicates.FirstIfLayered);

    /// <summary>Tempering leaves few ancestors by design, so there uneven raw weights are no sign of a poor plan.</summary>
    private bool ShouldLearn(WeightTail tail)
    {
        bool uneven = Plan is { Restarts: 0, Kalman.Steps.Count: 1, Correction.Powers.Count: 0 }
            && tail.Ess < Replicates.LeastEfficiency * Count * Replicates.Batches * Batch.Lanes;
        return (tail.IsHeavy || uneven) && Plan!.Restarts < Replicates.MostRestarts && !Plan.Correction.IsHopeless;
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
