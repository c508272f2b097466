using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using Rookery.Inference;

namespace Rookery.Files;

/// <summary>
/// The finished units of one run, a file each. Any thread may call. A file appears by renaming, and carries its run's stamp,
/// its number and a checksum. So nothing waits for the disk: a unit that a power cut spoils is seen to be missing.
/// </summary>
/// <remarks>
/// A run may also keep its sampler's plan here. The units' stamp then covers that plan, so that a unit which was made under
/// another plan, or under none, is seen to be missing too.
/// </remarks>
internal sealed class Checkpoints(string runFolder, RunIdentity identity)
{
    public const string FolderName = "checkpoints";
    private const string Extension = ".unit";
    private const int StampLength = 32, PlanUnit = -1;
    private const int HeaderLength = StampLength + 3 * sizeof(int);

    private readonly string folder = Path.Combine(runFolder, FolderName);
    private readonly byte[] runStamp = identity.Stamp;
    private byte[]? unitStamp;

    /// <summary>Whether the sampler's plan is there whole.</summary>
    public bool HasPlan => PlanBytes() is not null;

    private byte[] UnitStamp => unitStamp ??= StampUnder(PlanBytes());

    /// <summary>The number of units saved in a run's folder, whole or not.</summary>
    public static int CountIn(string runFolder) => UnitFiles(runFolder).Count(file => Path.GetExtension(file) == Extension);

    /// <summary>A long fit leaves gigabytes, which the system takes a while to free, so threads help.</summary>
    public static void DeleteFrom(string runFolder, int threads = 1)
    {
        string[] files = UnitFiles(runFolder);
        new WorkerPool(threads, CancellationToken.None).For(files.Length, (file, _) => File.Delete(files[file]));
    }

    public string PathOf(int unit) =>
        Path.Combine(folder, unit == PlanUnit ? PlanFile.Name : unit.ToString("D6", CultureInfo.InvariantCulture) + Extension);

    /// <summary>Whether other units are of the same run and follow the same plan, so that they may be joined to these.</summary>
    public bool Matches(Checkpoints other) => UnitStamp.AsSpan().SequenceEqual(other.UnitStamp);

    /// <summary>The sampler's plan; null if it is absent, damaged or of another run.</summary>
    public SamplerPlan? LoadPlan() => PlanBytes() is { } bytes ? PlanFile.Decode(bytes) : null;

    /// <summary>From now on, only the units that follow this plan count. No other thread may be saving or loading.</summary>
    public void SavePlan(SamplerPlan plan)
    {
        byte[] bytes = PlanCodec.Encode(plan);
        Save(PlanUnit, bytes);
        unitStamp = StampUnder(bytes);
    }

    public void Save(int unit, ReadOnlyMemory<byte> content) =>
        AtomicFile.Write(PathOf(unit), [Header(unit, content.Span), content], durable: false);

    /// <summary>What was saved, decoded from bytes that are only lent; null if it is absent, damaged or of another run.</summary>
    public T? Load<T>(int unit, Func<ReadOnlySpan<byte>, T> decode) where T : class
    {
        string path = PathOf(unit);
        if (!File.Exists(path)) return null;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        if (file.Length < HeaderLength || file.Length > Array.MaxLength) return null;
        Span<byte> header = stackalloc byte[HeaderLength];
        byte[] buffer = ArrayPool<byte>.Shared.Rent((int)file.Length - HeaderLength);
        var content = buffer.AsSpan(0, (int)file.Length - HeaderLength);
        file.ReadExactly(header);
        file.ReadExactly(content);
        var decoded = header.SequenceEqual(Header(unit, content)) ? decode(content) : null;
        ArrayPool<byte>.Shared.Return(buffer);
        return decoded;
    }

    /// <summary>A unit that was whole a moment ago.</summary>
    public T Require<T>(int unit, Func<ReadOnlySpan<byte>, T> decode) where T : class =>
        Load(unit, decode) ?? throw new InputException(
            ErrorCode.SavedFitDamaged, PathOf(unit), null, "This checkpoint was deleted or changed while it was in use.",
            "Run its command again with --resume.");

    public byte[] Require(int unit) => Require(unit, content => content.ToArray());

    /// <summary>Those of the units that are not there whole.</summary>
    public int[] Missing(IEnumerable<int> units) => [.. units.Where(unit => Load(unit, _ => "whole") is null)];

    private static string[] UnitFiles(string runFolder)
    {
        string folder = Path.Combine(runFolder, FolderName);
        string[] names = [$"*{Extension}", PlanFile.Name];
        string[] patterns = [.. names, .. names.Select(name => name + AtomicFile.Suffix)];
        return Directory.Exists(folder) ? [.. patterns.SelectMany(pattern => Directory.GetFiles(folder, pattern))] : [];
    }

    private byte[]? PlanBytes() => Load(PlanUnit, content => content.ToArray());

    private byte[] StampUnder(byte[]? plan) => plan is null ? runStamp : SHA256.HashData([.. runStamp, .. plan]);

    private byte[] Header(int unit, ReadOnlySpan<byte> content)
    {
        var header = new byte[HeaderLength];
        (unit == PlanUnit ? runStamp : UnitStamp).CopyTo(header, 0);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(StampLength), unit);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(StampLength + 4), content.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(header.AsSpan(StampLength + 8), Checksum.Of(content));
        return header;
    }
}
