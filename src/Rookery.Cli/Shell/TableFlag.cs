using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary>The flag <c>--table</c>: how to read a table that is named on the command line and not in an analysis file.</summary>
internal sealed class TableFlag
{
    private readonly string[] roles;

    private readonly Option<string[]> settings = new("--table")
    {
        Description = "How to read the table, if that is not detected: any key of a table, such as sheet, missing, "
            + "rows.COLUMN or columns.ROLE, as in --table missing=-1. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    /// <param name="command">Gains the flag.</param>
    /// <param name="roles">The columns that the table has.</param>
    public TableFlag(Command command, params string[] roles)
    {
        this.roles = roles;
        command.Add(settings);
    }

    public TableOptions Read(ParseResult line)
    {
        var findings = new Findings();
        var keys = Setting.Table(new(settings.Name, null, 1, ""));
        foreach (string setting in line.GetValue(settings) ?? []) keys = Apply(keys, setting, findings);
        var options = TableKeys.Read(keys with { Key = settings.Name }, roles, findings);
        findings.ThrowIfRefused();
        return options;
    }

    private Setting Apply(Setting keys, string setting, Findings findings)
    {
        string[] parts = setting.Split('=', 2), path = CommandLineSettings.SplitKey(parts[0]);
        string text = parts is [_, string given] ? given.Trim('"') : "";
        string[] plain = [.. AnalysisKeys.Table.Except(["file", "region", "columns", "rows", "skip_rows"])];
        bool known = path is ["rows" or "skip_rows", _] || (path is ["columns", string role] && roles.Contains(role))
            || (path is [string key] && plain.Contains(key));
        if (text == "" || !known)
        {
            string[] all = [.. plain, "rows.COLUMN", "skip_rows.COLUMN", .. roles.Select(role => $"columns.{role}")];
            throw new InputException(null, null, $"--table cannot take '{setting}'.",
                $"{(known ? "" : Misspellings.Hint(parts[0], all))}Give KEY=VALUE, "
                    + $"where KEY is one of {string.Join(", ", all)}.");
        }
        if (path is not ["sheet" or "missing" or "decimal" or "separator" or "encoding" or "columns", ..])
            return CommandLineSettings.Apply(keys, new() { Set = [setting] }, findings);

        // These take any text as it stands, and each code for a missing value adds to the others.
        var value = new Setting(keys.Origin) { Text = text };
        if (path is ["missing"]) value = new(keys.Origin) { Items = [.. keys["missing"]?.Items ?? [], value] };
        return SettingLayers.Merge(keys, Setting.Nest(path, value));
    }
}
