using System.Text.Json;
using Rookery.Inference;

namespace Rookery.Files;

/// <summary>The corners that tuning cut, as the member <c>shortcuts</c> of a JSON object.</summary>
internal static class ShortcutJson
{
    private const string Member = "shortcuts";

    public static void WriteShortcuts(this Utf8JsonWriter json, IEnumerable<Shortcut> shortcuts)
    {
        json.WriteStartArray(Member);
        foreach (var (code, words) in shortcuts)
        {
            json.WriteStartObject();
            json.WriteString("code", code);
            json.WriteString("words", words);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    /// <summary>Releases 1.0 and 1.1 recorded none.</summary>
    public static Shortcut[] Shortcuts(this JsonElement parent) => parent.TryGetProperty(Member, out var saved)
        ? [.. saved.EnumerateArray().Select(shortcut => new Shortcut(shortcut.Text("code"), shortcut.Text("words")))]
        : [];
}
