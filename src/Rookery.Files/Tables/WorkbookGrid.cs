using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Rookery.Files;

/// <summary>Reads one sheet of an <c>.xlsx</c> or <c>.xls</c> workbook as a grid.</summary>
internal static class WorkbookGrid
{
    public static Grid Read(byte[] bytes, TableSource source)
    {
        var sheets = Open(bytes, source);
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        Sheet chosen;
        if (source.Options.Sheet is { } wanted)
        {
            int index = Names.IndexOf(names, wanted);
            if (index < 0 && int.TryParse(wanted, out int position) && position <= names.Length) index = position - 1;
            if (index < 0)
                throw source.Refuse(null, $"The workbook has no sheet {Names.Quote(wanted)}.", Names.Suggest(wanted, names));
            chosen = sheets[index];
        }
        else
        {
            chosen = Choose(sheets, source);
        }
        source.Decide($"the table is on the sheet {Names.Quote(chosen.Name)}; a line is a row of that sheet.");
        return chosen.Grid;
    }

    /// <summary>The only sheet that holds a table, or the only one named after the table's key.</summary>
    private static Sheet Choose(List<Sheet> sheets, TableSource source)
    {
        var tables = sheets.FindAll(sheet => sheet.Visible && HeaderFinder.Find(sheet.Grid, source.Options) is not null);
        if (tables.Count == 0)
        {
            return sheets.MaxBy(sheet => sheet.Grid.Rows.Count)
                ?? throw source.Refuse(null, "The workbook has no sheets.", "Save the table in it again.");
        }
        string subject = Names.Key(source.Options.Key?.Split('.')[^1] ?? "").TrimEnd('s');
        var named =
            tables.FindAll(sheet => subject.Length > 0 && Names.Key(sheet.Name).Contains(subject, StringComparison.Ordinal));
        var known = tables.FindAll(sheet => HeaderFinder.Find(sheet.Grid, source.Options)!.IsRecognised);
        if ((named.Count == 1 ? named : known.Count == 1 ? known : tables) is [var only]) return only;
        throw source.Refuse(null, $"Several sheets hold a table: {Names.List(tables.Select(sheet => sheet.Name))}.",
            $"Choose one, as in {source.Options.Setting("sheet", Names.Quote(tables[0].Name))}.");
    }

    private static List<Sheet> Open(byte[] bytes, TableSource source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var archive = bytes[0] == 'P' ? new ZipArchive(new MemoryStream(bytes)) : null;
            if (archive is not null) CheckArchive(archive, source);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<Sheet>();
            long cells = 0;
            do
            {
                string name = reader.Name ?? "";

                // A sheet that was not chosen may be past the limits.
                bool wanted = source.Options.Sheet is not { } chosen || Names.Same(chosen, name)
                    || chosen == $"{sheets.Count + 1}";
                var errors = archive is null || !wanted ? [] : WorkbookErrors.Find(archive, name);
                var grid = wanted ? ReadSheet(reader, errors, source, ref cells) : new([], null);
                sheets.Add(new(name, reader.VisibleState is null or "visible", grid));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not InputException)
        {
            // A damaged workbook makes the library throw almost any type.
            throw source.Refuse(null, "The workbook cannot be opened: it is damaged, has a password, or is not Excel's.",
                "Open it in a spreadsheet and save it as .xlsx or CSV, with no password.");
        }
    }

    private static void CheckArchive(ZipArchive archive, TableSource source)
    {
        if (archive.Entries.Sum(entry => entry.Length) <= Limits.UnpackedWorkbookBytes) return;
        throw source.Refuse(null,
            $"The workbook unpacks to more than the limit of {Limits.UnpackedWorkbookBytes / 1_000_000} MB.",
            "Save the table in a file of its own.");
    }

    private static Grid ReadSheet(IExcelDataReader reader, Dictionary<(int, int), string> errors,
        TableSource source, ref long total)
    {
        var rows = new List<TableRow>();
        var merged = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromColumn);
        for (int line = 1; reader.Read(); line++)
        {
            int width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1) && !errors.ContainsKey((line, width - 1))) width--;
            if (width == 0 && rows is [.., { Extent: 0 }]) continue;
            source.CheckSize(rows.Count, width, total += width);
            var cells = new Cell[width];
            for (int column = 0; column < width; column++)
            {
                cells[column] = errors.TryGetValue((line, column), out string? error) ? new(error) : ReadCell(reader, column);

                // A label merged down several rows belongs to each of them. A merged count must not be counted twice.
                var above = rows.Count > 0 ? rows[^1][column] : Cell.Blank;
                if (cells[column].IsBlank && (above.IsWord || (column < 2 && above.IsYear))
                    && merged[column].Any(range => range.FromRow < line - 1 && line - 1 <= range.ToRow))
                {
                    cells[column] = above;
                }
            }
            bool comment = width > 0 && LineSplitter.IsComment(cells[0].Text + ' ') && cells[0].Text.Length > 1;
            if (comment) cells[0] = new(cells[0].Text.TrimStart('#'));
            rows.Add(new(line, cells) { IsComment = comment });
        }
        foreach (var range in reader.MergeCells ?? [])
            MarkMerged(rows, new(range.FromRow + 1, range.FromColumn, range.ToRow + 1, range.ToColumn), source);
        return new(rows, null);
    }

    private static void MarkMerged(List<TableRow> rows, CellRange range, TableSource source)
    {
        var first = rows.Find(row => row.Line == range.FirstRow)?[range.FirstColumn];
        if (first is not { IsNumber: true } || (range.FirstColumn < 2 && first.IsYear && range.LastRow > range.FirstRow)) return;
        for (int index = 0; index < rows.Count; index++)
        {
            var row = rows[index];
            if (!range.Contains(row.Line, range.FirstColumn)) continue;
            Cell[] cells = [.. Enumerable.Range(0, Math.Max(row.Cells.Length, range.LastColumn + 1)).Select(column => row[column])];
            for (int column = range.FirstColumn; column <= range.LastColumn; column++)
            {
                if (cells[column] != first) cells[column] = new("");
                source.Merged[cells[column]] = range;
            }
            rows[index] = row with { Cells = cells };
        }
    }

    private static Cell ReadCell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => Cell.Blank,
        double value when double.IsFinite(value) =>
            new(value, percent: reader.GetNumberFormatString(column)?.Contains('%') == true),
        int value => new(value, percent: false),
        DateTime date when reader.GetNumberFormatString(column)?.ToLowerInvariant() is "yyyy" or "yyyy;@" =>
            new(date.Year, percent: false),
        DateTime date => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
        object other => new(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private sealed record Sheet(string Name, bool Visible, Grid Grid);
}
