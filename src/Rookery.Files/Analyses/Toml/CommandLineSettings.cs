using System.Globalization;
using System.Text;

namespace Rookery.Files;

/// <summary>Lays <c>--pups</c> and <c>--set</c> over the settings of an analysis file.</summary>
internal static class CommandLineSettings
{
    public static Setting Apply(Setting settings, AnalysisOverrides overrides, Findings findings)
    {
        var origin = settings.Origin;
        var changes = Setting.Table(origin);
        if (overrides.Pups is { } pups)
            changes = Setting.Nest(["data", "pups", "file"], new(new("--pups", null, 1, "")) { Text = pups });

        int layer = 1;
        foreach (string assignment in overrides.Set)
        {
            var here = new Origin($"--set {Phrases.Short(assignment)}", null, ++layer, "");
            int equals = IndexOfEquals(assignment);
            string[] path = SplitKey(assignment[..Math.Max(equals, 0)]);
            string value = assignment[(equals + 1)..].Trim();
            if (path.Contains("") || path.Length > 8)
                findings.Refuse(here, "This is not KEY=VALUE.", "Write it as in --set data.last_year=2005.");
            else if (path[0] is "extends" or "unset")
                findings.Refuse(here, $"{path[0]} belongs in an analysis file.", "To unset a key here, give it no value.");
            else if (value == "")
            {
                if (!(SettingLayers.Unset(settings, path) | SettingLayers.Unset(changes, path)))
                    findings.Refuse(here, "That key is not set, so it cannot be unset.", "Check the key, or give it a value.");
            }
            else if (findings.Try(new(here), () => Value(value, here)) is { } setting)
                changes = SettingLayers.Merge(changes, Setting.Nest(path, setting));
        }
        return Relocate(SettingLayers.Merge(settings, changes), settings);
    }

    /// <summary>The parts of a dotted key. A part may hold spaces, and within quotes anything.</summary>
    public static string[] SplitKey(string key)
    {
        List<StringBuilder> parts = [new()];
        bool quoted = false;
        foreach (char letter in key)
        {
            if (letter == '"') quoted = !quoted;
            else if (letter == '.' && !quoted) parts.Add(new());
            else parts[^1].Append(letter);
        }
        return [.. parts.Select(part => part.ToString().Trim())];
    }

    // What a section lacks is the file's fault, not that of a --set which touched the section.
    private static Setting Relocate(Setting merged, Setting original)
    {
        foreach (var (name, section) in original.Entries!)
            if (merged.Entries![name] is { Entries: not null } table)
                merged.Entries[name] = table with { Origin = section.Origin };
        return merged with { Origin = original.Origin };
    }

    private static int IndexOfEquals(string assignment)
    {
        bool quoted = false;
        for (int index = 0; index < assignment.Length; index++)
        {
            quoted ^= assignment[index] == '"';
            if (assignment[index] == '=' && !quoted) return index;
        }
        return -1;
    }

    /// <summary>A TOML value; or, since shells strip quotes, bare text or a list of bare texts.</summary>
    private static Setting Value(string text, Origin origin)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return new(origin) { Text = text, Number = number };
        if (text.ToLowerInvariant() is "true" or "false") return new(origin) { Text = text, Flag = text[0] is 't' or 'T' };
        if (text[0] is not ('"' or '\'' or '[' or '{')) return new(origin) { Text = text };
        try
        {
            return TomlSettings.Parse($"value = {text}", origin).Entries!["value"];
        }
        catch (InputException) when (text is ['[', .. var inner, ']'] && inner.AsSpan().IndexOfAny("[{\"") < 0)
        {
            const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
            return new(origin) { Items = [.. inner.Split(',', Tidy).Select(item => Value(item, origin))] };
        }
        catch (InputException refusal)
        {
            throw new InputException([refusal.Problems[0] with { Line = null }]);
        }
    }
}
