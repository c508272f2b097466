namespace Rookery.Files;

/// <summary>Takes the rows of data from under a header, leaving notes out and lining the cells up with the columns.</summary>
internal static class BodyFinder
{
    private static readonly string[] NoteWords =
        ["source", "sources", "note", "notes", "nb", "quelle", "kilde", "updated", "exported", "generated", "mean", "average"];

    private static readonly string[] RowNameHeaders = ["", "x", "1", "unnamed0", "rownames", "row", "index", "id", "#", "no"];

    public static (string[] Names, TableRow[] Rows) Read(Grid grid, Header header, TableSource source)
    {
        List<string> names = [.. header.Names];
        var rows = WithoutNotes(grid, header, source);
        if (header.Lines.Length > 0 && HeaderFinder.HasRowNames(names, rows)) names.Insert(0, "");
        int named = names.FindLastIndex(name => name.Length > 0) + 1;

        bool even = rows.TrueForAll(row => row.Cells.Length == rows[0].Cells.Length);
        var lined = new List<TableRow>();
        foreach (var written in rows)
        {
            var row = grid.IsSpaced && written.Cells.Length > names.Count ? JoinWords(written) : written;
            if (grid.IsSpaced && row.Cells.Length < named && row.Cells.Length > 1)
            {
                source.Report(row.Line, $"The row has {row.Cells.Length} values under {named} headers, so their columns are in doubt.",
                    "Write NA for each missing value, and put quotes round a header of several words.");
            }
            else if (grid.Separator is { } separator && row.Cells.Length > names.Count && IsShifted(row, names.Count, grid, even))
            {
                source.Report(row.Line, $"The row has {row.Cells.Length} cells under {names.Count} headers.", separator == ','
                    ? "Put quotes round any number or name that holds a comma, or give each column a header."
                    : $"Give each column a header, or name the separator, as in {source.Options.Setting("separator", "\";\"")}.");
            }
            else
            {
                lined.Add(row);
            }
        }

        int width = Math.Max(named, lined.Count == 0 ? 0 : lined.Max(row => row.Extent));
        source.CheckSize(lined.Count, width, (long)width * lined.Count);
        while (names.Count < width) names.Add("");
        List<int> kept = [.. Enumerable.Range(0, width).Where(column => names[column].Length > 0 || lined.Any(row => !row[column].IsBlank))];
        if (kept.Count > 2 && RowNameHeaders.Contains(Names.Key(names[kept[0]])) && header.Lines.Length > 0 && NumbersRows(lined, kept[0]))
        {
            source.Decide("the first column numbers the rows, and is left out.");
            kept.RemoveAt(0);
        }
        return ([.. kept.Select(column => names[column])], [.. lined.Select(row => row with { Cells = [.. kept.Select(column => row[column])] })]);
    }

    private static List<TableRow> WithoutNotes(Grid grid, Header header, TableSource source)
    {
        var below = grid.Rows.Skip(header.BodyStart).ToList();
        var data = below.FindAll(row => HeaderFinder.IsData(row, grid.IsSpaced));
        int lead = data.Count == 0 ? 0 : data.Take(50).Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank));
        bool leadsWithNumber = data.Count > 0 && 2 * data.Count(row => row[lead].IsNumber || row[lead].IsYear) >= data.Count;
        var labels = data.CountBy(row => row[lead].Text).ToDictionary();
        int width = header.Names.Count(name => name.Length > 0);

        var rows = new List<TableRow>();
        var skipped = grid.Rows.Take(header.BodyStart).Where(row => row.Extent > 0).Select(row => row.Line).Except(header.Lines).ToList();
        var notes = new List<int>();
        bool afterGap = false;
        foreach (var row in below)
        {
            if (row.Extent == 0)
            {
                afterGap = rows.Count > 0;
            }
            else if (row.IsComment || HeaderFinder.IsRule(row) || row.Cells.Take(row.Extent).Select(cell => cell.Text).SequenceEqual(header.Names.Take(row.Extent)) && row.Filled == width)
            {
                skipped.Add(row.Line);
            }
            else if (IsNote(row))
            {
                notes.Add(row.Line);
            }
            else if (row.Cells.Any(cell => cell.IsWord || cell.IsNumber))
            {
                rows.Add(row);
                afterGap = false;
            }
        }
        if (skipped.Count + notes.Count > 0) source.Decide($"left out as titles, comments or notes: {TableSource.Lines(skipped.Concat(notes))}.");
        if (rows.Count > 0 && notes.FindAll(line => line < rows[^1].Line) is [_, ..] among)
            source.Warn($"text among the rows of data is left out: {TableSource.Lines(among)}.");
        return rows;

        // A spoilt row of data must be reported and not dropped, so a row is a note only on good evidence.
        bool IsNote(TableRow row)
        {
            var first = Array.Find(row.Cells, cell => !cell.IsBlank)!;
            bool isData = HeaderFinder.IsData(row, grid.IsSpaced);
            if (!first.IsWord || first.IsYear) return grid.IsSpaced && !isData && row.Cells.Length > width;
            if (row.Filled == 1) return true;
            if (labels.GetValueOrDefault(first.Text) > (isData ? 1 : 0)) return false;
            string[] words = first.Text.Split(' ');
            string opening = Names.Key(words[0]);
            if (NoteWords.Contains(opening) && (leadsWithNumber || words.Length == 1 || !row.Cells.Any(cell => cell.IsYear))) return true;
            if (first.Text[0] is '*' or '†' || words[0][^1] == ':') return leadsWithNumber || row.Numbers < 2;
            if (Headers.Total.Contains(opening)) return leadsWithNumber || (!row.Cells.Any(cell => cell.IsYear) && header.Names.Skip(1).Any(name => Headers.Is(name, Headers.Year)));
            if (!isData && row.Cells.Any(cell => cell.IsMissingMark) && !leadsWithNumber && !afterGap && row.Cells.Count(cell => cell.IsWord) <= 2) return false;
            if (!isData)
            {
                bool prose = row.Filled != width || row.Cells.Any(cell => cell.Text.Count(' '.Equals) > 2);
                return afterGap || prose || (data.Count > 0 && row.Line > data[^1].Line && (leadsWithNumber || grid.IsSpaced));
            }
            if (grid.IsSpaced) return leadsWithNumber && row.Cells.Count(cell => cell.IsWord) >= 2 && (afterGap || row.Cells.Length != width);
            return row.Numbers < 2 && (leadsWithNumber ? afterGap || words.Length > 2 : words.Length > 3 && row.Cells.Length < width);
        }
    }

    /// <summary>Whether a row's extra cells may have pushed values out of their columns. A remark at its end has not.</summary>
    private static bool IsShifted(TableRow row, int width, Grid grid, bool evenRows)
    {
        if (grid.IsSpaced || row.Cells.Skip(width).Any(cell => cell.IsNumber || cell.IsMissingMark)) return true;

        // "1,234" without its quotes.
        return grid.Separator == ',' && (!evenRows || row.Extent > width) && row.Cells.Zip(row.Cells.Skip(1)).Any(pair =>
            pair is ({ IsNumber: true, Text.Length: <= 3 }, { IsNumber: true, Text: [_, _, _] or [_, _, _, '.', ..] }));
    }

    /// <summary>Puts "North" and "Sea" together again.</summary>
    private static TableRow JoinWords(TableRow row)
    {
        var cells = new List<Cell>();
        foreach (var cell in row.Cells)
        {
            if (cell is { IsWord: true, IsQuoted: false } && cells is [.., { IsWord: true, IsQuoted: false, IsYear: false } last])
                cells[^1] = new($"{last.Text} {cell.Text}");
            else cells.Add(cell);
        }
        return row with { Cells = [.. cells] };
    }

    private static bool NumbersRows(List<TableRow> rows, int column) =>
        rows.All(row => int.TryParse(row[column].Text, out _)) && !rows.All(row => row[column].IsYear)
        && rows.DistinctBy(row => row[column].Text).Count() == rows.Count;
}
