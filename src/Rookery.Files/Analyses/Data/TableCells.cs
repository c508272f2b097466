namespace Rookery.Files;

/// <summary>Reads cells that must lie in a range. Each gives null for a cell that is missing, or that it has reported.</summary>
internal static class TableCells
{
    public static double? Within(this Table table, TableRow row, int column, double least, double most, string remedy) =>
        Check(table, row, column, table.Number(row, column), value => value >= least && value <= most, remedy);

    public static double? Animals(this Table table, TableRow row, int column) => Check(
        table, row, column, table.Count(row, column), value => value >= 0,
        $"Give a number of animals. If it marks a missing value, set {table.Options.Setting("missing", row[column].Text)}.");

    public static int? WholeAnimals(this Table table, TableRow row, int column) =>
        (int?)Check(table, row, column, table.Animals(row, column), double.IsInteger, "Give a whole number of animals.");

    /// <summary>An age in whole years, which must be there. The oldest class may be written "8+".</summary>
    public static int? Age(this Table table, TableRow row, int column)
    {
        // A spreadsheet may have formatted the column as 4.00 or 4E+00.
        var numeral = row[column].Numeral;
        double? number = numeral.IsPercent ? null : numeral.WithPoint ?? numeral.WithComma;
        string text = number is null ? row[column].Text : $"{number}";
        if (AgeClassNames.Parse(text) is { } ages && (ages.Last is null || ages.Last == ages.First)) return ages.First;
        table.Report(
            ErrorCode.BadCell, row.Line,
            row[column].IsBlank ? "The row has no age." : $"{Names.Quote(row[column].Text)} is not an age.",
            "Give one age in whole years, such as 5 or 8+.");
        return null;
    }

    /// <summary>Reports a row whose key an earlier row had, and says whether it is the first.</summary>
    public static bool IsFirst<TKey>(this Table table, TableRow row, Dictionary<TKey, string> seen, TKey key) where TKey : notnull
    {
        if (seen.TryAdd(key, $"line {row.Line} of {Path.GetFileName(table.Path)}")) return true;
        table.Report(ErrorCode.RepeatedData, row.Line,
            $"This is a duplicate of {seen[key]}.", "Remove one, or combine them in one row.");
        return false;
    }

    /// <summary>The headed columns other than those given, ignored, or used to pick rows.</summary>
    public static int[] Besides(this Table table, params int?[] used) =>
        [.. table.Open.Where(column => !used.Contains(column) && table.Header[column] != "" && !table.IsPicked(column))];

    private static double? Check(Table table, TableRow row, int column, double? value, Func<double, bool> allowed, string remedy)
    {
        if (value is null || allowed(value.Value)) return value;
        table.Report(ErrorCode.BadCell, row.Line, $"{Names.Quote(table.Header[column])} cannot be {row[column].Text}.", remedy);
        return null;
    }
}
