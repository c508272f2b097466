using Rookery.Files;

namespace Rookery;

/// <summary>
/// The examples that are built into the library, unpacked into a scratch folder so that they read as any analysis does.
/// </summary>
internal sealed class ExampleLibrary : IDisposable
{
    private const string Prefix = "examples/";
    public const string OwnTableName = "own-table.toml";

    private readonly string root = Directory.CreateTempSubdirectory("rookery-examples-").FullName;
    private readonly SortedDictionary<string, string> paths = new(StringComparer.Ordinal);

    public ExampleLibrary()
    {
        var assembly = typeof(ExampleLibrary).Assembly;
        foreach (string resource in assembly.GetManifestResourceNames())
        {
            if (!resource.StartsWith(Prefix, StringComparison.Ordinal)) continue;
            string path = Path.Combine(root, resource[Prefix.Length..].Replace('\\', '/'));
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using (var content = assembly.GetManifestResourceStream(resource)!)
            using (var file = File.Create(path)) content.CopyTo(file);
            if (Path.GetExtension(path) == ".toml" && path != ForOwnTable) paths[Path.GetFileNameWithoutExtension(path)] = path;
        }
    }

    public IEnumerable<string> All => paths.Keys;

    /// <summary>The model and priors for a user's table, where no example is chosen.</summary>
    public string ForOwnTable => Path.Combine(root, OwnTableName);

    /// <summary>The comment that opens an analysis file, line by line and without its marks.</summary>
    public static IEnumerable<string> Preface(string path) =>
        File.ReadLines(path).TakeWhile(line => line.StartsWith('#')).Select(line => line.TrimStart('#', ' '));

    public string PathOf(string name)
    {
        string[] names = [.. All];
        int index = Names.IndexOf(names, name.EndsWith(".toml", StringComparison.Ordinal) ? name[..^5] : name);
        if (index >= 0) return paths[names[index]];
        string hint = Names.Nearest(name, names) is { } nearest ? $"Did you mean {Names.Quote(nearest)}? " : "";
        throw new InputException(
            ErrorCode.UnknownName, null, null, $"There is no example {Names.Quote(name)}.",
            hint + "'rookery init --example list' prints them.");
    }

    public string Title(string name) => Preface(paths[name]).FirstOrDefault() ?? "";

    /// <summary>A problem told without the scratch folder, which is gone by the time the user reads it.</summary>
    public InputProblem Retold(InputProblem problem)
    {
        bool inside = problem.File?.StartsWith(root, StringComparison.Ordinal) == true;
        string cause = problem.Cause.Replace(root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        return inside ? problem with { File = null, Line = null, Cause = cause } : problem with { Cause = cause };
    }

    public void Dispose() => Directory.Delete(root, recursive: true);
}
