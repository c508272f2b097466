using System.Text;

namespace Rookery.Files;

/// <summary>The hidden file that marks a folder as Rookery's, and tells its files from the user's own.</summary>
/// <param name="Kind">The command whose results the folder holds.</param>
/// <param name="Files">What that command wrote, relative to the folder, with forward slashes.</param>
internal sealed record OutputRecord(string Kind, IReadOnlyList<string> Files)
{
    public const string Name = ".rookery";
    private const string Heading = "rookery ";

    public static OutputRecord? Read(string folder)
    {
        string path = Path.Combine(folder, Name);
        if (!File.Exists(path) || File.ReadAllLines(path) is not [string first, .. var files]) return null;
        if (!first.StartsWith(Heading, StringComparison.Ordinal)) return null;
        return new(first[Heading.Length..], [.. files.Where(file => StaysInside(folder, file))]);
    }

    public void Write(string folder, bool durable)
    {
        byte[] text = Encoding.UTF8.GetBytes(string.Join('\n', Files.Prepend(Heading + Kind)) + "\n");
        AtomicFile.Write(Path.Combine(folder, Name), [text], durable);
    }

    /// <summary>Folders are passed around, so a record must not be able to name a file elsewhere for deletion.</summary>
    public static bool StaysInside(string folder, string file)
    {
        string[] steps = file.Split('/', '\\');
        if (Path.IsPathRooted(file) || steps.Any(step => step is "" or "." or ".." || step.Contains('\0'))) return false;
        return Enumerable.Range(1, steps.Length - 1)
            .All(depth => new DirectoryInfo(Path.Combine([folder, .. steps[..depth]])).LinkTarget is null);
    }
}
