using System.Text.Json;

namespace Rookery.Files;

/// <summary>The file beside a run's checkpoints that says whose they are. A part's also holds all that merging needs.</summary>
internal static class SavedPlan
{
    private const string Name = "plan.json";

    public static string PathIn(string runFolder) => Path.Combine(runFolder, Checkpoints.FolderName, Name);

    public static void Write(string runFolder, RunPlan plan, RunIdentity identity)
    {
        Directory.CreateDirectory(Path.Combine(runFolder, Checkpoints.FolderName));
        byte[] content = Json.Object(json =>
        {
            identity.WriteMembers(json);
            if (identity.Part is null) return;
            json.WriteStartArray("analyses");
            foreach (var analysis in plan.Analyses)
            {
                json.WriteStartObject();
                json.WritePairs("files", SavedAnalysis.Files(analysis));
                SavedAnalysis.WriteOrigin(json, analysis);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        });
        AtomicFile.Write(PathIn(runFolder), [content], durable: false);
    }

    /// <summary>Whether a part's plan still holds the analyses that its identity names.</summary>
    public static bool IsWhole(string runFolder, RunIdentity identity)
    {
        try
        {
            return identity.Describes(Analyses(runFolder).SelectMany(analysis => analysis.Pairs("files")));
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            return false;
        }
    }

    /// <summary>The plan of a part that is whole.</summary>
    public static RunPlan Read(string runFolder, RunIdentity identity) =>
        identity.PlanFor([.. Analyses(runFolder).Select(Unpack)]);

    /// <summary>Deletes the plan, then the units, and their folder if nothing else is in it.</summary>
    public static void DeleteWithUnits(string runFolder, int threads = 1)
    {
        string folder = Path.Combine(runFolder, Checkpoints.FolderName);
        if (!Directory.Exists(folder)) return;
        File.Delete(PathIn(runFolder));
        File.Delete(PathIn(runFolder) + AtomicFile.Suffix);
        Checkpoints.DeleteFrom(runFolder, threads);
        if (!Directory.EnumerateFileSystemEntries(folder).Any()) Directory.Delete(folder);
    }

    private static List<JsonElement> Analyses(string runFolder) =>
        [.. Json.Read(PathIn(runFolder)).GetProperty("analyses").EnumerateArray()];

    private static Analysis Unpack(JsonElement saved)
    {
        var scratch = Directory.CreateTempSubdirectory("rookery-");
        try
        {
            SavedAnalysis.Write(saved.Pairs("files"), scratch.FullName);
            return SavedAnalysis.Read(scratch.FullName, saved);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
