using System.Collections.Concurrent;
using Rookery.Inference;

namespace Rookery.Tests.Samplers;

/// <summary>A checkpoint in memory. The plan is kept as bytes, as it is on disk.</summary>
internal sealed class MemoryStore(SamplerPlan first) : IReplicateStore
{
    private readonly ConcurrentDictionary<int, Replicate> replicates = [];
    private byte[] bytes = PlanCodec.Encode(first);

    public Replicate? Load(int index) => replicates.GetValueOrDefault(index);

    public void Save(Replicate replicate) =>
        replicates[replicate.Index] = replicate with { States = [.. replicate.States], Fleeting = false };

    public SamplerPlan? LoadPlan() => PlanCodec.Decode(bytes);

    public void SavePlan(SamplerPlan plan) => bytes = PlanCodec.Encode(plan);
}
