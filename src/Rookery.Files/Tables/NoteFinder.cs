namespace Rookery.Files;

/// <summary>
/// Tells notes from data among the rows under a header. A spoilt row of data must be reported and not dropped, so a row is
/// a note only on good evidence.
/// </summary>
internal sealed class NoteFinder
{
    private static readonly string[] Openings =
        ["source", "sources", "note", "notes", "nb", "quelle", "kilde", "updated", "exported", "generated", "mean", "average"];

    private readonly bool spaced, leadsWithNumber, yearFollowsLabel;
    private readonly int width, firstDataLine, lastDataLine;
    private readonly Dictionary<string, int> labels;

    public NoteFinder(Grid grid, Header header)
    {
        spaced = grid.IsSpaced;
        var data = grid.Rows.Skip(header.BodyStart).Where(row => HeaderFinder.IsData(row, spaced)).ToList();
        int lead = data.Count == 0 ? 0 : data.Take(50).Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank));
        leadsWithNumber = data.Count > 0 && 2 * data.Count(row => row[lead].IsNumber || IsWhen(row[lead])) >= data.Count;
        yearFollowsLabel = header.Names.Skip(1).Any(name => Headers.Is(name, Headers.Year));
        labels = data.CountBy(row => row[lead].Text).ToDictionary();
        width = header.Names.Count(name => name.Length > 0);
        firstDataLine = data.Count > 0 ? data[0].Line : 0;
        lastDataLine = data.Count > 0 ? data[^1].Line : int.MaxValue;
    }

    /// <summary>Judges a row that is not blank, which may stand after a blank one.</summary>
    public bool IsNote(TableRow row, bool afterGap)
    {
        var first = Array.Find(row.Cells, cell => !cell.IsBlank)!;
        bool looksLikeData = HeaderFinder.IsData(row, spaced);
        if (!first.IsWord || first.IsYear || (row.Filled > 1 && IsWhen(first)))
            return spaced && !looksLikeData && row.Cells.Length > width;
        if (row.Filled == 1) return true;
        if (labels.GetValueOrDefault(first.Text) > (looksLikeData ? 1 : 0)) return false;

        string[] words = first.Text.Split(' ');
        return ByOpening(row, words) ?? (looksLikeData ? IsSentence(row, words.Length, afterGap) : IsProse(row, afterGap));
    }

    /// <summary>A year or a date, perhaps with a footnote's mark.</summary>
    private static bool IsWhen(Cell cell) =>
        cell.IsYear || (cell.IsWord && (TableDates.IsDate(cell) || Footnotes.Unmarked(cell) is { IsYear: true }));

    private static int Words(TableRow row) => row.Cells.Count(cell => cell.IsWord);

    /// <summary>What a first word such as "Source:" or "Total" says; null if it says nothing.</summary>
    private bool? ByOpening(TableRow row, string[] words)
    {
        string opening = Names.Key(words[0]);
        if (opening is "mean" or "average" && row.Line == firstDataLine && !leadsWithNumber) return false;
        bool marked = words[0] is ['*' or '†', ..] or [.., ':'];
        if (Openings.Contains(opening) && (words.Length == 1 || row.Numbers < 2)) return true;
        if (marked || Openings.Contains(opening)) return leadsWithNumber || row.Numbers < 2;
        if (!Headers.Total.Contains(opening)) return null;
        return leadsWithNumber || (yearFollowsLabel && !row.Cells.Any(cell => cell.IsYear));
    }

    /// <summary>For a row without numbers, which may be a region's row of missing values or of mistakes.</summary>
    private bool IsProse(TableRow row, bool afterGap)
    {
        if (afterGap) return true;
        if (!spaced && row.Cells.Skip(1).Any(cell => cell.IsSpoiltNumber) && row[0].Text.Count(' '.Equals) < 4) return false;
        if (!leadsWithNumber && Words(row) <= 2 && row.Cells.Any(cell => cell.IsMissingMark)) return false;
        if (row.Filled != width || row.Cells.Any(cell => cell.Text.Count(' '.Equals) > 2)) return true;
        return row.Line > lastDataLine && (leadsWithNumber || spaced);
    }

    /// <summary>For a row with a number in it, as "Data from Smith et al., 2020" has.</summary>
    private bool IsSentence(TableRow row, int firstWords, bool afterGap)
    {
        if (spaced) return leadsWithNumber && Words(row) >= 2 && (afterGap || row.Cells.Length != width);
        return row.Numbers < 2 && (leadsWithNumber ? afterGap || firstWords > 2 : firstWords > 3 && row.Cells.Length < width);
    }
}
