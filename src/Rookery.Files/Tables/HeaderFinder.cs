namespace Rookery.Files;

/// <summary>A table's header.</summary>
/// <param name="Names">A name for each column, which may be empty.</param>
/// <param name="Lines">The one or two lines that it takes.</param>
/// <param name="BodyStart">The index in the grid of the row after it.</param>
/// <param name="IsRecognised">Whether it names a year column or a column that the user named, or holds years.</param>
internal sealed record Header(IReadOnlyList<string> Names, int[] Lines, int BodyStart, bool IsRecognised);

/// <summary>Finds the header among titles, comments and notes.</summary>
internal static class HeaderFinder
{
    private const int RowsSearched = 300;

    /// <summary>The first recognised header that stands over data, or else the row of words that stands over most data.</summary>
    public static Header? Find(Grid grid, TableOptions options)
    {
        if (options.Header is { } setting) return AsSet(grid, setting);
        var rows = grid.Rows;
        int[] extents = [.. rows.Take(RowsSearched).Where(row => IsData(row, grid.IsSpaced)).Select(row => row.Extent).Order()];
        if (extents.Length == 0) return null;

        // Spaces also split names of several words, so there a row may be much longer than its header.
        int narrowest = grid.IsSpaced ? 2 : extents[(extents.Length - 1) / 2] - 1;
        Header? best = null;
        int mostData = 0, dataAbove = 0, firstData = -1;
        for (int i = 0; i < Math.Min(rows.Count, RowsSearched); i++)
        {
            var row = rows[i];
            if (options.Key is "data.distances" or "data.colonies" && dataAbove == 0 && HeadsPlaces(row, grid))
                return OnRow(grid, i) with { IsRecognised = true };
            bool years = HoldsYears(row) && !row.IsComment && dataAbove < 3 && (firstData < 0 || i >= firstData + mostData)
                && !HasYearColumn(grid, i, options);
            bool recognised = years || row.Cells.Any(cell => IsKnown(cell, options));
            if (IsData(row, grid.IsSpaced) && row.Numbers >= 2) dataAbove++;
            if (row.Cells.Length < 2 || row.Extent < narrowest || IsRule(row) || (row.Numbers > 0 && !recognised)) continue;
            if (row.Filled < 2 && !(row.Extent == 2 && row[0].IsBlank)) continue;

            if (At(grid, i, recognised) is not var (header, first)) continue;
            if (recognised) return header;
            int data = rows.Skip(first).Where(below => below.Extent > 0 && !below.IsComment)
                .TakeWhile(below => IsData(below, grid.IsSpaced)).Count();
            if (dataAbove < 2 && data >= mostData) (best, mostData, firstData) = (header, data, first);
        }
        return best;
    }

    /// <summary>The header that one row makes, whatever it holds.</summary>
    public static Header OnRow(Grid grid, int index) =>
        new([.. grid.Rows[index].Cells.Select(cell => cell.Text)], [grid.Rows[index].Line], index + 1, false);

    /// <summary>Whether a row looks like data. Between spaces a sentence with a number in it does not.</summary>
    public static bool IsData(TableRow row, bool spaced)
    {
        if (row.IsComment || row.Cells.Length < 2
            || !(row.Cells.Any(cell => cell.IsNumber || cell.IsYear) || TableDates.IsDated(row))) return false;
        int words = row.Cells.Count(cell => cell.IsWord && !cell.IsYear);
        return !spaced || words <= 2 || (words <= 6 && row.Filled - words >= 2);
    }

    /// <summary>Whether rows that are one cell longer than their header start with R's row names.</summary>
    public static bool HasRowNames(IReadOnlyList<string> names, IReadOnlyList<TableRow> data)
    {
        if (data.Count == 0 || data.Any(row => row.Cells.Length != names.Count + 1) || data.All(row => row.Cells[^1].IsBlank))
            return false;
        int year = names.ToList().FindIndex(name => Headers.Is(name, Headers.Year));
        return data.DistinctBy(row => row[0].Text).Count() == data.Count
            && (year < 0 || 2 * data.Count(row => row[year + 1].IsYear) > data.Count);
    }

    /// <summary>A line drawn under a header with dashes or the like.</summary>
    public static bool IsRule(TableRow row) =>
        row.Filled > 0 && row.Cells.All(cell => cell.IsBlank || (cell.Text.Length >= 3 && cell.Text.All("-=_:+ ".Contains)));

    /// <summary>The header on the first row or on a given line; null if the setting is false, or names no such row.</summary>
    private static Header? AsSet(Grid grid, string setting)
    {
        int index = grid.Rows.ToList()
            .FindIndex(row => row.Extent > 0 && (setting.Equals("true", StringComparison.OrdinalIgnoreCase)
            ? !row.IsComment : int.TryParse(setting, out int line) && row.Line == line));
        return index < 0 ? null : OnRow(grid, index);
    }

    /// <summary>
    /// Whether a row's first year is part of a column of years. Its other numbers are then counts, even if one is 2,050.
    /// </summary>
    private static bool HasYearColumn(Grid grid, int index, TableOptions options)
    {
        var row = grid.Rows[index];
        if (Headers.Is(row[0].Text, Headers.Region) || Headers.Is(row[0].Text, Headers.Year)) return false;
        if (options.Columns.TryGetValue("year", out string? given) && int.TryParse(given, out int position) && position >= 1
            && row[position - 1].IsYear) return true;

        int column = Array.FindIndex(row.Cells, cell => cell.IsYear);
        var others = grid.Rows.Take(RowsSearched).Where(other => other.Line != row.Line && IsData(other, grid.IsSpaced)).ToList();
        if (column < 0 || others.Count < 2 || !others.TrueForAll(other => other[column].IsYear)) return false;

        // Counts of about 2,000 under a header of years look the same, but then the row starts with a label of its own.
        return column == 0 || (!row[0].IsBlank && others.Exists(other => other[0].Text == row[0].Text));
    }

    /// <summary>The header that a row makes, with the index of its first row of data; null if no data follow it.</summary>
    private static (Header, int)? At(Grid grid, int index, bool recognised)
    {
        var (rows, row) = (grid.Rows, grid.Rows[index]);
        int next = NextRow(rows, index);
        bool goesOn = next < rows.Count && !grid.IsSpaced && TwoRowHeader.IsSecondRow(row, rows[next]);
        int first = goesOn ? NextRow(rows, next) : next;
        while (recognised && first < Math.Min(rows.Count, next + 3) && IsSubheading(rows[first], grid))
            first = NextRow(rows, first);
        if (first == rows.Count || !StandsOver(row, rows, first, grid, recognised)) return null;

        if (goesOn) return (Joined(index, next), first);
        if (index > 0 && !grid.IsSpaced && TwoRowHeader.IsFirstRow(rows[index - 1], row))
            return (Joined(index - 1, index), first);
        return (new([.. row.Cells.Select(cell => cell.Text)], [row.Line], index + 1, recognised), first);

        Header Joined(int top, int bottom) =>
            new(TwoRowHeader.Join(rows[top], rows[bottom]), [rows[top].Line, rows[bottom].Line], bottom + 1, recognised);
    }

    /// <summary>The header of distances or of colonies. These tables have no years, so a spoilt row is all words too.</summary>
    private static bool HeadsPlaces(TableRow row, Grid grid)
    {
        bool Has(params string[] names) => row.Cells.Any(cell => Headers.Is(cell.Text, names));
        return !grid.IsSpaced && row.Numbers == 0 && row.Filled >= 3
            && ((Has("from") && Has("to")) || (Has("latitude", "lat") && Has("longitude", "lon", "long", "lng")));
    }

    private static bool IsKnown(Cell cell, TableOptions options) =>
        cell.IsWord && (Headers.Is(cell.Text, Headers.Year) || Names.Same(cell.Text, "age")
            || options.Columns.Values.Any(name => Names.Same(name, cell.Text)));

    /// <summary>Whether a row is labels and then years, as the header of a table with years across is.</summary>
    private static bool HoldsYears(TableRow row)
    {
        int[] years = [.. row.Cells.Select(cell => Headers.AsYear(cell.Text)).OfType<int>()];
        if (years.Length >= 2 && Headers.Is(row[0].Text, Headers.Region) && 2 * years.Length > row.Numbers) return true;
        return years.Length >= 2 && row.Cells.All(cell => !cell.IsNumber || cell.IsYear) && years.Distinct().Count() > 1
            && 2 * years.Length >= row.Filled - 1
            && years.Order().Zip(years.Order().Skip(1)).All(pair => pair.Second - pair.First <= 50);
    }

    private static bool StandsOver(TableRow header, IReadOnlyList<TableRow> rows, int first, Grid grid, bool recognised)
    {
        var row = rows[first];
        int after = NextRow(rows, first);

        // A first row spoilt by words is still data, to be reported, if data follow and it is no header itself.
        bool spoilt =
            recognised && !grid.IsSpaced && after < rows.Count && IsData(rows[after], false) && row.Filled >= header.Filled
            && !row.Cells.Any(cell => Headers.Is(cell.Text, Headers.Year)) && header.Numbers == 0;
        if (!IsData(row, grid.IsSpaced) && !spoilt) return false;
        if (header.IsComment && (row.Extent > header.Extent || (grid.IsSpaced && header.Extent != row.Extent))) return false;
        if (row.Cells.Any(cell => cell.IsWord && Headers.Is(cell.Text, Headers.Year))) return false;

        // Between spaces, "Pups from 1984 to 2016" is a title.
        bool sentence = grid.IsSpaced && row.Cells.Length < header.Cells.Length && header.Cells.Count(cell => cell.IsWord) > 1;
        if (HoldsYears(header)) return !sentence;
        if (!HoldsYears(row) || after == rows.Count) return true;

        // Counts can look like years, but then the header has a year column and the next row has a year in it too.
        int year = Array.FindIndex(header.Cells, cell => Headers.Is(cell.Text, Headers.Year));
        if ((year < 0 || grid.IsSpaced) && row.Cells.Any(cell => Headers.Is(cell.Text, Headers.Region))) return false;
        if (year < 0) year = Array.FindIndex(row.Cells, cell => cell.IsYear);
        else if (row.Cells.Length == header.Cells.Length + 1 && !row[year].IsYear) year++;
        return year >= 0 && row[year].IsYear && rows[after][year].IsYear && header.Extent >= row.Extent - 1;
    }

    private static int NextRow(IReadOnlyList<TableRow> rows, int i)
    {
        do i++;
        while (i < rows.Count && (rows[i] is { Extent: 0 } or { IsComment: true } || IsRule(rows[i])
            || rows[i].Cells is [{ IsYear: true }]));
        return i;
    }

    private static bool IsSubheading(TableRow row, Grid grid) => !grid.IsSpaced && row.Filled == 1 && row.Numbers == 0;
}
