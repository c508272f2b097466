using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Rookery.Files;

/// <summary>Turns TOML into settings that know their lines.</summary>
internal static class TomlSettings
{
    private const int MaxKeyParts = 16;

    private const string Remedy =
        "An analysis file is TOML: text goes in quotes, a key appears once, and a path takes forward slashes.";

    public static Setting Parse(string text, Origin origin)
    {
        var document = Syntax(text, origin);
        var root = Setting.Table(origin);
        foreach (var pair in document.KeyValues) Add(root, pair, origin);
        foreach (var header in document.Tables)
        {
            var here = At(header.Name!, origin);
            string[] path = Parts(header.Name!, here);
            var table = Setting.Table(here);
            if (header is TableArraySyntax)
            {
                var entries = Descend(root, path[..^1], here).Entries!;
                entries.TryAdd(path[^1], new(here) { Items = [] });
                (entries[path[^1]].Items ?? throw Twice(path[^1], here)).Add(table);
            }
            else table = Descend(root, path, here);
            foreach (var pair in header.Items) Add(table, pair, origin);
        }
        return root;
    }

    private static DocumentSyntax Syntax(string text, Origin origin)
    {
        try
        {
            var document = SyntaxParser.Parse(text, origin.File, validate: true);
            if (!document.HasErrors) return document;
            // The parser reports one slip several times over, so only the first message of a line is kept.
            throw new InputException([.. document.Diagnostics
                .Where(message => message.Kind == DiagnosticMessageKind.Error)
                .DistinctBy(message => message.Span.Start.Line)
                .Select(
                    message => new InputProblem(origin.File, message.Span.Start.Line + 1, Sentence(message.Message), Remedy))]);
        }
        catch (TomlException error)
        {
            throw new InputException(origin.File, error.Line, Sentence(error.Message), Remedy);
        }
    }

    private static string Sentence(string message) => Phrases.Short(message.ReplaceLineEndings(" "), 200).TrimEnd('.', ' ') + ".";

    private static void Add(Setting table, KeyValueSyntax pair, Origin origin)
    {
        var here = At(pair.Key!, origin);
        string[] path = Parts(pair.Key!, here);
        if (!Descend(table, path[..^1], here).Entries!.TryAdd(path[^1], Value(pair.Value, here))) throw Twice(path[^1], here);
    }

    private static Setting Descend(Setting table, string[] path, Origin origin)
    {
        foreach (string name in path)
        {
            table.Entries!.TryAdd(name, Setting.Table(origin));
            table = table.Entries[name];
            if (table.Items is [.., var last]) table = last;
            if (table.Entries is null) throw Twice(name, origin);
        }
        return table;
    }

    private static Setting Value(ValueSyntax? syntax, Origin origin)
    {
        switch (syntax)
        {
            case StringValueSyntax text:
                return new(origin) { Text = text.Value ?? "" };
            case IntegerValueSyntax whole:
                return new(origin) { Text = whole.Value.ToString(CultureInfo.InvariantCulture), Number = whole.Value };
            case FloatValueSyntax real:
                return new(origin) { Text = real.Value.ToString("R", CultureInfo.InvariantCulture), Number = real.Value };
            case BooleanValueSyntax flag:
                return new(origin) { Text = flag.Value ? "true" : "false", Flag = flag.Value };
            case DateTimeValueSyntax date:
                return new(origin) { Text = date.Token?.Text ?? "" };
            case ArraySyntax array:
                return new(origin) { Items = [.. array.Items.Select(item => Value(item.Value, At(item, origin)))] };
            case InlineTableSyntax inline:
                var table = Setting.Table(origin);
                foreach (var item in inline.Items) Add(table, item.KeyValue!, origin);
                return table;
            default:
                throw new InputException(origin.File, origin.Line, "A value is missing.", Remedy);
        }
    }

    private static string[] Parts(KeySyntax key, Origin origin) => key.DotKeys.ChildrenCount < MaxKeyParts
        ? [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))]
        : throw new InputException(origin.File, origin.Line, $"A key has more than {MaxKeyParts} parts.", Remedy);

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private static Origin At(SyntaxNode node, Origin origin) =>
        origin.FromCommandLine ? origin : origin with { Line = node.Span.Start.Line + 1 };

    private static InputException Twice(string name, Origin origin) =>
        new(origin.File, origin.Line, $"The key {name} is set twice.", "Keep one of them.");
}
