using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Rookery.Files;

/// <summary>
/// A checksum that a JSON record carries of itself, so that an edit by hand is noticed. It covers the names and values, and
/// not the layout, which editors and Git may change.
/// </summary>
internal static class JsonSeal
{
    private const string Member = "checksum";

    /// <summary>The object of <see cref="Json.Object"/>, with its checksum as a last member.</summary>
    public static byte[] Object(Action<Utf8JsonWriter> writeMembers)
    {
        using var unsealed = JsonDocument.Parse(Json.Object(writeMembers));
        return Json.Object(json =>
        {
            writeMembers(json);
            json.WriteString(Member, Of(unsealed.RootElement));
        });
    }

    /// <summary>Whether a record is as it was written. Release 1.0 wrote neither a checksum nor warnings as records.</summary>
    public static bool IsIntact(JsonElement record) => record.TryGetProperty(Member, out var seal)
        ? seal.Text() == Of(record)
        : record.Text("version") == "1.0.0" && !record.HasWarningDetails();

    private static string Of(JsonElement record)
    {
        string text = Members(record.EnumerateObject().Where(member => member.Name != Member));
        return Checksum.Of(Encoding.UTF8.GetBytes(text)).ToString("x8", CultureInfo.InvariantCulture);
    }

    private static string Members(IEnumerable<JsonProperty> members) => string.Join(
        ',', members.OrderBy(member => member.Name, StringComparer.Ordinal)
            .Select(member => $"{member.Name}:{Text(member.Value)}"));

    private static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => $"{{{Members(value.EnumerateObject())}}}",
        JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(Text))}]",
        JsonValueKind.String => $"\"{value.GetString()}\"",
        JsonValueKind.Number => value.TryGetInt64(out long whole)
            ? whole.ToString(CultureInfo.InvariantCulture)
            : value.GetDouble().ToString("R", CultureInfo.InvariantCulture),
        _ => value.GetRawText(),
    };
}
