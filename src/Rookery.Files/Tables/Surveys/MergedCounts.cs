namespace Rookery.Files;

/// <summary>A count in cells that are merged over several regions or sites is one survey of them together.</summary>
internal static class MergedCounts
{
    public static List<SurveyCell> Join(Table table, List<SurveyCell> cells)
    {
        var merged = table.Source.Merged;
        if (merged.Count == 0) return cells;
        Dictionary<string, (string Region, string[] Sites)> joint = [];
        var ranges = cells.Where(cell => cell.Measure == Measure.Estimate && merged.ContainsKey(cell.Written))
            .GroupBy(cell => merged[cell.Written]);
        foreach (var range in ranges.Where(range => range.DistinctBy(cell => cell.Key).Count() > 1))
        {
            var first = range.First();
            if (range.Any(cell => cell.Year != first.Year))
            {
                table.Report(ErrorCode.AmbiguousValue, first.Row.Line, $"The count in {range.Key} is merged over several years.",
                    "Unmerge the cells, and keep the count in the year of its survey.");
                continue;
            }
            string[] regions = [.. range.Select(cell => cell.Region).Distinct(Names.Comparer)];
            string[] sites = [.. range.SelectMany(cell => cell.Sites).Distinct()];
            if (regions.Length > 1 && sites.Length > 0)
            {
                table.Report(ErrorCode.AmbiguousValue, first.Row.Line,
                    $"The count in {range.Key} is merged over sites of different regions.",
                    "Unmerge the cells, and share the count among the sites.");
                continue;
            }
            foreach (var cell in range) joint[cell.Key] = (string.Join(" + ", regions), sites);
            table.Source.Warn("merged-count",
                $"The count in {range.Key} is merged over {Names.List(regions.Length > 1 ? regions : sites)}, "
                    + "and is read as one survey of them together.",
                "If it belongs to only one of them, unmerge the cells.", first.Row.Line);
        }
        return cells.ConvertAll(cell =>
            (cell.Measure != Measure.Estimate || merged.ContainsKey(cell.Written)) && joint.TryGetValue(cell.Key, out var whole)
                ? cell with { Region = whole.Region, Sites = whole.Sites } : cell);
    }
}
