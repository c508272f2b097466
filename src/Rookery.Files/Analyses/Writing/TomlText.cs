using System.Globalization;
using System.Text;

namespace Rookery.Files;

/// <summary>Builds a TOML file line by line, with numbers that read back as they were.</summary>
internal sealed class TomlText
{
    private readonly StringBuilder text = new();

    public void Line(string line) => text.Append(line).Append('\n');

    public void Heading(string heading) => Line($"\n[{heading}]");

    /// <summary>Takes text, a number, a flag, a list of those or an inline table. Null writes nothing.</summary>
    public void Set(string key, object? value)
    {
        if (value is not null) Line($"{Key(key)} = {Value(value)}");
    }

    public override string ToString() => text.ToString();

    public static string Key(string key) =>
        key.Length > 0 && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') ? key : Value(key);

    public static string Quoted(string words) => Value(words);

    private static string Value(object value) => value switch
    {
        string words => $"\"{string.Concat(words.Select(Escape))}\"",
        bool flag => flag ? "true" : "false",
        int whole => whole.ToString(CultureInfo.InvariantCulture),
        // From 1e15 on, digits without an exponent could overflow a TOML integer.
        double number => number.ToString(Math.Abs(number) < 1e15 ? "R" : "E16", CultureInfo.InvariantCulture),
        IEnumerable<(string Key, object Value)> table =>
            $"{{ {string.Join(", ", table.Select(entry => $"{Key(entry.Key)} = {Value(entry.Value)}"))} }}",
        System.Collections.IEnumerable list => $"[{string.Join(", ", list.Cast<object>().Select(Value))}]",
        _ => throw new ArgumentException($"TOML cannot hold a {value.GetType().Name}.", nameof(value)),
    };

    private static string Escape(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString();
}
