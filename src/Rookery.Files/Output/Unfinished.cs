namespace Rookery.Files;

/// <summary>The note that tells people and commands that a folder holds no whole results.</summary>
internal static class Unfinished
{
    public const string Name = "UNFINISHED.txt";

    public static bool IsMarked(string folder) => File.Exists(Path.Combine(folder, Name));

    public static void Mark(string folder, string kind)
    {
        if (IsMarked(folder)) return;
        File.WriteAllText(
            Path.Combine(folder, Name),
            $"'rookery {kind}' has not finished writing this folder: it is still running, or it was stopped.\n"
            + "Use nothing here as a result. If it was stopped, run the same command again.\n");
    }

    public static void Unmark(string folder)
    {
        string path = Path.Combine(folder, Name);
        if (HeldFiles.Among([path]) is { Length: > 0 } held) throw new HeldFileException(held);
        File.Delete(path);
    }
}
