namespace Rookery.Files;

/// <summary>Finds how a survey table is laid out, and lists its cells.</summary>
internal sealed partial class SurveyLayout(Table table)
{
    private static readonly (string Role, Measure Measure)[] ErrorRoles =
        [("se", Measure.Se), ("cv", Measure.Cv), ("lower", Measure.Lower), ("upper", Measure.Upper),
            ("interval", Measure.Interval)];

    private readonly TableOptions options = table.Options;
    private readonly int[] siteColumns = [.. table.Options.SumOver.Select(table.Position).OfType<int>()];
    private readonly Subject?[] subjects = new Subject?[table.Header.Count];
    private readonly HashSet<string> limitLabels = [];
    private readonly List<SurveyCell> cells = [];
    private readonly HashSet<int> used = [];
    private int[] added = [];
    private bool hasMeans;

    /// <summary>The settings that would say what was detected here, by their keys.</summary>
    public OrderedDictionary<string, object> Choices { get; } = [];

    /// <summary>The labels of the confidence limits that stand beside the estimates.</summary>
    public IReadOnlyCollection<string> LimitLabels => limitLabels;

    /// <summary>The columns that play no role, the ignored ones among them.</summary>
    public int[] Free => [.. Enumerable.Range(0, table.Header.Count).Except(used)];

    private IEnumerable<int> Unused => table.Open.Where(column => !used.Contains(column));

    public List<SurveyCell> Cells()
    {
        used.UnionWith(siteColumns);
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
            Choose("year", year.Value);
            if (RegionColumn(year.Value) is { } region) ReadLong(year.Value, region);
            else if (table.Problems.All(problem => problem.Line != table.HeaderLine)) ReadWide(year.Value);
        }
        if (options.Units is null) CheckUnits();
        if (Free.Where(column => table.Header[column].Length > 0).ToList() is [_, ..] unused)
            table.Source.Decide($"columns not used: {Names.List(unused.Select(column => table.Header[column]))}.");
        return cells;
    }

    private void CheckUnits()
    {
        foreach (int column in cells.Where(cell => cell.Measure == Measure.Estimate).Select(cell => cell.Column).Distinct())
        {
            if (Units.UnknownIn(table.Header[column]) is not { } unit) continue;
            table.Report(ErrorCode.AmbiguousValue, table.HeaderLine,
                $"{Names.Quote(unit)} in {Quoted(column)} looks like a unit, but not one that Rookery knows.",
                $"If the numbers are single pups, set {options.Setting("units", "\"ones\"")}. If each stands for 10, 100 or "
                    + "another power of ten, give that number as units. Otherwise write the counts in full, without the unit.");
        }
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
            && SeriesLabel.Parse(table.Header[column]).Measure != Measure.Other && !table.IsPicked(column)
            && !Headers.IsClass(table.Header[column]) && !Headers.IsTime(table.Header[column])
            && !Headers.IsMethod(table.Header[column])
            && !TableDates.HoldsDates(table, column) && !MayHoldCounts(column))];
        return yearsRepeat && texts is [int only] && !table.Options.Columns.ContainsKey("region") ? only : null;
    }

    private bool IsText(int column) =>
        !table.IsNumeric(column) && table.Rows.Any(row => row[column].IsWord && !table.IsMissing(row, column));

    /// <summary>Whether a column says of each row whether it is an estimate, an SE or a CV.</summary>
    private bool HoldsMeasures(int column)
    {
        var labels = table.Rows.Select(row => row[column].Text).Distinct().Take(10).Select(MeasureIn).ToList();
        return labels.Any(label => label.IsError || label.Limit is not null)
            && labels.Any(label => label.Measure == Measure.Estimate)
            && labels.All(label => label.Text.Length > 0 && label.Region is "" or "n" or "N");
    }

    /// <summary>In a column of measures, "lower" is no place, and "n" beside a mean is no count.</summary>
    private SeriesLabel MeasureIn(string text)
    {
        var label = SeriesLabel.Parse(text);
        return label.MayBeBound || (hasMeans && Names.Same(text, "n")) ? label with { Measure = Measure.Other }
            : Subject.Of(label.Stem) is { Kind: Counted.Average, IsPlain: true } ? label with { Region = "" } : label;
    }

    private int? MeasureColumn()
    {
        int? column = Unused.Where(HoldsMeasures).Select(each => (int?)each).FirstOrDefault();
        if (column is not int found) return null;
        used.Add(found);
        hasMeans = table.Rows.Take(1000).Any(row => Vocabulary.Averages.Contains(Names.Key(row[found].Text)));
        return found;
    }

    private void ReadLong(int year, int region)
    {
        used.Add(region);
        Choose("region", region);
        if (!HoldsRegions(region) || ReadOccasions(year, [.. Unused.Where(MayHoldCounts)], region)) return;
        int? measures = MeasureColumn();
        var columns = ValueColumns(oneRegion: false);

        // Rows with no region are not of the one that is asked for.
        bool picksOne = options.Region is { } wanted && table.Rows.Any(row => Names.Same(row[region].Text, wanted));
        if (picksOne && table.Rows.Where(row => table.Text(row, region) is null).ToList() is [_, ..] blank)
            table.Source.Decide($"rows with no region are left out: {TableSource.Lines(blank.Select(row => row.Line))}.");
        table.Source.Decide(
            $"a row for each survey: years under {Quoted(year)}, regions under {Quoted(region)}{Describe(columns)}.");
        foreach (var row in table.Rows.Where(row => !picksOne || table.Text(row, region) is not null))
        {
            if (columns.Count > 0 && columns.All(pair => table.IsMissing(row, pair.Key)) && !row[year].IsYear) continue;
            int? when = table.Year(row, year);
            string? where = table.Text(row, region);
            if (where is null && columns.Any(pair => !table.IsMissing(row, pair.Key)))
                table.ReportNoRegion(row, region);
            foreach (var (column, label) in columns)
            {
                var measure = measures is { } named ? MeasureIn(row[named].Text) : label;
                Add(where is null ? null : when, where ?? "", measure, row, column);
            }
        }
    }

    /// <summary>Lists a cell. One whose year or region is at fault is only checked, so that its own fault is told too.</summary>
    private void Add(int? year, string region, SeriesLabel label, TableRow row, int column, string? site = null)
    {
        var measure = label is { Measure: Measure.Other, Limit: { } limit } && options.LimitLevel is not null ? limit
            : label.Measure;
        if (label is { Measure: Measure.Other, Limit: not null } && !table.IsMissing(row, column)) limitLabels.Add(label.Text);
        if (measure == Measure.Other) return;
        if (year is not { } known)
        {
            if (!row[column].IsNumber && measure != Measure.Interval) table.Number(row, column);
            return;
        }
        cells.Add(new(known, region, measure, label.Power, row, column)
        {
            Sites = siteColumns.Length == 0 ? [] : [site ?? SiteOf(row)],
            Added = measure == Measure.Estimate ? added : [],
        });
    }

    private string SiteOf(TableRow row) => string.Join(' ', siteColumns.Select(column => row[column].Text)).Trim();

    private bool IsWanted(string region) =>
        region.Length > 0 && (Names.IndexOf(options.WantedRegions, region) >= 0 || Names.Same(region, options.Region ?? ""));

    private Subject SubjectOf(int column) => subjects[column] ??= Subject.Of(SeriesLabel.Parse(table.Header[column]).Stem);

    private void Choose(string role, int column)
    {
        if (!options.Columns.ContainsKey(role)) Choices[$"columns.{role}"] = table.KeyOf(column);
    }

    private string ListOf(IEnumerable<int> columns) => TableOptions.OneOrList([.. columns.Select(table.NameOf)]);

    private string Ignoring(int[] columns) =>
        options.Setting("ignore", ListOf(Enumerable.Range(0, table.Header.Count).Where(table.IsIgnored).Concat(columns)));

    private string Listed(IEnumerable<int> columns) => Names.List(columns.Select(column => table.Header[column]));

    private string Quoted(int column) => table.Header[column].Length > 0 ? Names.Quote(table.Header[column]) : "the blank header";

    private string Describe(Dictionary<int, SeriesLabel> columns) =>
        string.Concat(columns.Where(pair => pair.Value.Measure != Measure.Other || options.LimitLevel is not null)
            .GroupBy(pair => pair.Value.Measure, pair => table.Header[pair.Key]).Select(group =>
            $", {group.Key switch { Measure.Se => "SEs", Measure.Cv => "CVs", Measure.Other => "limits", _ => "estimates" }} "
                + $"under {Names.List(group)}"
                + (group.Key == Measure.Estimate && added.Length > 0 ? $" plus {Listed(added)}" : "")));
}
