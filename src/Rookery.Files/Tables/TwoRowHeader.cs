namespace Rookery.Files;

/// <summary>A header on two rows: regions over "pups" and "SE", or names over units.</summary>
internal static class TwoRowHeader
{
    /// <summary>Whether a row goes on with the header above it.</summary>
    public static bool IsSecondRow(TableRow top, TableRow row)
    {
        if (row.Numbers > 0 || row.Filled == 0 || top.IsComment || top[0].Text.EndsWith(':')) return false;
        if (row.Cells.All(cell => cell.IsBlank || cell.Text is ['(' or '[', .., ')' or ']'])) return true;
        int year = Array.FindIndex(top.Cells, cell => Headers.Is(cell.Text, Headers.Year));
        if (year < 0) return false;
        return row[year].IsBlank || (top.Filled >= row.Filled && Headers.Is(row[year].Text, [.. Headers.Year, "yyyy", "y", "-"]));
    }

    /// <summary>Whether a row names the groups of a header that repeats itself.</summary>
    public static bool IsFirstRow(TableRow top, TableRow row) =>
        !top.IsComment && top.Filled >= 2 && top.Extent <= row.Extent && Repeats(row);

    /// <summary>A name for each column. A group's name, written once or in merged cells, spans the blanks after it.</summary>
    public static string[] Join(TableRow top, TableRow bottom)
    {
        var names = new string[Math.Max(top.Cells.Length, bottom.Cells.Length)];
        bool units = top.Extent >= bottom.Extent && !Repeats(top) && top.Filled == top.Extent;
        string group = "";
        for (int column = 0; column < names.Length; column++)
        {
            string above = top[column].Text, below = bottom[column].Text;
            if (units && !SeriesLabel.IsUnit(below) && !SeriesLabel.Parse(below).IsError) below = "";
            if (above.Length > 0 || below.Length == 0) group = above;
            bool spansRegions = group.Length > 0 && Headers.Is(group, Headers.Region) && below.Length > 0;
            names[column] = group == below || spansRegions || Headers.Is(below, Headers.Year) ? below : $"{group} {below}".Trim();
            if (Headers.Is(group, Headers.Year)) group = "";
        }
        return names;
    }

    private static bool Repeats(TableRow row) =>
        row.Cells.Where(cell => !cell.IsBlank).DistinctBy(cell => Names.Key(cell.Text)).Count() < row.Filled;
}
