namespace Rookery.Files;

/// <summary>Finds how a survey table is laid out, and lists its cells.</summary>
internal sealed partial class SurveyLayout(Table table)
{
    private readonly List<SurveyCell> cells = [];
    private readonly HashSet<int> used = [];

    private IEnumerable<int> Unused => Enumerable.Range(0, table.Header.Count).Where(column => !used.Contains(column));

    public List<SurveyCell> Cells()
    {
        int[] yearHeaders =
            [.. Unused.Where(column => table.HeaderLine is not null && YearHeader(table.Header[column]) is not null)];
        int? year = table.Find("year");
        if (yearHeaders.Length > 0 && (year is not { } found || !MostlyYears(found)))
        {
            ReadAcross(yearHeaders);
        }
        else
        {
            year ??= table.Options.Columns.ContainsKey("year") ? null : YearsByContent() ?? table.Require("year");
            if (year is null) return cells;
            used.Add(year.Value);
            if (RegionColumn(year.Value) is { } region) ReadLong(year.Value, region);
            else if (table.Problems.All(problem => problem.Line != table.HeaderLine)) ReadWide(year.Value);
        }
        if (Unused.Where(column => table.Header[column].Length > 0).ToList() is [_, ..] unused)
            table.Source.Decide($"columns not used: {Names.List(unused.Select(column => table.Header[column]))}.");
        return cells;
    }

    private bool MostlyYears(int column) => 2 * table.Rows.Count(row => row[column].IsYear) > table.Rows.Count;

    /// <summary>A column whose header has the word "year" in it, or the first column, if it holds years.</summary>
    private int? YearsByContent() => table.HeaderLine is null ? null : Unused.Where(MostlyYears)
        .Where(column => column == 0 || table.Header[column].Contains("year", StringComparison.OrdinalIgnoreCase))
        .Select(column => (int?)column).LastOrDefault();

    private int? RegionColumn(int year)
    {
        // A region may itself be called "Island", so a column of counts is not taken for the names of regions.
        bool yearsRepeat = table.Rows.Where(row => row.Numbers > 1).CountBy(row => row[year].Text).Any(count => count.Value > 1);
        if (table.Find("region") is { } named)
        {
            bool coded = table.Options.Columns.ContainsKey("region") || yearsRepeat || Names.Same(table.Header[named], "region")
                || table.Rows.DistinctBy(row => row[named].Text).Count() == 1;
            if (coded || !table.IsNumeric(named)) return named;
        }
        int[] texts =
            [.. Unused.Where(column => IsText(column) && table.Rows.All(row => !row[column].IsBlank) && !HoldsMeasures(column)
            && SeriesLabel.Parse(table.Header[column]).Measure != Measure.Other)];
        return yearsRepeat && texts is [int only] && !table.Options.Columns.ContainsKey("region") ? only : null;
    }

    private bool IsText(int column) =>
        !table.IsNumeric(column) && table.Rows.Any(row => row[column].IsWord && !table.IsMissing(row, column));

    /// <summary>Whether a column says of each row whether it is an estimate, an SE or a CV.</summary>
    private bool HoldsMeasures(int column)
    {
        var labels = table.Rows.Select(row => row[column].Text).Distinct().Take(10).Select(SeriesLabel.Parse).ToList();
        return labels.Any(label => label.IsError) && labels.Any(label => label.Measure == Measure.Estimate)
            && labels.All(label => label.Text.Length > 0 && label.Region is "" or "n" or "N");
    }

    private int? MeasureColumn()
    {
        int? column = Unused.Where(HoldsMeasures).Select(found => (int?)found).FirstOrDefault();
        if (column is not null) used.Add(column.Value);
        return column;
    }

    private void ReadLong(int year, int region)
    {
        used.Add(region);
        int? measures = MeasureColumn();
        var columns = ValueColumns(oneRegion: false);
        table.Source.Decide(
            $"a row for each survey: years under {Quoted(year)}, regions under {Quoted(region)}{Describe(columns)}.");
        foreach (var row in table.Rows)
        {
            if (columns.Count > 0 && columns.All(pair => table.IsMissing(row, pair.Key)) && !row[year].IsYear) continue;
            int? when = table.Year(row, year);
            string? where = table.Text(row, region);
            if (where is null && columns.Any(pair => !table.IsMissing(row, pair.Key)))
                table.Report(row.Line, "The row has no region.", $"Write one under {Quoted(region)}.");
            foreach (var (column, label) in columns)
            {
                var measure = measures is { } named ? SeriesLabel.Parse(row[named].Text) : label;
                Add(where is null ? null : when, where ?? "", measure, row, column);
            }
        }
    }

    /// <summary>The estimate, SE and CV of a table in which each row holds one survey.</summary>
    private Dictionary<int, SeriesLabel> ValueColumns(bool oneRegion)
    {
        var given = table.Options.Columns;
        var labels = Unused.Zip(SeriesNames.Read([.. Unused.Select(column => table.Header[column])])).ToDictionary();
        int? estimate = given.ContainsKey("estimate") ? table.Find("estimate") : EstimateColumn(labels);
        var columns = new Dictionary<int, SeriesLabel>();
        if (estimate is not { } chosen) return columns;

        var own = labels.GetValueOrDefault(chosen) ?? SeriesLabel.Parse(table.Header[chosen]);
        string region = oneRegion && table.HeaderLine is not null && own.Measure == Measure.Estimate ? own.Region : "";
        columns[chosen] = own with { Region = region, Measure = given.ContainsKey("estimate") ? Measure.Estimate : own.Measure };
        foreach (var (role, measure) in new[] { ("se", Measure.Se), ("cv", Measure.Cv) })
        {
            int[] partners = [.. labels.Where(pair => pair.Value.Measure == measure && pair.Value.Region == own.Region)
                .Select(pair => pair.Key)];
            int? column = given.ContainsKey(role) ? table.Find(role) : partners is [int only] ? only
                : oneRegion && region.Length > 0 ? null : table.Find(role);
            if (column is { } found && found != chosen)
                columns[found] = SeriesLabel.Parse(table.Header[found]) with { Region = region, Measure = measure };
        }
        used.UnionWith(columns.Keys);
        return columns;
    }

    private int? EstimateColumn(Dictionary<int, SeriesLabel> labels)
    {
        var named = table.Options.Columns.Keys.Select(role => table.Find(role)).ToHashSet();
        int[] numeric = [.. labels.Keys.Where(column =>
            labels[column].Measure == Measure.Estimate && !IsText(column) && !named.Contains(column))];
        int[] known = [.. labels.Keys.Where(column =>
            labels[column] is { Measure: Measure.Estimate, Region: "" } && table.Header[column].Length > 0)];
        if (known.Length > 1 && Array.FindAll(known, column => Names.Same(table.Header[column], "estimate")) is [int exact])
            return exact;
        if (known.Length > 1 && Array.FindAll(known, column => !Names.Same(table.Header[column], "n")) is [int worded])
            return worded;
        if ((known.Length > 0 ? known : numeric) is [int only]) return only;

        // A file of SEs has no estimates.
        int[] errors = [.. labels.Keys.Where(column => labels[column].IsError)];
        if (known.Length + numeric.Length == 0 && errors is [int error]) return error;
        if (known.Length == 0) return table.Require("estimate");
        table.Report(table.HeaderLine,
            $"The estimates may be under any of {Names.List(known.Select(column => table.Header[column]))}.",
            $"Choose one, as in {table.Options.Setting("columns.estimate", Quoted(known[0]))}.");
        return null;
    }

    /// <summary>Lists a cell. One whose year or region is at fault is only checked, so that its own fault is told too.</summary>
    private void Add(int? year, string region, SeriesLabel label, TableRow row, int column)
    {
        if (label.Measure == Measure.Other) return;
        if (year is { } known) cells.Add(new(known, region, label.Measure, label.Power, row, column));
        else if (!row[column].IsNumber) table.Number(row, column);
    }

    private string Quoted(int column) => table.Header[column].Length > 0 ? Names.Quote(table.Header[column]) : "the blank header";

    private string Describe(Dictionary<int, SeriesLabel> columns) =>
        string.Concat(columns.GroupBy(pair => pair.Value.Measure, pair => table.Header[pair.Key]).Select(group =>
            $", {group.Key switch { Measure.Se => "SEs", Measure.Cv => "CVs", _ => "estimates" }} under {Names.List(group)}"));
}
