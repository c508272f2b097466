namespace Rookery.Files;

/// <summary>Reads analysis files: TOML that names a model, its priors and its tables.</summary>
public static class AnalysisFile
{
    /// <summary>Reads an analysis file, the files that it extends and every table that they name.</summary>
    /// <param name="path">The analysis file.</param>
    /// <param name="overrides">Changes to what it says.</param>
    /// <exception cref="InputException">The input cannot be used. Holds every problem that was found.</exception>
    public static Analysis Load(string path, AnalysisOverrides? overrides = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        overrides ??= new();
        if (overrides.DataDir is { } folder && !Directory.Exists(folder))
        {
            throw new InputException(
                ErrorCode.FileNotFound, folder, null,
                "There is no such folder.", "Give --data-dir the folder that holds the data files.");
        }

        return Interruption.Run(() =>
        {
            var findings = new Findings();
            var settings = CommandLineSettings.Apply(new SettingLayers(findings).Read(path), overrides, findings);
            return new AnalysisReader(settings, overrides.DataDir, findings).Read(Path.GetFileNameWithoutExtension(path));
        });
    }
}
