using System.Text.Json;

namespace Rookery.Files;

/// <summary>Warnings in JSON: as prose for people, and as records for programs.</summary>
internal static class WarningJson
{
    /// <summary>Writes <c>do_not_use</c>, <c>warnings</c> and <c>warning_details</c>, the gravest first.</summary>
    public static void WriteWarnings(this Utf8JsonWriter json, IEnumerable<Warning> warnings)
    {
        var ordered = warnings.GravestFirst();
        json.WriteBoolean("do_not_use", ordered.ForbidUse());
        json.WriteWarnings("warning", ordered);
    }

    /// <summary>Writes <c>STEMs</c> and <c>STEM_details</c>.</summary>
    public static void WriteWarnings(this Utf8JsonWriter json, string stem, IReadOnlyList<Warning> warnings)
    {
        json.WriteTexts($"{stem}s", warnings.Select(warning => warning.ToString()));
        json.WriteStartArray($"{stem}_details");
        foreach (var warning in warnings)
        {
            json.WriteStartObject();
            json.WriteString("code", warning.Code);
            json.WriteString("severity", warning.Severity.Words());
            json.WriteString("place", warning.Place);
            json.WriteString("cause", warning.Cause);
            json.WriteString("remedy", warning.Remedy);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    /// <summary>Whether the warnings were saved as records. Release 1.0 saved only their prose.</summary>
    public static bool HasWarningDetails(this JsonElement parent, string stem = "warning") =>
        parent.TryGetProperty($"{stem}_details", out _);

    public static Warning[] Warnings(this JsonElement parent, string stem = "warning") => parent.HasWarningDetails(stem)
        ? [.. parent.GetProperty($"{stem}_details").EnumerateArray().Select(Read)]
        : [.. parent.Texts($"{stem}s").Select(FromRelease1)];

    private static Warning Read(JsonElement saved) => new(
        saved.Text("code"), Enum.GetValues<Severity>().Single(severity => severity.Words() == saved.Text("severity")),
        saved.Text("place"), saved.Text("cause"), saved.Text("remedy"));

    private static Warning FromRelease1(string prose)
    {
        if (prose.StartsWith("Too few of the liu-west filter's draws", StringComparison.Ordinal))
            return Warning.DoNotUse("from-release-1", "", prose, "");
        const string Gravest = "Do not use these estimates: ";
        if (!prose.StartsWith(Gravest, StringComparison.Ordinal)) return Warning.Caution("from-release-1", "", prose, "");
        string cause = char.ToUpperInvariant(prose[Gravest.Length]) + prose[(Gravest.Length + 1)..];
        return Warning.DoNotUse("from-release-1", "", cause, "");
    }
}
