using System.Text;
using Rookery.Files;

namespace Rookery;

/// <summary>
/// Writes a starter and copies of its tables into a folder. It writes all of them or none, and replaces nothing.
/// </summary>
internal static class StarterFolder
{
    public const string AnalysisName = "analysis.toml";

    /// <summary>Returns the path of the analysis file.</summary>
    public static string Write(Starter starter, string folder)
    {
        const string Elsewhere = "Name a new or empty folder.";
        for (string? above = Path.GetFullPath(folder); above is not null; above = Path.GetDirectoryName(above))
        {
            if (File.Exists(above))
                throw new InputException(ErrorCode.OutputExists, above, null, "This is a file, not a folder.", Elsewhere);
        }
        if (OutputRecord.Read(folder) is { } record)
        {
            throw new InputException(
                ErrorCode.OutputExists, folder, null, $"This folder holds the output of 'rookery {record.Kind}'.", Elsewhere);
        }

        var files = new OrderedDictionary<string, byte[]>(StringComparer.OrdinalIgnoreCase);
        var finder = new TableFiles(new(), starter.DataDir);
        string text = new StarterText(starter, Place).Write();
        string analysis = Path.Combine(folder, AnalysisName);
        List<string> clashes = [.. files.Where(file => IsTaken(Path.Combine(folder, file.Key), file.Value))
            .Select(file => Path.Combine(folder, file.Key))];
        if (Path.Exists(analysis)) clashes.Insert(0, analysis);
        if (clashes.Count > 0)
            throw new InputException([.. clashes.Select(path =>
                new InputProblem(ErrorCode.OutputExists, path, null, "This already exists, and is not replaced.", Elsewhere))]);

        files[AnalysisName] = Encoding.UTF8.GetBytes(text);
        Directory.CreateDirectory(folder);
        AtomicFile.AddAll(folder, files);
        return analysis;

        string Place(Setting setting)
        {
            if (finder.Find(setting) is not { } source) return setting.Text!;
            byte[] content = TableReader.ReadBytes(source);
            string name = Path.GetFileName(source);
            for (int copy = 2; files.TryGetValue(name, out byte[]? other) && !other.SequenceEqual(content); copy++)
                name = $"{Path.GetFileNameWithoutExtension(source)}-{copy}{Path.GetExtension(source)}";
            files.TryAdd(name, content);
            return files.GetAt(files.IndexOf(name)).Key;
        }
    }

    /// <summary>A table that is in the folder already, as it is for <c>rookery init . --pups FILE</c>, is no clash.</summary>
    private static bool IsTaken(string path, byte[] content) =>
        Directory.Exists(path) || (File.Exists(path)
            && (new FileInfo(path).Length != content.Length || !TableReader.ReadBytes(path).SequenceEqual(content)));
}
