using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rookery.Files;

/// <summary>CRC-32C, which the processor computes at the speed of memory. It finds damage, not forgery.</summary>
internal static class Checksum
{
    /// <summary>Pass the checksum of what came before to carry on from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Of(ReadOnlySpan<byte> bytes, uint before = 0)
    {
        uint sum = ~before;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes)) sum = BitOperations.Crc32C(sum, word);
        foreach (byte last in bytes[(bytes.Length & ~7)..]) sum = BitOperations.Crc32C(sum, last);
        return ~sum;
    }

    /// <summary>In hexadecimal. Carriage returns are left out of text files, since copying through Git may add them.</summary>
    public static string OfFile(string path)
    {
        bool text = Path.GetExtension(path) is ".csv" or ".toml";
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        uint sum = 0;
        for (int count; (count = file.Read(buffer)) > 0;)
        {
            ReadOnlySpan<byte> block = buffer.AsSpan(0, count);
            if (!text) sum = Of(block, sum);
            else foreach (var piece in block.Split((byte)'\r')) sum = Of(block[piece], sum);
        }
        ArrayPool<byte>.Shared.Return(buffer);
        return sum.ToString("x8", CultureInfo.InvariantCulture);
    }
}
