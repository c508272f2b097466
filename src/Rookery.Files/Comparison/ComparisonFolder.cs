using System.Text.Json;
using Rookery.Assessment.Comparison;

namespace Rookery.Files;

/// <summary>The folder of <c>rookery compare</c>. It keeps a copy of each averaged fit, so that it needs nothing else.</summary>
internal static class ComparisonFolder
{
    /// <summary>The kind of <see cref="OutputFolder"/> that holds a comparison.</summary>
    public const string Kind = "compare";

    private const string RecordName = "comparison.json";
    private const int FormatVersion = 1;

    /// <summary>Whether a path is such a folder, finished or not, and so not a fit.</summary>
    public static bool IsOne(string path) => File.Exists(Path.Combine(path, RecordName)) || OutputRecord.Read(path)?.Kind == Kind;

    /// <summary>Writes all but the report into an empty folder, such as <see cref="OutputFolder.Staging"/>.</summary>
    public static void WriteFiles(ComparedFits fits, string folder)
    {
        var comparison = fits.Comparison;
        ComparisonTables.Write(comparison, folder);
        var models = comparison.Combination == Combination.Average ? comparison.Scores : [];
        foreach (var (index, model) in models.Index())
            CopyFit(fits.Folders[model.Fit.Name], Path.Combine(folder, FolderOf(index)));

        File.WriteAllBytes(Path.Combine(folder, RecordName), JsonSeal.Object(json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("version", Product.Version);
            json.WriteBoolean("simulated", comparison.Simulated);
            json.WriteBoolean("approximate", comparison.Approximate);
            json.WriteString("combination", comparison.Combination.ToString().ToLowerInvariant());
            json.WriteString("weights", models.Count > 0 ? comparison.Weighting.ToString().ToLowerInvariant() : null);
            json.WriteString("no_weights_because", comparison.NoWeights);
            json.WriteStartArray("last_total_modes");
            foreach (double mode in comparison.Combined?.Modes ?? []) json.WriteNumberValue(Math.Round(mode));
            json.WriteEndArray();
            json.WriteWarnings(comparison.Warnings);
            json.WriteStartArray("models");
            foreach (var (index, model) in models.Index())
            {
                json.WriteStartObject();
                json.WriteString("analysis", model.Fit.Name);
                json.WriteString("folder", FolderOf(index));
                json.WriteNumber("weight", model.WeightBy(comparison.Weighting)!.Value);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        }));
    }

    /// <summary>
    /// The averaged fits from the heaviest down, each named as in <c>comparison.csv</c>, with weights that sum to 1.
    /// They share their regions, perhaps in another order, but may end in different years.
    /// </summary>
    /// <exception cref="InputException">The folder holds no average, or is unfinished, damaged or of a newer format.</exception>
    public static IReadOnlyList<(Posterior Posterior, double Weight)> ReadModels(string path) => ReadAverage(path).Models;

    /// <summary>The same, with the warnings that the comparison gave.</summary>
    public static (IReadOnlyList<(Posterior Posterior, double Weight)> Models, Warning[] Warnings) ReadAverage(string path)
    {
        const string Again = "Run 'rookery compare' again.";
        string file = Path.Combine(path, RecordName);
        OutputFolder.Recover(path);
        if (File.Exists(Path.Combine(path, OutputFolder.UnfinishedName)))
            throw new InputException(ErrorCode.Unfinished, path, null, "This comparison is unfinished.", Again);
        if (!File.Exists(file))
            throw new InputException(ErrorCode.WrongFolder, path, null,
                $"This is not a finished comparison: it has no {RecordName}.", Again);
        try
        {
            var record = Json.Read(file);
            if (record.GetProperty("format_version").GetInt32() > FormatVersion)
                throw new InputException(ErrorCode.OtherVersion, path, null,
                    "This comparison was saved by a newer Rookery.", "Update Rookery.");
            if (!JsonSeal.IsIntact(record)) throw new FormatException("The record was edited.");
            if (record.Text("combination") != "average")
            {
                throw new InputException(
                    ErrorCode.WrongFolder, path, null, "This comparison gave its fits no weights, so it holds no average.",
                    "Give one of the fits instead.");
            }
            var models = record.GetProperty("models")
                .EnumerateArray().Select((model, index) => Model(path, model, index)).ToList();
            return models.All(model => model.Weight >= 0) && Math.Abs(models.Sum(model => model.Weight) - 1) < 1e-9
                ? (models, record.Warnings())
                : throw new FormatException("The weights do not sum to 1.");
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            throw new InputException(ErrorCode.SavedFitDamaged, file, null,
                "This file is damaged, or was changed after it was written.", Again);
        }
    }

    // Numbered, since an analysis's name is the user's text and need not make a safe path.
    private static string FolderOf(int index) => $"models/{index + 1}";

    private static (Posterior Posterior, double Weight) Model(string path, JsonElement model, int index)
    {
        var fit = FitFolder.Read(Path.Combine(path, FolderOf(index)));
        double weight = model.GetProperty("weight").GetDouble();
        return (fit with { Analysis = fit.Analysis with { Name = model.Text("analysis") } }, weight);
    }

    /// <summary>
    /// Copies the files that <see cref="FitFolder.Read"/> needs: those with checksums, which it has just verified.
    /// </summary>
    private static void CopyFit(string from, string to)
    {
        foreach (string name in Json.Read(Path.Combine(from, RunJson.Name)).Pairs("checksums").Keys.Append(RunJson.Name))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(to, name))!);
            File.Copy(Path.Combine(from, name), Path.Combine(to, name));
        }
    }
}
