using System.IO.Compression;

namespace Rookery.Files;

/// <summary>Reads one sheet of an <c>.xlsx</c> or <c>.xls</c> workbook as a grid.</summary>
internal static class WorkbookGrid
{
    public static Grid Read(byte[] bytes, TableSource source)
    {
        using var archive = bytes[0] == 'P' ? Guard(source, () => new ZipArchive(new MemoryStream(bytes))) : null;
        var sheets = Guard(source, () => archive is null ? XlsSheet.All(bytes) : new XlsxWorkbook(archive, source).Sheets());
        var grid = source.Options.Sheet is { } wanted
            ? Grids([Named(wanted, sheets, source)], source)[0] : Choose(sheets, source);
        var sheet = grid.Sheet!;
        source.Decide($"the table is on the sheet {Names.Quote(sheet.Name)}; a line is a row of that sheet.");
        if (!sheet.Visible && !Names.Same(source.Options.Sheet ?? "", sheet.Name))
        {
            source.Warn("hidden-sheet", $"The table is read from the hidden sheet {Names.Quote(sheet.Name)}.",
                $"If that is right, confirm it with {source.Options.Setting("sheet", Names.Quote(sheet.Name))}.");
        }
        return grid;
    }

    private static Sheet Named(string wanted, List<Sheet> sheets, TableSource source)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        int index = Names.IndexOf(names, wanted);
        if (index < 0 && int.TryParse(wanted, out int position) && position <= names.Length) index = position - 1;
        return index >= 0 ? sheets[index]
            : throw source.Refuse(ErrorCode.UnknownName, null,
                $"The workbook has no sheet {Names.Quote(wanted)}.", Names.Suggest(wanted, names));
    }

    /// <summary>
    /// The only sheet that holds a table, or the only one named after the table's key. Hidden sheets come last.
    /// </summary>
    private static Grid Choose(List<Sheet> sheets, TableSource source)
    {
        var hidden = sheets.FindAll(sheet => !sheet.Visible);
        var shown = Grids(sheets.FindAll(sheet => sheet.Visible), source);
        if (Table(shown, source) is { } table)
        {
            TellOfHidden(hidden, table.Sheet!, source);
            return table;
        }
        var others = Grids(hidden, source);
        return Table(others, source) ?? shown.Concat(others).MaxBy(grid => grid.Rows.Count)
            ?? throw source.Refuse(ErrorCode.NoData, null, "The workbook has no sheets.", "Save the table in it again.");
    }

    private static Grid? Table(List<Grid> grids, TableSource source)
    {
        var headers = grids.ToDictionary(grid => grid.Sheet!, grid => HeaderFinder.Find(grid, source.Options));
        var tables = grids.FindAll(grid => headers[grid.Sheet!] is not null);
        if (tables.Count == 0) tables = grids.FindAll(grid => grid.Rows.Any(row => HeaderFinder.IsData(row, spaced: false)));
        if (tables.Count == 0) return null;
        var named = tables.FindAll(grid => IsNamedAfterKey(grid.Sheet!, source));
        var known = tables.FindAll(grid => headers[grid.Sheet!] is { IsRecognised: true });
        if ((named.Count == 1 ? named : known.Count == 1 ? known : tables) is [var only]) return only;
        throw source.Refuse(ErrorCode.AmbiguousSheet, null,
            $"Several sheets hold a table: {Names.List(tables.Select(grid => grid.Sheet!.Name))}.",
            $"Choose one, as in {source.Options.Setting("sheet", Names.Quote(tables[0].Sheet!.Name))}.");
    }

    private static void TellOfHidden(List<Sheet> hidden, Sheet chosen, TableSource source)
    {
        if (hidden.Count == 0) return;
        source.Decide($"hidden sheets are not read: {Names.List(hidden.Select(sheet => sheet.Name))}.");
        if (IsNamedAfterKey(chosen, source) || hidden.Find(sheet => IsNamedAfterKey(sheet, source)) is not { } likely) return;
        source.Warn("hidden-sheet",
            $"The sheet {Names.Quote(likely.Name)} is hidden, so the table is read from {Names.Quote(chosen.Name)}.",
            $"Name the right one, as in {source.Options.Setting("sheet", Names.Quote(likely.Name))}.");
    }

    private static bool IsNamedAfterKey(Sheet sheet, TableSource source) =>
        Names.Key(source.Options.Key?.Split('.')[^1] ?? "").TrimEnd('s') is { Length: > 0 } subject
        && Names.Key(sheet.Name).Contains(subject, StringComparison.Ordinal);

    /// <summary>Every sheet is measured before any is kept in memory.</summary>
    private static List<Grid> Grids(List<Sheet> sheets, TableSource source) => Guard(source, () =>
    {
        var size = new GridSize(source);
        foreach (var sheet in sheets)
        {
            size.StartSheet(sheet.Name, isOneOfSeveral: sheets.Count > 1);
            foreach (var cell in sheet.Cells(withValues: false)) size.Add(cell.Row, cell.Column);
        }
        return sheets.ConvertAll(sheet => SheetRows.Read(sheet, source));
    });

    /// <summary>A damaged workbook makes a reader throw almost any type.</summary>
    private static T Guard<T>(TableSource source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw source.Refuse(ErrorCode.FileUnreadable, null,
                "The workbook cannot be opened: it is damaged, has a password, or is not Excel's.",
                "Open it in a spreadsheet and save it as .xlsx or CSV, with no password.");
        }
    }
}
