using System.Collections.Concurrent;
using Rookery.Inference;

namespace Rookery;

/// <summary>The store of a fit that has a plan to follow, and no folder for its replicates.</summary>
internal sealed class MemoryStore(SamplerPlan first) : IReplicateStore
{
    private readonly ConcurrentDictionary<int, Replicate> replicates = [];
    private SamplerPlan current = first;

    /// <summary>With no plan, a fit needs no store.</summary>
    public static MemoryStore? Of(SamplerPlan? plan) => plan is null ? null : new(plan);

    public Replicate? Load(int index) => replicates.GetValueOrDefault(index);

    public void Save(Replicate replicate) =>
        replicates[replicate.Index] = replicate with { States = [.. replicate.States], Fleeting = false };

    public SamplerPlan? LoadPlan() => current;

    public void SavePlan(SamplerPlan plan)
    {
        replicates.Clear();
        current = plan;
    }
}
