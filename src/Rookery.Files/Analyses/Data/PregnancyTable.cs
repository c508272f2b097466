namespace Rookery.Files;

/// <summary>A sample of females as a table gives it: the year and age are as written.</summary>
internal sealed record PregnancyRow(int Year, int Age, int Sampled, int Pregnant, TableRow Row);

/// <summary>Reads samples of females examined for pregnancy, for a population model and for <c>rookery pregnancy</c>.</summary>
internal static class PregnancyTable
{
    /// <summary>The rows in which a female was examined, in the file's order. Faults are reported to the table.</summary>
    public static List<PregnancyRow> Rows(Table table)
    {
        List<PregnancyRow> rows = [];
        var columns = (
            table.Require("year"),
            table.Require("age", "ages", "age class"),
            table.Require(
                "sampled", "n sampled", "sample size", "examined", "n examined", "samples", "sample", "females", "total", "n"),
            table.Require("pregnant", "n pregnant", "n preg", "preg", "pregnancies"));
        if (columns is not (int year, int age, int sampled, int pregnant)) return rows;
        table.WithMergedRepeated().RefuseMerged(sampled, pregnant);
        int empty = 0;
        foreach (var row in table.Rows)
        {
            int before = table.Problems.Count;
            int? examined = table.WholeAnimals(row, sampled), found = table.WholeAnimals(row, pregnant);
            if (table.Problems.Count > before) continue;
            if (examined is null or 0 && found is null or 0) empty++;
            else if (examined is null || found is null)
            {
                table.Report(
                    ErrorCode.BadCell, row.Line,
                    "The row lacks its number sampled or its number pregnant.", "Give both, or remove the row.");
            }
            else if (found > examined)
                table.Report(ErrorCode.BadCell, row.Line, $"{found} females are pregnant out of {examined}.", "Correct the row.");
            else if ((table.Year(row, year), table.Age(row, age)) is (int when, int old))
                rows.Add(new(when, old, examined.Value, found.Value, row));
        }
        if (empty > 0) table.Source.Decide($"left out as empty: {Phrases.Count(empty, "sample")}.");
        return rows;
    }
}
