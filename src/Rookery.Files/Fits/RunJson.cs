using System.Text.Json;
using Rookery.Inference;

namespace Rookery.Files;

/// <summary>The file <c>run.json</c>: how a fit was made, how well it went, and the checksums of the other files.</summary>
internal static class RunJson
{
    public const string Name = "run.json";
    public const int FormatVersion = 1;

    /// <summary>Kept apart from the other checksums, since a fit is whole without its plan.</summary>
    public const string PlanChecksum = "plan_checksum";

    public static void Write(Posterior posterior, IEnumerable<KeyValuePair<string, string>> checksums, string folder) =>
        File.WriteAllBytes(Path.Combine(folder, Name), JsonSeal.Object(json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("version", posterior.Version ?? Product.Version);
            json.WriteString("analysis", posterior.Analysis.Name);
            json.WriteBoolean("simulated", posterior.Analysis.Simulated);
            json.WriteNumber("last_data_year", posterior.Analysis.LastDataYear());
            json.WriteString("method", MethodNames.Of(posterior.Method));
            json.WriteBoolean("approximate", posterior.Method == FitMethod.Kalman);
            json.WriteNumber("seed", posterior.Seed);
            json.WriteNumber("replicates", posterior.Replicates);
            json.WriteReal("log_evidence", posterior.LogEvidence);
            json.WriteReal("log_evidence_mcse", posterior.LogEvidenceMcse);
            json.WriteReal("min_ess", posterior.MinEss);
            json.WriteBoolean("converged", posterior.Converged);
            json.WriteWarnings(posterior.WarningDetails);
            json.WriteStartObject("diagnostics");
            foreach (var (name, value) in posterior.Diagnostics) json.WriteReal(name, value);
            json.WriteEndObject();
            json.WriteShortcuts(posterior.Shortcuts);
            SavedAnalysis.WriteOrigin(json, posterior.Analysis);
            json.WritePairs("checksums", checksums);
            if (posterior.Plan is { } plan) json.WriteString(PlanChecksum, PlanFile.ChecksumOf(plan));
        }));

    public static Posterior Read(JsonElement run, Analysis analysis, Draws draws)
    {
        var method = MethodNames.Parse(run.Text("method")) ?? throw new FormatException("The method is unknown.");
        return new(analysis, method, run.GetProperty("seed").GetInt64(), draws)
        {
            Version = run.Text("version"),
            Replicates = run.GetProperty("replicates").GetInt32(),
            LogEvidence = run.GetProperty("log_evidence").Real(),
            LogEvidenceMcse = run.GetProperty("log_evidence_mcse").Real(),
            MinEss = run.GetProperty("min_ess").Real(),
            Converged = run.GetProperty("converged").GetBoolean(),
            WarningDetails = run.Warnings(),
            Diagnostics = [.. run.GetProperty("diagnostics").EnumerateObject().Select(Diagnostic)],
            Shortcuts = run.Shortcuts(),
        };
    }

    private static KeyValuePair<string, double> Diagnostic(JsonProperty member) => new(member.Name, member.Value.Real());
}
