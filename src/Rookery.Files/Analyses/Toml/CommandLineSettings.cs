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
        foreach (string assignment in overrides.Set.Select(WithoutOuterQuotes))
        {
            var here = new Origin($"--set {Phrases.Short(assignment)}", null, ++layer, "");
            int equals = IndexOfEquals(assignment);
            string[] path = SplitKey(assignment[..Math.Max(equals, 0)]);
            string value = assignment[(equals + 1)..].Trim();
            if (path.Contains("") || assignment.AsSpan(0, Math.Max(equals, 0)).Contains("<-", StringComparison.Ordinal)
                || path.Length > 8)
                findings.Refuse(ErrorCode.BadSyntax, here, "This is not KEY=VALUE.", Rewritten(assignment));
            else if (path[0] is "extends" or "unset")
                findings.Refuse(ErrorCode.BadValue, here,
                    $"{path[0]} belongs in an analysis file.", "To unset a key here, give it no value.");
            else if (value == "")
            {
                if (!(SettingLayers.Unset(settings, path) | SettingLayers.Unset(changes, path)))
                    findings.Refuse(ErrorCode.UnknownKey, here,
                        "That key is not set, so it cannot be unset.", "Check the key, or give it a value.");
            }
            else if (findings.Try(new(here), () => Value(value, path, here)) is { } setting)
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
            if (IsDoubleQuote(letter)) quoted = !quoted;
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
            quoted ^= IsDoubleQuote(assignment[index]);
            if (assignment[index] == '=' && !quoted) return index;
        }
        return -1;
    }

    private static bool IsDoubleQuote(char letter) => letter is '"' or '“' or '”' or '„';

    /// <summary>No shell strips curly quotes, and Windows' cmd leaves single ones.</summary>
    private static string WithoutOuterQuotes(string assignment) =>
        assignment is ['“' or '„' or '‘' or '\'', .. var inner, '”' or '“' or '’' or '\'']
            && inner.Split('=') is [string key, _, ..]
            && !key.Any(Mender.IsQuote) ? inner : assignment;

    private static string Rewritten(string assignment) =>
        assignment.Split(["<-", ":", "~"], 2, StringSplitOptions.TrimEntries) is [[_, ..] key, [_, ..] value]
            && !key.Contains('=')
            ? $"Write: --set \"{key}={value}\""
            : "Write it as in --set data.last_year=2005, with no spaces around the = sign.";

    /// <summary>
    /// A TOML value; or, since shells strip quotes, bare text or a list of bare texts. A slip that has one reading is read.
    /// </summary>
    private static Setting Value(string text, string[] key, Origin origin)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return new(origin) { Text = text, Number = number };
        if (text.ToLowerInvariant() is "true" or "false") return new(origin) { Text = text, Flag = text[0] is 't' or 'T' };
        if (!KeyKinds.IsText(key) && TypedValue.Read(text, key[^1]) is { Readings: [string only] })
            return Value(only, key, origin);

        bool bare = text[0] is not ('[' or '{') && !Mender.IsQuote(text[0]) && !text.StartsWith("c(", StringComparison.Ordinal)
            && !text.StartsWith("list(", StringComparison.Ordinal) && key[^1] is not ("by_region" or "year_effects" or "periods");
        if (bare || (text.Length == 1 && text[0] is not ('"' or '[' or '{'))) return new(origin) { Text = text };
        var mends = text.Length > TomlSlips.LongestLine ? [] : new Mender(text).AsValue(key);
        try
        {
            if (!mends.Exists(mend => mend.IsMisread) && TomlSettings.IsValid($"value = {text}")) return Toml(text, origin);
            if (text is ['[', .. var inner, ']'] && !inner.Any(letter => letter is '[' or '{' or ';' or '"' or '“' or '‘' or '„')
                && key[^1] != "periods" && inner.TrimStart() is not ['\'', ..])
            {
                const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
                return new(origin) { Items = [.. inner.Split(',', Tidy).Select(item => Value(item, key, origin))] };
            }
            if (mends.Find(mend => mend.Readings.Length != 1 || mend.IsGuess) is not { } doubt)
                return Toml(Mender.Apply(text, 0..text.Length, mends, 0), origin);
            string Line(Index reading) => $"{string.Join('.', key)}={Mender.Apply(text, 0..text.Length, mends, reading)}";
            throw new InputException(ErrorCode.BadSyntax, origin.File, null, doubt.Cause,
                mends.Find(mend => mend.Advice is not null)?.Advice ?? TomlSlips.Write(Line(0), Line(^1)));
        }
        catch (InputException refusal)
        {
            throw new InputException([refusal.Problems[0] with { Line = null }]);
        }
    }

    private static Setting Toml(string value, Origin origin) => TomlSettings.Parse($"value = {value}", origin).Entries!["value"];
}
