using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>
/// Lets a setting that a message gives in full, such as <c>data.pups.missing = -1</c>, be pasted anywhere in an analysis
/// file. TOML alone would read it as part of the section that it stands in, or refuse it for reopening one.
/// </summary>
internal static partial class PastedLines
{
    private static readonly Dictionary<string, string[]> Sections = new()
    {
        ["data"] = AnalysisKeys.Data,
        ["model"] = AnalysisKeys.Model,
        ["observations"] = AnalysisKeys.Observations,
        ["priors"] = [.. PriorNames.Plain],
    };

    /// <summary>The settings of a file, with each pasted line laid over the rest.</summary>
    public static Setting Parse(string text, Origin origin, Findings findings)
    {
        string[] lines = text.Split('\n');
        var headings = lines.Select(line => Heading().Match(line)).ToList();
        int firstHeading = headings.FindIndex(match => match.Success);
        var sections = headings.Select(match => match.Groups[1].Value).ToHashSet();
        List<Setting> pasted = [];
        for (int i = 0; i < lines.Length && firstHeading >= 0; i++)
        {
            var key = FullKey().Match(lines[i]);
            string section = key.Groups[1].Value;
            if (Sections.GetValueOrDefault(section)?.Contains(key.Groups[2].Value) != true) continue;
            if ((i < firstHeading && !sections.Contains(section))
                || Alone(lines[i], origin with { Line = i + 1 }) is not { } setting) continue;
            pasted.Add(setting);
            findings.Notes.Add($"{Path.GetFileName(origin.File)}: line {i + 1} sets {key.Value.TrimEnd('=').Trim()}, "
                + "and overrides any other line.");
            lines[i] = "";
        }
        var rest = TomlSettings.Parse(string.Join('\n', lines), origin, findings);
        return pasted.Aggregate(rest, (under, over) => SettingLayers.Merge(under, over)) with { Origin = rest.Origin };
    }

    /// <summary>Null for a line that is no setting by itself, which is left for the file's own reading to judge.</summary>
    private static Setting? Alone(string line, Origin origin)
    {
        try
        {
            return At(TomlSettings.Parse(line, origin), origin);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Setting At(Setting setting, Origin origin) => setting with
    {
        Origin = origin,
        Items = setting.Items?.ConvertAll(item => At(item, origin)),
        Entries = setting.Entries is null ? null
            : new(setting.Entries.Select(pair => KeyValuePair.Create(pair.Key, At(pair.Value, origin)))),
    };

    [GeneratedRegex(@"^\s*\[+\s*(\w+)[^,\]]*\]+\s*(?:#.*)?$")]
    private static partial Regex Heading();

    [GeneratedRegex(@"^\s*(\w+)\.(\w+)[^=]*=")]
    private static partial Regex FullKey();
}
