namespace Rookery.Files;

/// <summary>Writes a file so that a reader finds the old content or the new, never a part.</summary>
internal static class AtomicFile
{
    /// <summary>Ends the name of a file that is being written.</summary>
    public const string Suffix = ".tmp";

    /// <summary>With <paramref name="durable"/>, waits for the disk, so that the same holds after a power cut.</summary>
    public static void Write(string path, IReadOnlyList<ReadOnlyMemory<byte>> pieces, bool durable)
    {
        string temporary = path + Suffix;
        try
        {
            using (var file = File.OpenHandle(temporary, FileMode.Create, FileAccess.Write))
            {
                RandomAccess.Write(file, pieces, 0);
                if (durable) RandomAccess.FlushToDisk(file);
            }
            File.Move(temporary, path, overwrite: true);
        }
        catch (IOException) when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }
}
