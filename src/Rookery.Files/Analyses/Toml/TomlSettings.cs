using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Rookery.Files;

/// <summary>Turns TOML into settings that know their lines.</summary>
internal static class TomlSettings
{
    public const string Remedy =
        "An analysis file is TOML: each line is a [heading], KEY = VALUE, or a comment after #, and text goes in quotes.";

    private const string TotalsTwice = "Keep one of them. For several totals, start each with two brackets: [[data.totals]]";

    private const int MaxKeyParts = 16;

    /// <summary>Unlike strict TOML, a heading may come again, so that lines can be pasted at the end of a file.</summary>
    public static Setting Parse(string text, Origin origin, Findings? findings = null)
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
                (entries[path[^1]].Items ?? throw Twice(path[^1], entries[path[^1]], here)).Add(table);
            }
            else if (path is not ["priors"]) table = Descend(root, path, here);
            foreach (var pair in header.Items) Add(table, pair, origin, path is ["data", "totals"] ? TotalsTwice : null);
            if (path is ["priors"] && header is not TableArraySyntax)
                ReplacePriors(Descend(root, path, here), table, "priors", findings);
        }
        return root;
    }

    public static bool IsValid(string text) => TryParse(text, "").Faults.Count == 0;

    /// <summary>A prior under a later <c>[priors]</c> heading takes the place of an earlier one.</summary>
    private static void ReplacePriors(Setting earlier, Setting later, string key, Findings? findings)
    {
        foreach (var (name, prior) in later.Entries!)
        {
            var old = earlier.Entries!.GetValueOrDefault(name);
            if (old?.Entries is not null && prior.Entries is not null)
            {
                ReplacePriors(old, prior, $"{key}.{name}", findings);
                continue;
            }
            earlier.Entries![name] = prior;
            if (old is null) continue;
            findings?.Warnings.Add(Warning.Check("prior-replaced",
                $"{Path.GetFileName(prior.Origin.File)}, line {prior.Origin.Line}",
                $"This {key}.{name} is used, in place of the one on line {old.Origin.Line}.",
                    "Delete the one that you do not want."));
        }
    }

    private static DocumentSyntax Syntax(string text, Origin origin)
    {
        var (document, faults) = TryParse(text, origin.File);
        bool suspect = faults.Count > 0 || text.Contains('\\');
        var slips = !suspect || origin.FromCommandLine ? []
            : TomlSlips.Find(text, origin.File, lines => faults.Count == 0
                ? null : TryParse(lines, "").Faults.FirstOrDefault()?.Cause);
        return slips.Count + faults.Count == 0 ? document! : throw new InputException(slips.Count > 0 ? slips : faults);
    }

    private static (DocumentSyntax? Document, List<InputProblem> Faults) TryParse(string text, string file)
    {
        try
        {
            // The parser fails on a backslash at the very end of its input.
            var document = SyntaxParser.Parse(text + "\n", file, validate: false);

            // It reports one slip several times over, so only the first message of a line is kept.
            return (document, [.. document.Diagnostics
                .Where(message => message.Kind == DiagnosticMessageKind.Error)
                .DistinctBy(message => message.Span.Start.Line)
                .Select(message => new InputProblem(ErrorCode.BadSyntax, file, message.Span.Start.Line + 1,
                    Sentence(message.Message), Remedy))]);
        }
        catch (TomlException error)
        {
            return (null, [new(ErrorCode.BadSyntax, file, error.Line, Sentence(error.Message), Remedy)]);
        }
    }

    private static string Sentence(string message) => Phrases.Short(message.ReplaceLineEndings(" "), 200).TrimEnd('.', ' ') + ".";

    private static void Add(Setting table, KeyValueSyntax pair, Origin origin, string? remedyIfTwice = null)
    {
        var here = At(pair.Key!, origin);
        string[] path = Parts(pair.Key!, here);
        var entries = Descend(table, path[..^1], here).Entries!;
        if (!entries.TryAdd(path[^1], Value(pair.Value, here))) throw Twice(path[^1], entries[path[^1]], here, remedyIfTwice);
    }

    private static Setting Descend(Setting table, string[] path, Origin origin)
    {
        foreach (string name in path)
        {
            table.Entries!.TryAdd(name, Setting.Table(origin));
            table = table.Entries[name];
            if (table.Items is [.., var last]) table = last;
            if (table.Entries is not null) continue;
            string inner = AnalysisKeys.DataTables.Contains(name) ? "file" : RegionalPriors.Others;
            throw Twice(name, table, origin, table.Text is null ? null
                : $"Delete the earlier one, or write it as: {name}.{inner} = \"{Phrases.Short(table.Text)}\"");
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
                string digits = real.Value.ToString("R", CultureInfo.InvariantCulture);
                return new(origin) { Text = digits, Written = real.Token?.Text, Number = real.Value };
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
                throw new InputException(ErrorCode.BadSyntax, origin.File, origin.Line, "A value is missing.", Remedy);
        }
    }

    private static string[] Parts(KeySyntax key, Origin origin) => key.DotKeys.ChildrenCount < MaxKeyParts
        ? [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))]
        : throw new InputException(ErrorCode.BadSyntax, origin.File, origin.Line,
            $"A key has more than {MaxKeyParts} parts.", Remedy);

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private static Origin At(SyntaxNode node, Origin origin) =>
        origin.FromCommandLine ? origin : origin with { Line = node.Span.Start.Line + 1 };

    private static InputException Twice(string name, Setting first, Origin origin, string? remedy = null)
    {
        string where = first.Origin.Line == origin.Line ? "" : $": here, and on line {first.Origin.Line}";
        return new(ErrorCode.RepeatedSetting, origin.File, origin.Line, $"The key {Phrases.Short(name)} is set twice{where}.",
            remedy ?? "Keep one of them.");
    }
}
