using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary>The flag <c>--table</c>: how to read a table that is named on the command line and not in an analysis file.</summary>
internal sealed class TableFlag
{
    private readonly string[] roles;

    private readonly Option<string[]> settings = new("--table")
    {
        Description = "How to read the table, if that is not detected: sheet, missing, decimal, separator, encoding or "
            + "columns.ROLE, as in --table missing=-1. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    /// <param name="command">Gains the flag.</param>
    /// <param name="roles">The columns that the table has.</param>
    public TableFlag(Command command, params string[] roles)
    {
        this.roles = roles;
        command.Add(settings);
    }

    private string[] Keys => ["sheet", "missing", "decimal", "separator", "encoding", .. roles.Select(role => $"columns.{role}")];

    public TableOptions Read(ParseResult line) =>
        (line.GetValue(settings) ?? []).Aggregate(new TableOptions { Key = settings.Name }, Apply);

    private TableOptions Apply(TableOptions options, string setting)
    {
        string[] parts = setting.Split('=', 2);
        string value = parts is [_, string given] ? given.Trim('"') : "";
        return (value == "" ? [] : parts[0].Trim().Split('.')) switch
        {
            ["sheet"] => options with { Sheet = value },
            ["missing"] => options with { Missing = [.. options.Missing, value] },
            ["decimal"] => options with { Decimal = value },
            ["separator"] => options with { Separator = value },
            ["encoding"] => options with { Encoding = value },
            ["columns", string role] when roles.Contains(role) =>
                options with { Columns = new Dictionary<string, string>(options.Columns) { [role] = value } },
            _ => throw new InputException(
                null, null, $"--table cannot take '{setting}'.",
                $"{(Keys.Contains(parts[0].Trim()) ? "" : Misspellings.Hint(parts[0], Keys))}Give KEY=VALUE, "
                + $"where KEY is one of {string.Join(", ", Keys)}."),
        };
    }
}
