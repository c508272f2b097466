using System.Text.Json;
using nietras.SeparatedValues;
using Rookery.Files;

namespace Rookery;

/// <summary>A long run whose result is only on disk: a part, or a whole run that had finished already.</summary>
internal sealed record SavedRun(string Folder, Part? Part, bool WasFinished)
{
    /// <summary>These hold text even where it looks like a number, as the region 007 does.</summary>
    private static readonly string[] TextColumns = ["quantity", "parameter", "region", "message", "basis"];

    private readonly string fullPath = Path.GetFullPath(Folder);

    /// <summary>The folder of a whole run.</summary>
    public string Whole => Part is null
        ? fullPath
        : throw new InvalidOperationException($"This is only part {Part} of a run. Join the parts with Tasks.Merge first.");

    private JsonElement Record => Json.Read(Path.Combine(Whole, RunJson.Name));

    /// <summary>A member of its <c>run.json</c>.</summary>
    public JsonElement this[string name] => Record.GetProperty(name);

    public ResultContent Content(TaskContext context, Func<NamedTables> tables) =>
        context.Content(Folder, () => Part is null ? Record.Warnings() : [], () => Part is null ? tables() : [], () => new());

    /// <summary>The tables that the run wrote.</summary>
    public NamedTables ReadTables()
    {
        NamedTables tables = [];
        foreach (string name in OutputRecord.Read(Whole)?.Files ?? [])
            if (Path.GetExtension(name) == ".csv") tables[name] = Read(Path.Combine(Whole, name));
        return tables;
    }

    private static ResultTable Read(string path)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(path);
        var table = new ResultTable([.. reader.Header.ColNames]);
        foreach (var row in reader)
        {
            var cells = new object?[table.Columns.Count];
            for (int column = 0; column < cells.Length; column++)
                cells[column] = Cell(table.Columns[column], row[column].ToString());
            table.Add(cells);
        }
        return table;
    }

    private static object? Cell(string column, string text) => text switch
    {
        _ when TextColumns.Contains(column) => text is ['\'', .. var rest] && ResultTable.Defused(rest) == text ? rest : text,
        "" => null,
        "TRUE" or "FALSE" => text == "TRUE",
        _ => ResultTable.Number(text),
    };
}
