using Rookery.Files;

namespace Rookery;

/// <summary>The keys of <c>--table</c>: how to read a table that is named in a request and not in an analysis file.</summary>
internal static class LoneTable
{
    private const string Flag = "--table";

    /// <param name="settings">Each as KEY=VALUE.</param>
    /// <param name="roles">The columns that the table has.</param>
    public static TableOptions Options(IReadOnlyList<string> settings, params string[] roles)
    {
        var findings = new Findings();
        var keys = Setting.Table(new(Flag, null, 1, ""));
        foreach (string setting in settings) keys = Apply(keys, setting, roles, findings);
        var options = TableKeys.Read(keys with { Key = Flag }, roles, findings);
        findings.ThrowIfRefused();
        return options;
    }

    private static Setting Apply(Setting keys, string setting, string[] roles, Findings findings)
    {
        string[] parts = setting.Split('=', 2), path = CommandLineSettings.SplitKey(parts[0]);
        string text = parts is [_, string given] ? given.Trim('"') : "";
        string[] plain = [.. AnalysisKeys.Table.Except(["file", "region", "columns", "rows", "skip_rows"])];
        bool known = path is ["rows" or "skip_rows", _] || (path is ["columns", string role] && roles.Contains(role))
            || (path is [string key] && plain.Contains(key));
        if (text == "" || !known)
        {
            string[] all = [.. plain, "rows.COLUMN", "skip_rows.COLUMN", .. roles.Select(role => $"columns.{role}")];
            string hint = !known && Names.Nearest(parts[0], all) is { } nearest ? $"Did you mean {nearest}? " : "";
            throw new InputException(
                known ? ErrorCode.BadValue : ErrorCode.UnknownKey, null, null, $"{Flag} cannot take '{setting}'.",
                $"{hint}Give KEY=VALUE, where KEY is one of {string.Join(", ", all)}.");
        }
        if (path is not ["sheet" or "missing" or "decimal" or "separator" or "encoding" or "columns", ..])
            return CommandLineSettings.Apply(keys, new() { Set = [setting] }, findings);

        // These take any text as it stands, and each code for a missing value adds to the others.
        var value = new Setting(keys.Origin) { Text = text };
        if (path is ["missing"]) value = new(keys.Origin) { Items = [.. keys["missing"]?.Items ?? [], value] };
        return SettingLayers.Merge(keys, Setting.Nest(path, value));
    }
}
