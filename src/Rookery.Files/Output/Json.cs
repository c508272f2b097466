using System.Text.Encodings.Web;
using System.Text.Json;

namespace Rookery.Files;

/// <summary>JSON written and read by hand, since the serializer's reflection would be felt in a one-second fit.</summary>
internal static class Json
{
    /// <summary>One object, indented, with accents left readable.</summary>
    public static byte[] Object(Action<Utf8JsonWriter> writeMembers)
    {
        using var bytes = new MemoryStream();
        var style = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(bytes, style))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }
        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    public static JsonElement Read(string path)
    {
        using var document = JsonDocument.Parse(File.ReadAllText(path));
        return document.RootElement.Clone();
    }

    /// <summary>Whether an error is one that malformed JSON, or a member of the wrong name or type, gives.</summary>
    public static bool IsMalformed(Exception error) =>
        error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException;

    /// <summary>JSON has only finite numbers: NaN is written as null, the infinities as R prints them, and -0 as 0.</summary>
    public static void WriteReal(this Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value)) json.WriteNumber(name, value == 0 ? 0 : value);
        else json.WriteString(name, double.IsNaN(value) ? null : ResultTable.Cell(value));
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts) json.WriteStringValue(text);
        json.WriteEndArray();
    }

    public static void WritePairs(this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, string>> pairs)
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in pairs) json.WriteString(key, value);
        json.WriteEndObject();
    }

    public static double Real(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => double.NaN,
        JsonValueKind.String => ResultTable.Number(value.Text()),
        _ => value.GetDouble(),
    };

    public static string Text(this JsonElement value) => value.GetString() ?? throw new FormatException("Text is missing.");

    public static string Text(this JsonElement parent, string name) => parent.GetProperty(name).Text();

    public static string[] Texts(this JsonElement parent, string name) =>
        [.. parent.GetProperty(name).EnumerateArray().Select(Text)];

    public static Dictionary<string, string> Pairs(this JsonElement parent, string name)
    {
        Dictionary<string, string> pairs = [];
        foreach (var member in parent.GetProperty(name).EnumerateObject()) pairs[member.Name] = member.Value.Text();
        return pairs;
    }
}
