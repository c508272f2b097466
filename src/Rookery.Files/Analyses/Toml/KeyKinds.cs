namespace Rookery.Files;

/// <summary>What kind of value a key takes, as far as that decides what a slip in typing it meant.</summary>
internal static class KeyKinds
{
    private static readonly string[] Paths = ["file", "se_file", "periods_file", "extends", "values"];

    private static readonly string[] Words =
    [
        "name", "source", "region", "regions", "sheet", "se_sheet", "missing", "not_missing", "decimal", "separator", "encoding",
        "ignore", "hidden", "footnotes", "dates",
    ];

    private static readonly string[] TablesOfWords = ["groups", "columns", "rows", "skip_rows", "classes", "sites"];

    private static readonly string[] Lists =
        ["regions", "by_region", "year_effects", "ignore", "sum_over", "fill_down", "unset", "extends"];

    public static bool IsPath(IReadOnlyList<string> key) =>
        Paths.Contains(key[^1]) || (key is [.., "data", string table] && AnalysisKeys.DataTables.Contains(table));

    /// <summary>Whether the value is the user's own text, so that <c>T</c> and <c>1,5</c> stand for themselves.</summary>
    public static bool IsText(IReadOnlyList<string> key) =>
        IsPath(key) || Words.Contains(key[^1]) || key.SkipLast(1).Any(TablesOfWords.Contains);

    public static bool IsList(IReadOnlyList<string> key) =>
        Lists.Contains(key[^1]) || key is [.., "groups" or "classes" or "sites", _];

    public static bool IsKnown(string name) =>
        AnalysisKeys.HomeOf(name) is not null || AnalysisKeys.Table.Contains(name) || AnalysisKeys.Total.Contains(name);
}
