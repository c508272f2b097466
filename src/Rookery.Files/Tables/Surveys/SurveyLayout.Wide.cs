namespace Rookery.Files;

// A row for each year, with a column for each region or the columns of one.
internal sealed partial class SurveyLayout
{
    private void ReadWide(int year)
    {
        int? measures = MeasureColumn();
        int[] candidates =
            [.. Unused.Where(column => table.Header[column].Length > 0 && !table.IsPicked(column) && MayHoldCounts(column))];
        if (ReadOccasions(year, candidates)) return;
        int[] foreign = ForeignColumns(candidates);
        candidates = [.. candidates.Except(foreign)];
        bool oneRegion = IsOneRegion(LabelsOf(candidates));
        if (!oneRegion) foreign = [.. foreign.Concat(candidates.Where(IsDeadOfNoPlace)).Order()];
        var labels = LabelsOf([.. candidates.Except(foreign)]);
        var columns = oneRegion ? ValueColumns(oneRegion: true)
            : labels.Where(pair => pair.Value.Measure != Measure.Other || pair.Value.Limit is not null).ToDictionary();
        if (!oneRegion && !AreRegions(columns, foreign)) return;
        used.UnionWith(columns.Keys.Where(column => columns[column].Measure != Measure.Other || options.LimitLevel is not null));
        string[] regions = [.. columns.Values.Where(label => label.Measure == Measure.Estimate).Select(label => label.Region)];
        if (!oneRegion) CheckWide(columns.Where(pair => used.Contains(pair.Key)).ToDictionary(), regions);
        if (!oneRegion) ChooseWide(columns, foreign);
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
                    Add(when, region, measures is { } named ? MeasureIn(row[named].Text) : label, row, column);
            }
        }
    }

    private Dictionary<int, SeriesLabel> LabelsOf(int[] columns) =>
        columns.Zip(SeriesNames.Read([.. columns.Select(column => table.Header[column])])).ToDictionary();

    private bool IsDeadOfNoPlace(int column) =>
        SubjectOf(column) is { Kind: Counted.DeadPups, IsPlain: true } && !IsWanted(SeriesLabel.Parse(table.Header[column]).Stem);

    /// <summary>Reads a table with a column for each count of the season, if it is one. Its counts then repeat.</summary>
    private bool ReadOccasions(int year, int[] candidates, int? region = null)
    {
        int[] counts =
            Array.FindAll(candidates, column => Subject.IsOccasion(table.Header[column]) && !IsWanted(table.Header[column]));
        if (counts.Length < 2 || options.Columns.ContainsKey("estimate") || candidates.Except(counts).Any(column =>
            SeriesLabel.Parse(table.Header[column]).Measure == Measure.Estimate && !SubjectOf(column).IsForeign([])))
            return false;
        used.UnionWith(counts);
        table.Source.Decide($"a row for each season, under {Quoted(year)}, with its counts under {Listed(counts)}.");
        foreach (var row in table.Rows.Where(row => counts.Any(column => !table.IsMissing(row, column))))
        {
            int? when = table.Year(row, year);
            string? where = region is int named ? table.Text(row, named) : "";
            if (where is null) table.ReportNoRegion(row, region!.Value);
            foreach (int column in counts)
                Add(where is null ? null : when, where ?? "", new("", "", Measure.Estimate), row, column);
        }
        return true;
    }

    private void ChooseWide(Dictionary<int, SeriesLabel> columns, int[] foreign)
    {
        if (columns.Values.Count(label => label.Measure == Measure.Estimate) == 1)
        {
            foreach (var (column, label) in columns.Where(pair => pair.Value.Measure <= Measure.Cv))
                Choose(label.Measure.ToString().ToLowerInvariant(), column);
        }
        else if (foreign.Length > 0 && table.Warnings.All(warning => warning.Code != "column-left-out"))
        {
            Choices["ignore"] = foreign.Select(table.KeyOf).ToArray();
        }
    }

    /// <summary>Whether some column is headed as the pups or their estimate, and names no place.</summary>
    private bool IsOneRegion(Dictionary<int, SeriesLabel> labels)
    {
        int[] counts = [.. labels.Keys.Where(column => labels[column].Measure == Measure.Estimate)];
        if (table.HeaderLine is null || options.Columns.Keys.Any(role => role is not ("year" or "region"))
            || counts.Any(column => labels[column].Region == "") || labels.Values.All(label => label.Measure == Measure.Other))
            return true;
        if (options.Sites.Count > 0 || counts.Any(column => IsWanted(labels[column].Region))) return false;

        // Among other points of the compass, "N" and "Est" are no counts.
        int[] points = Array.FindAll(counts, column => SeriesNames.Compass.Contains(Names.Key(table.Header[column])));
        if (points.Length > 1) counts = [.. counts.Except(points)];
        bool places = counts.Any(column => !SubjectOf(column).IsPlain && !Headers.IsTotal(labels[column].Region));
        return counts.Any(column => SubjectOf(column).IsPlain && !(places && Headers.IsTotal(labels[column].Region))
            && (SubjectOf(column).Kind != Counted.DeadPups || !places));
    }

    /// <summary>
    /// Whether a column is meant as counts, however badly they are written, and is not one of remarks or dates.
    /// </summary>
    private bool MayHoldCounts(int column)
    {
        if (!IsText(column) || Headers.Is(table.Header[column], Headers.Estimate)) return true;
        if (TableDates.HoldsDates(table, column)) return false;
        var filled = table.Rows.Where(row => !table.IsMissing(row, column)).Select(row => row[column]).ToList();
        int spoilt = filled.Count(cell => cell.IsSpoiltNumber);
        return 2 * spoilt > filled.Count
            || (spoilt > 0 && filled.Where(cell => cell.IsWord).DistinctBy(cell => cell.Text).Count() == 1);
    }

    private void CheckWide(Dictionary<int, SeriesLabel> columns, string[] regions)
    {
        foreach (var label in columns.Values.Where(label => regions.Length > 0 && !regions.Contains(label.Region)))
        {
            if (label is { Measure: Measure.Cv, Region: "" }) continue;
            table.Report(ErrorCode.AmbiguousColumn, table.HeaderLine,
                $"{Names.Quote(label.Text)} looks like a column of errors, but its region is not clear.",
                $"In its header, write the region's name and then SE or CV. {Names.Suggest(label.Region, regions)} "
                    + $"If it is not of pups, set {Ignoring([columns.First(pair => pair.Value == label).Key])}.");
        }
        foreach (var twins in columns.Values.GroupBy(label => (Names.Key(label.Region), label.Measure, label.Limit))
            .Where(group => group.Count() > 1))
        {
            table.Report(ErrorCode.AmbiguousColumn, table.HeaderLine,
                $"The columns {Names.List(twins.Select(label => label.Text))} are for the same region.",
                "Remove or rename all but one.");
        }
        foreach (int column in Unused.Where(column => table.Header[column].Length == 0 && column > 0 && table.IsNumeric(column)))
            table.Report(ErrorCode.BadLayout, table.HeaderLine, $"Column {column + 1} holds numbers but has no header.",
                "Write its region's name as its header, or remove it.");
        foreach (int column in Unused.Where(column => IsText(column) && table.Rows.Any(row => row[column].IsNumber)))
        {
            if (table.Header[column].Length > 0 && SeriesLabel.Parse(table.Header[column]).Measure != Measure.Other)
            {
                table.Source.Warn("column-left-out", $"{Quoted(column)} is mostly text, and is left out.",
                    $"If it is a region, give it numbers. If not, set {Ignoring([column])}.");
            }
        }
    }
}
