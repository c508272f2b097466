namespace Rookery.Files;

/// <summary>Finds the regions of a table's rows: by its region column, or else by its <c>region</c> key.</summary>
internal sealed class RowRegions
{
    private readonly Table table;
    private readonly RegionNames names;
    private readonly RegionSet? whole;
    private readonly HashSet<string> unknown = [];
    private bool? namesAny;

    public RowRegions(Table table, RegionNames names)
    {
        (this.table, this.names) = (table, names);
        Column = table.Find("region") is { } column && (names.Find(table.Header[column]) is null || !table.IsNumeric(column))
            ? column
            : null;
        if (table.Options.Region is { } given) whole = Find(given, null);
    }

    public int? Column { get; }

    /// <summary>Whether the table says nothing of regions.</summary>
    public bool IsSilent => Column is null && table.Options.Region is null;

    /// <summary>The regions of a row: all of them if the table is silent, and none if the row is left out or refused.</summary>
    public int[] Each(TableRow row) => IsSilent ? [.. names.All] : SetOf(row)?.Regions ?? [];

    /// <summary>The one region of a row, or null if the row is left out or refused.</summary>
    public int? One(TableRow row)
    {
        if (IsSilent && names is { Count: 1, LeftOut.Count: 0 }) return 0;
        var set = IsSilent ? null : SetOf(row);
        if (set is { IsWhole: true, Regions: [int only] }) return only;
        if (IsSilent)
        {
            table.Report(ErrorCode.MissingColumn, table.HeaderLine, "The table does not say which region it is for.",
                $"Add a region column, or set {table.Options.Setting("region", Names.Quote(names[0]))}.");
        }
        else if (set is { Regions.Length: > 0 })
        {
            table.Report(
                ErrorCode.DataDoNotSuitModel, row.Line,
                $"{Names.Quote(set.Name)} is several regions, and this table needs one.", "Share the row among them.");
        }
        return null;
    }

    private RegionSet? SetOf(TableRow row)
    {
        if (Column is not { } column) return whole;
        if ((names.Find(row[column].Text) is null ? table.Text(row, column) : row[column].Text) is not { } name)
        {
            if (whole is null || !NamesAny(column)) table.ReportNoRegion(row, column);
            else table.Source.Decide("rows with no region are left out.");
            return null;
        }
        var set = Find(name, row.Line);
        return whole is null || set?.Regions.SequenceEqual(whole.Regions) == true ? set : null;
    }

    private bool NamesAny(int column) => namesAny ??= table.Rows.Any(row => !row[column].IsBlank);

    private RegionSet? Find(string name, int? line)
    {
        var set = names.Find(name);
        if (set is null && unknown.Add(name))
            table.Report(ErrorCode.UnknownName, line, $"The region {Names.Quote(name)} is unknown.", names.Suggest(name));
        if (set is { Regions.Length: 0 })
            table.Source.Decide($"{Names.Quote(set.Name)} is not in the analysis, and is left out.");
        return set;
    }
}
