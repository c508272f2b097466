namespace Rookery.Files;

// A row for each year, with a column for each region or the columns of one.
internal sealed partial class SurveyLayout
{
    private void ReadWide(int year)
    {
        int? measures = MeasureColumn();
        int[] candidates = [.. Unused.Where(column => table.Header[column].Length > 0 && MayHoldCounts(column))];
        var labels = SeriesNames.Read([.. candidates.Select(column => table.Header[column])]);
        bool oneRegion = table.HeaderLine is null || table.Options.Columns.Keys.Any(role => role is "estimate" or "se" or "cv")
            || labels.Any(label => label is { Measure: Measure.Estimate, Region: "" })
            || labels.All(label => label.Measure == Measure.Other);
        var columns = oneRegion ? ValueColumns(oneRegion: true)
            : candidates.Zip(labels).Where(pair => pair.Second.Measure != Measure.Other).ToDictionary();
        used.UnionWith(columns.Keys);
        string[] regions = [.. columns.Values.Where(label => label.Measure == Measure.Estimate).Select(label => label.Region)];
        if (!oneRegion) CheckWide(columns, regions);
        table.Source.Decide($"a row for each year, under {Quoted(year)}{Describe(columns)}.");

        foreach (var row in table.Rows)
        {
            if (columns.All(pair => table.IsMissing(row, pair.Key)) && !row[year].IsYear) continue;
            int? when = table.Year(row, year);
            foreach (var (column, label) in columns)
            {
                // One column of CVs after several regions serves them all.
                foreach (string region in label is { Measure: Measure.Cv, Region: "" } && regions.Length > 0
                    ? regions : [label.Region])
                    Add(when, region, measures is { } named ? SeriesLabel.Parse(row[named].Text) : label, row, column);
            }
        }
    }

    /// <summary>
    /// Whether a column is meant as counts, however badly they are written, and is not one of remarks or dates.
    /// </summary>
    private bool MayHoldCounts(int column)
    {
        if (!IsText(column) || Headers.Is(table.Header[column], Headers.Estimate)) return true;
        var filled = table.Rows.Where(row => !table.IsMissing(row, column)).Select(row => row[column]).ToList();
        int spoilt = filled.Count(cell =>
            cell.Text.TrimStart('~', '<', '>') is [>= '0' and <= '9', ..] && cell.Text.Count("-/.:".Contains) < 2
                && cell.Text.Count(char.IsLetter) < 3);
        return 2 * spoilt > filled.Count
            || (spoilt > 0 && filled.Where(cell => cell.IsWord).DistinctBy(cell => cell.Text).Count() == 1);
    }

    private void CheckWide(Dictionary<int, SeriesLabel> columns, string[] regions)
    {
        foreach (var label in columns.Values.Where(label => regions.Length > 0 && !regions.Contains(label.Region)))
        {
            if (label is { Measure: Measure.Cv, Region: "" }) continue;
            table.Report(table.HeaderLine,
                $"{Names.Quote(label.Text)} looks like a column of errors, but its region is not clear.",
                $"Head it with its region's name and then SE or CV. {Names.Suggest(label.Region, regions)}");
        }
        foreach (var twins in columns.Values.GroupBy(label => (Names.Key(label.Region), label.Measure))
            .Where(group => group.Count() > 1))
        {
            table.Report(table.HeaderLine,
                $"The columns {Names.List(twins.Select(label => label.Text))} are for the same region.",
                "Remove or rename all but one.");
        }
        foreach (int column in Unused.Where(column => table.Header[column].Length == 0 && column > 0 && table.IsNumeric(column)))
            table.Report(table.HeaderLine, $"Column {column + 1} holds numbers but has no header.",
                "Head it with its region's name, or remove it.");
        foreach (int column in Unused.Where(column => IsText(column) && table.Rows.Any(row => row[column].IsNumber)))
        {
            if (table.Header[column].Length > 0 && SeriesLabel.Parse(table.Header[column]).Measure != Measure.Other)
                table.Source.Warn($"{Quoted(column)} is mostly text, and is left out. If it is a region, give it numbers.");
        }
    }
}
