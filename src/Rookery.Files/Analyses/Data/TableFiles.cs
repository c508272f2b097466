namespace Rookery.Files;

/// <summary>A table that an analysis file names: its keys, where it was found, and how to read it.</summary>
internal sealed record TableFile(Setting Setting, string Path, TableOptions Options);

/// <summary>Finds and reads the tables that an analysis file names.</summary>
/// <param name="findings">Takes each table's problems, decisions and hash.</param>
/// <param name="dataDir">A folder in which to look before the analysis file's own.</param>
/// <param name="source">Where the user gets the data, to be told when a file named beside it is absent.</param>
internal sealed class TableFiles(Findings findings, string? dataDir = null, Setting? source = null)
{
    private readonly List<string> besideAnalysis = [];
    private bool usedDataDir;

    public Findings Findings => findings;

    /// <summary>The files of a setting that is a path, a table of keys, or a list of those.</summary>
    public List<TableFile> Named(Setting? setting, string[] roles, params string[] ownKeys)
    {
        List<TableFile> files = [];
        foreach (var item in setting?.AsList() ?? [])
        {
            var keys = item.Entries is null ? Setting.Nest(["file"], item) with { Key = item.Key } : item;
            int before = findings.Problems.Count;
            findings.Table(keys, [.. AnalysisKeys.Table, .. ownKeys]);
            string? path = Find(item.Entries is null ? item : findings.Required(keys, "file", "\"table.csv\""));
            var options = TableKeys.Read(keys, roles, findings);
            if (path is not null && findings.Problems.Count == before) files.Add(new(keys, path, options));
        }
        return files;
    }

    /// <summary>Hands each table to a reader, which reports the faults of its rows to the table.</summary>
    public void ReadEach(IEnumerable<TableFile> files, Action<Table, Setting> read)
    {
        foreach (var file in files)
        {
            if (findings.Try(file.Setting, () => TableReader.Read(file.Path, file.Options)) is not { } table) continue;
            read(table, file.Setting);
            findings.Problems.AddRange(table.Problems.OrderBy(problem => problem.Line ?? int.MaxValue));
            findings.Notes.AddRange(table.Decisions);
            findings.Warnings.AddRange(table.Warnings);
            findings.Inputs.Add(new(Path.GetFileName(file.Path), table.Sha256));
        }
    }

    /// <summary>The path of the file that a setting names, or null if it is absent.</summary>
    public string? Find(Setting? setting)
    {
        if (findings.Text(setting)?.Replace('\\', '/') is not { } name) return null;
        string beside = Path.Combine(setting!.Origin.Folder, name);
        if (dataDir is not null && setting.Origin.File != "--pups")
        {
            string? found = new[] { name, Path.GetFileName(name) }.Select(each => Path.Combine(dataDir, each))
                .FirstOrDefault(File.Exists);
            usedDataDir |= found is not null;
            if (found is not null) return found;
            if (!setting.Origin.FromCommandLine && File.Exists(beside)) besideAnalysis.Add(name);
        }
        if (setting.Origin.FromCommandLine || File.Exists(beside)) return beside;
        findings.Refuse(
            ErrorCode.FileNotFound,
            setting,
            $"There is no file {(dataDir is null ? beside : $"{name} in {dataDir} or beside the analysis file")}.",
            (source?.Origin.File == setting.Origin.File ? source.Text : null)
                ?? "Give its path from the folder of the analysis file, or name the folder of the data with --data-dir.");
        return null;
    }

    /// <summary>Says so if files that the user may have meant to replace were taken from beside the analysis file.</summary>
    public void ReportDataDir()
    {
        if (besideAnalysis.Count == 0) return;
        string sentence =
            $"The data folder has no {Phrases.List(besideAnalysis.Distinct(), "or")}, so the analysis's own is used.";
        if (source is not null && usedDataDir) findings.Notes.Add(sentence);
        else findings.Warnings.Add(Warning.Check("not-in-data-dir", "--data-dir", sentence,
            "To replace it, put a file of that name in the folder."));
    }
}
