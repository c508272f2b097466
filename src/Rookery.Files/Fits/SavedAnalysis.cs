using System.Text.Json;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>
/// An analysis as results keep it: a folder with one analysis file and its data, and in JSON where those came from.
/// </summary>
internal static class SavedAnalysis
{
    public const string FolderName = "analysis";

    /// <summary>Each file's relative path and text.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Files(Analysis analysis) =>
        AnalysisWriter.Files(analysis).Select(file => KeyValuePair.Create(file.Name, file.Text));

    public static void Write(IEnumerable<KeyValuePair<string, string>> files, string folder)
    {
        foreach (var (name, text) in files)
        {
            if (!OutputRecord.StaysInside(folder, name)) throw new FormatException("A file lies outside the folder.");
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, name))!);
            File.WriteAllText(Path.Combine(folder, name), text);
        }
    }

    /// <summary>Writes what the saved files cannot say: the user's own files, and the decisions taken in reading them.</summary>
    public static void WriteOrigin(Utf8JsonWriter json, Analysis analysis)
    {
        json.WriteStartArray("inputs");
        foreach (var input in analysis.Inputs)
        {
            json.WriteStartObject();
            json.WriteString("file", input.Name);
            json.WriteString("sha256", input.Sha256);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteTexts("input_notes", analysis.Notes);
        json.WriteWarnings("input_warning", analysis.Warnings);
    }

    public static Analysis Read(string folder, JsonElement origin) =>
        AnalysisFile.Load(Path.Combine(folder, AnalysisWriter.FileName)) with
        {
            Inputs = [.. origin.GetProperty("inputs").EnumerateArray().Select(Input)],
            Notes = origin.Texts("input_notes"),
            Warnings = origin.Warnings("input_warning"),
        };

    private static InputFile Input(JsonElement input) => new(input.Text("file"), input.Text("sha256"));
}
