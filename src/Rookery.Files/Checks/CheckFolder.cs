using System.Text.Json;

namespace Rookery.Files;

/// <summary>Writes the tables and <c>run.json</c> of a check, marking each as simulated or approximate where it is.</summary>
internal sealed class CheckFolder(string folder, Analysis analysis, FitMethod method, long seed)
{
    public static NamedTables Marked(NamedTables tables, Analysis analysis, FitMethod method) =>
        tables.WithBasis(SummaryTables.Basis(analysis.Simulated, method == FitMethod.Kalman));

    public void Write(NamedTables tables) => Marked(tables, analysis, method).Write(folder);

    /// <summary>What every check records, and then its own members.</summary>
    public void WriteRun(IEnumerable<Warning> warnings, Action<Utf8JsonWriter> writeOwn) =>
        File.WriteAllBytes(Path.Combine(folder, RunJson.Name), Json.Object(json =>
        {
            json.WriteNumber("format_version", RunJson.FormatVersion);
            json.WriteString("version", Product.Version);
            json.WriteString("analysis", analysis.Name);
            json.WriteBoolean("simulated", analysis.Simulated);
            json.WriteString("method", MethodNames.Of(method));
            json.WriteBoolean("approximate", method == FitMethod.Kalman);
            json.WriteNumber("seed", seed);
            writeOwn(json);
            json.WriteWarnings(warnings);
        }));
}
