namespace Rookery.Files;

/// <summary>Writes a file so that a reader finds the old content or the new, never a part.</summary>
internal static class AtomicFile
{
    /// <summary>Ends the name of a file that is being written.</summary>
    public const string Suffix = ".tmp";

    /// <summary>With <paramref name="durable"/>, waits for the disk, so that the same holds after a power cut.</summary>
    public static void Write(string path, IReadOnlyList<ReadOnlyMemory<byte>> pieces, bool durable) =>
        Write(path, path + Suffix, pieces, durable);

    /// <summary>
    /// Adds files to a folder of the user's, in order, but for those that are there. An error takes them all back. A kill leaves
    /// only whole ones, so put last the file that makes use of the others.
    /// </summary>
    public static void AddAll(string folder, IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        List<string> written = [];
        try
        {
            foreach (var (name, content) in files)
            {
                string path = Path.Combine(folder, name);
                if (File.Exists(path)) continue;
                Write(path, Path.Combine(folder, OutputRecord.Name + Suffix), [content], durable: false);
                written.Add(path);
            }
        }
        catch
        {
            foreach (string path in written) Tidying.Try(() => File.Delete(path));
            throw;
        }
    }

    private static void Write(string path, string temporary, IReadOnlyList<ReadOnlyMemory<byte>> pieces, bool durable)
    {
        try
        {
            using (var file = File.OpenHandle(temporary, FileMode.Create, FileAccess.Write))
            {
                RandomAccess.Write(file, pieces, 0);
                if (durable) RandomAccess.FlushToDisk(file);
            }
            HeldFiles.Move(temporary, path);
        }
        catch
        {
            Tidying.Try(() => File.Delete(temporary));
            throw;
        }
    }
}
