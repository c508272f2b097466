using Rookery.Assessment.Pregnancy;

namespace Rookery.Files;

/// <summary>The table that <c>rookery pregnancy</c> is given.</summary>
/// <param name="Counts">The rows within the years asked for; at least one, and none empty.</param>
/// <param name="Notes">Each decision taken in reading it.</param>
/// <param name="Warnings">What the user should check.</param>
internal sealed record PregnancyFile(
    IReadOnlyList<PregnancyCount> Counts, IReadOnlyList<string> Notes, IReadOnlyList<Warning> Warnings)
{
    /// <summary>The surface's basis needs a square matrix with a row for each pair of year and age.</summary>
    private const int MostCells = 4000;

    public static PregnancyFile Read(string path, TableOptions options, int? firstYear = null, int? lastYear = null)
    {
        var table = TableReader.Read(path, options);
        var all = PregnancyTable.Rows(table);
        table.ThrowIfProblems();
        if (all.Count == 0)
            throw new InputException(ErrorCode.NoData, path, null,
                "The table holds no females.", "Give rows of year, age, sampled and pregnant.");

        var rows = all.Where(row => !(row.Year < firstYear || row.Year > lastYear)).ToList();
        if (rows.Count == 0)
        {
            throw new InputException(
                ErrorCode.NoData, path, null, "No females were sampled in the years asked for.",
                $"The table runs from {all.Min(row => row.Year)} to {all.Max(row => row.Year)}: "
                + "change --first-year or --last-year.");
        }
        if (rows.Count < all.Count)
            table.Source.Decide($"left out as outside the years asked for: {Phrases.Count(all.Count - rows.Count, "sample")}.");

        var cells = rows.GroupBy(row => (row.Year, row.Age)).ToList();
        if (cells.Count > MostCells || rows.Sum(row => (long)row.Sampled) > Limits.Count)
        {
            throw new InputException(
                ErrorCode.TooLarge, path, null,
                $"The table is past the limit of {MostCells:N0} pairs of year and age, or {Limits.Count:N0} females.",
                "Check its columns, or pool the oldest ages.");
        }
        var repeats = cells.SelectMany(cell => cell.Skip(1)).Select(row => row.Row.Line).ToList();
        if (repeats.Count > 0)
        {
            table.Source.Warn("repeated-sample",
                $"Rows that repeat a year and age are added to the first: {TableSource.Lines(repeats)}.",
                "Remove any that were entered twice.");
        }
        return new([.. rows.Select(row => new PregnancyCount(row.Year, row.Age, row.Sampled, row.Pregnant))], table.Decisions,
            table.Warnings);
    }
}
