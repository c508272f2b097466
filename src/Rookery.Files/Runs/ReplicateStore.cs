using System.Buffers;
using System.Runtime.InteropServices;
using Rookery.Inference;

namespace Rookery.Files;

/// <summary>Keeps a fit's replicates as checkpoints: each array as its length and its bytes, in the processor's order.</summary>
internal sealed class ReplicateStore(Checkpoints checkpoints) : IReplicateStore
{
    private static Replicate Decode(int index, ReadOnlySpan<byte> bytes) => new(
        index,
        Take<double>(ref bytes)[0],
        Take<double>(ref bytes),
        Take<double>(ref bytes),
        Take<double>(ref bytes),
        Take(ref bytes, SpareStates.Take),
        Take<double>(ref bytes))
    {
        Fleeting = true,
    };

    public Replicate? Load(int index) => checkpoints.Load(index, bytes => Decode(index, bytes));

    /// <summary>A replicate that was whole a moment ago.</summary>
    public Replicate Require(int index) => checkpoints.Require(index, bytes => Decode(index, bytes));

    public SamplerPlan? LoadPlan() => checkpoints.LoadPlan();

    public void SavePlan(SamplerPlan plan) => checkpoints.SavePlan(plan);

    public void Save(Replicate replicate)
    {
        var (index, logEvidence, weights, parameters, logLikelihood, states, diagnostics) = replicate;
        int doubles = 1 + weights.Length + parameters.Length + logLikelihood.Length + diagnostics.Length;
        int size = checked(6 * sizeof(int) + doubles * sizeof(double) + states.Length * sizeof(float));
        byte[] buffer = ArrayPool<byte>.Shared.Rent(size);
        Span<byte> rest = buffer;
        Put([logEvidence], ref rest);
        Put(weights, ref rest);
        Put(parameters, ref rest);
        Put(logLikelihood, ref rest);
        Put(states, ref rest);
        Put(diagnostics, ref rest);
        checkpoints.Save(index, buffer.AsMemory(0, size));
        ArrayPool<byte>.Shared.Return(buffer);
    }

    private static void Put<T>(T[] values, ref Span<byte> rest) where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        MemoryMarshal.Write(rest, bytes.Length);
        bytes.CopyTo(rest[sizeof(int)..]);
        rest = rest[(sizeof(int) + bytes.Length)..];
    }

    private static T[] Take<T>(ref ReadOnlySpan<byte> rest, Func<int, T[]>? allocate = null) where T : struct
    {
        var bytes = rest.Slice(sizeof(int), MemoryMarshal.Read<int>(rest));
        rest = rest[(sizeof(int) + bytes.Length)..];
        var values = MemoryMarshal.Cast<byte, T>(bytes);
        var copy = allocate?.Invoke(values.Length) ?? new T[values.Length];
        values.CopyTo(copy);
        return copy;
    }
}
