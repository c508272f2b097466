namespace Rookery.Benchmarks;

/// <summary>Release 1.0, whose default fit of <c>canada-2007</c> is the unit of cost on any machine.</summary>
internal static class Release1
{
    private const string Commit = "3b0e032";

    /// <summary>Publishes it from the repository's history, unless an earlier run did. Returns the executable.</summary>
    public static string Build()
    {
        string folder = Path.Combine(Bench.Root, "artifacts", "release-1"), published = Path.Combine(folder, "published");
        if (File.Exists(Bench.ProgramIn(published))) return Bench.ProgramIn(published);
        string source = Directory.CreateDirectory(Path.Combine(folder, "source")).FullName;
        string archive = Path.Combine(folder, "source.tar");
        Processes.Run(["git", "-C", Bench.Root, "archive", "--output", archive, Commit], 60);
        System.Formats.Tar.TarFile.ExtractToDirectory(archive, source, overwriteFiles: true);
        return Bench.Publish(source, published);
    }
}
