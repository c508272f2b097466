namespace Rookery.Files;

/// <summary>The tables of one result, each under the path of its CSV file within the result's folder.</summary>
internal sealed class NamedTables : OrderedDictionary<string, ResultTable>
{
    /// <summary>The same tables with a further column, <c>basis</c>, that says what their numbers rest on.</summary>
    public NamedTables WithBasis(string basis)
    {
        NamedTables all = [];
        foreach (var (name, table) in this) all[name] = table.With("basis", _ => basis);
        return all;
    }

    public void Write(string folder)
    {
        foreach (var (name, table) in this) table.WriteCsv(Path.Combine(folder, name));
    }
}
