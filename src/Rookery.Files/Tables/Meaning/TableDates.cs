using System.Globalization;
using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>
/// Turns a table's dates and two-digit years into the years of their seasons. It asks for the order of day and month, the
/// century and the start of the season only where they could change a year.
/// </summary>
internal sealed partial class TableDates(Table table, string where)
{
    private const int FirstLateMonth = 9, LastEarlyMonth = 4;

    private readonly TableOptions options = table.Options;

    public static Table ToYears(Table table)
    {
        Cell[] headers = [.. table.Header.Select(name => new Cell(name))];
        int? named = table.Options.Columns.TryGetValue("year", out string? name) ? table.Position(name) : Headed(Headers.Year);
        if (named is null && name is null && headers.Count(IsDate) >= 2)
        {
            var years = new TableDates(table, "in the header").Years([.. headers.Where(IsDate)]);
            return table.With([.. headers.Select(cell => years.TryGetValue(cell.Text, out int year) ? $"{year}" : cell.Text)],
                table.Rows);
        }
        if ((name is null ? named ?? OnlyDates(table) : named) is not int column) return table;

        if (table.Options.SeasonStarts > 1 && FromCalendar(table, column) is { } shifted) return shifted;
        var cells = table.Rows.Select(row => row[column]).DistinctBy(cell => cell.Text).ToList();
        var found = new TableDates(table, table.Where(column)).Years(cells);
        if (found.Count == 0) return table;
        Cell Year(Cell cell) => found.TryGetValue(cell.Text, out int year)
            ? new($"{year}") { Date = IsDate(cell) ? cell.Text : null } : cell;
        return table.With(table.Header, [.. table.Rows.Select(row =>
            row with { Cells = [.. row.Cells.Select((cell, index) => index == column ? Year(cell) : cell)] })]);

        // A column headed "season" may hold "winter".
        int? Headed(string[] keys) => keys.SelectMany(key => table.Open.Where(each => Headers.Is(table.Header[each], [key])))
            .Where(each => table.Rows.Any(row => row[each].Text.Any(char.IsAsciiDigit))).Select(each => (int?)each)
            .FirstOrDefault();
    }

    /// <summary>Asks for the start of the season if a calendar year holds the end of one and the beginning of the next.</summary>
    public static void CheckWholeSeasons(Table table)
    {
        if (table.Find("year") is not int year) return;
        foreach (var months in CalendarYears.Months(table, year))
        {
            if (!months.Any(each => CrossesNewYear([.. each]))) continue;
            throw table.Source.Refuse(ErrorCode.AmbiguousValue, table.HeaderLine,
                $"Some years {table.Where(year)} have counts at both their start and their end, which may belong to two seasons.",
                $"If they are calendar years: {new TableDates(table, "").SeasonRemedy([.. months.SelectMany(each => each)])} "
                    + $"If each is already one season, set {table.Options.Setting("season_starts", "1")}.");
        }
    }

    /// <summary>
    /// The table with its calendar years turned to seasons by the dates or months beside them; null if it has none.
    /// </summary>
    private static Table? FromCalendar(Table table, int year)
    {
        if (!table.Rows.Any(row => row[year].IsYear && Numeral.Season(row[year].Text) is null)) return null;
        int? dates = CalendarYears.DateColumn(table, year);
        if ((dates ?? CalendarYears.MonthColumn(table)) is not int column) return null;
        var reader = new TableDates(table, table.Where(column));
        var seasons = dates is null ? [] : reader.Years([.. table.Rows.Select(row => row[column]).DistinctBy(cell => cell.Text)]);
        if (dates is null) table.Source.Decide($"the years and the months {table.Where(column)} give {reader.Rule}.");
        return table.With(table.Header, [.. table.Rows.Select(row =>
            row with { Cells = [.. row.Cells.Select((cell, index) => index == year ? Season(row) : cell)] })]);

        Cell Season(TableRow row)
        {
            if (Numeral.Year(row[year].Text) is not int calendar) return row[year];
            if (dates is not null)
                return new($"{seasons.GetValueOrDefault(row[column].Text, calendar)}") { Date = row[column].Text };
            if (CalendarYears.MonthOf(row[column]) is int month) return new($"{calendar + reader.Shift(month)}");
            throw table.Source.Refuse(ErrorCode.BadCell, row.Line,
                "The row has no month, so its season is not clear.", "Give it a month.");
        }
    }

    public static bool IsDate(Cell cell) => !cell.IsYear && WrittenDate.Parse(cell.Text) is not null;

    /// <summary>Whether a row with no number is a dated row of data whose counts are missing, and no title or header.</summary>
    public static bool IsDated(TableRow row) => row.Cells.Count(IsDate) == 1 && !row[0].Text.EndsWith(':')
        && (row.Filled >= 3 || (IsDate(row[0]) && (row.Filled == 2 || row.Cells.Length == 2)));

    public static bool HoldsDates(Table table, int column)
    {
        var some = table.Rows.Select(row => row[column]).Where(cell => !cell.IsBlank).Take(50).ToList();
        return 2 * some.Count(cell => IsDate(cell) && (!cell.IsNumber || Headers.IsTime(table.Header[column]))) > some.Count;
    }

    /// <summary>The column of dates of a table that gives its years in no other way.</summary>
    private static int? OnlyDates(Table table)
    {
        if (table.Header.Any(name => Headers.AsYear(SeriesLabel.Parse(name).Region) is not null)) return null;
        int[] dated = [.. table.Open.Where(column => HoldsDates(table, column))];
        bool MayBeYears(int column) => (column == 0 || table.Header[column].Contains("year", StringComparison.OrdinalIgnoreCase))
            && 2 * table.Rows.Count(row => row[column].IsYear) > table.Rows.Count;
        if (table.Open.Any(MayBeYears)) return null;
        foreach (int column in table.Open.Where(column => dated.Length == 0 && Headers.Is(table.Header[column], Headers.Date)))
        {
            if (table.Rows is not [var first, ..] || first[column].Numeral.WithPoint is not (>= 10_000 and < 100_000)) continue;
            throw table.Source.Refuse(ErrorCode.AmbiguousValue, first.Line,
                $"{Names.Quote(first[column].Text)} {table.Where(column)} counts days from a start that the file does not give.",
                "Format the column as dates, and save the file again.");
        }
        if (dated.Length == 0) return null;
        if (dated is [int only]) return only;
        throw table.Source.Refuse(ErrorCode.AmbiguousColumn, table.HeaderLine,
            $"The year may come from the dates under any of {Names.List(dated.Select(column => table.Header[column]))}.",
            $"Set {Phrases.List(dated.Select(column => table.Options.Setting("columns.year", table.NameOf(column))), "or")}.");
    }

    /// <summary>
    /// The year of each text that is not a plain year. Any that cannot be read is left for the caller to report.
    /// </summary>
    private Dictionary<string, int> Years(List<Cell> cells)
    {
        // "2008-09" is a season, unless it stands among months such as "2008-11".
        bool months = cells.Exists(cell => IsDate(cell) && cell.Text.Length == 7 && cell.Text[4] is '-' or '/')
            && cells.Count(IsDate) > cells.Count(cell => Numeral.Season(cell.Text) is not null);
        var dates = cells.Where(cell => !cell.IsYear || months).Select(cell => (cell.Text, Date: WrittenDate.Parse(cell.Text)!))
            .Where(pair => pair.Date is not null && (months || pair.Date.Numbers.Length != 2 || pair.Date.NamedMonth is not null
                || !cells.Exists(cell => cell.IsYear))).ToList();
        var years = dates.Count > 0 ? Seasons(dates) : [];
        int later = options.SeasonHasSecondYear ? 1 : 0;
        foreach (var cell in cells.Where(cell => later == 1 && Numeral.Season(cell.Text) is not null))
            years.TryAdd(cell.Text, Numeral.Season(cell.Text)!.Value + 1);
        if (later == 1 && years.Count > dates.Count) table.Source.Decide("a season such as 2004/05 is read as its second year.");

        // One short year among full ones is a slip, unless the user says otherwise.
        var brief = cells.Select(cell => ShortYear().Match(cell.Text)).Where(match => match.Success).ToList();
        if (brief.Count == 0 || (options.YearsFrom is null && 2 * brief.Count <= cells.Count)) return years;
        int[] full = InFull([.. brief.Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))]);
        foreach (var (match, year) in brief.Zip(full)) years[match.Value] = year + (match.Groups[2].Success ? later : 0);
        return years;
    }

    private Dictionary<string, int> Seasons(List<(string Text, WrittenDate Date)> dates)
    {
        // "02-Dec-08" has its year last wherever it is written.
        DateOrder[] orders = options.DateOrder is { } given ? [given]
            : dates.TrueForAll(pair => pair.Date.NamedMonth is not null) ? [DateOrder.Dmy] : Enum.GetValues<DateOrder>();
        DateOrder[] possible = Array.FindAll(orders, order => dates.TrueForAll(pair => pair.Date.In(order) is not null));
        if (possible.Length == 0)
        {
            var likeliest = orders.MaxBy(order => dates.Count(pair => pair.Date.In(order) is not null));
            string odd = dates.Find(pair => pair.Date.In(likeliest) is null).Text;
            throw Refuse(ErrorCode.BadCell, odd, $"{Names.Quote(odd)} {where} is not a date in the order {Words(likeliest)}.",
                "Write all the dates one way, best as 2008-12-31.");
        }
        var readings = Array.ConvertAll(possible, order => dates.ConvertAll(pair => pair.Date.In(order)!.Value));
        bool monthMatters =
            options.SeasonStarts is null && readings.Any(each => CrossesNewYear(each.ConvertAll(date => date.Month)));
        for (int i = 0; i < dates.Count; i++)
        {
            if (readings.DistinctBy(each => (each[i].Year, monthMatters ? each[i].Month : Shift(each[i].Month))).Count() == 1)
                continue;
            throw Refuse(ErrorCode.AmbiguousValue, dates[i].Text,
                $"The date {Names.Quote(dates[i].Text)} {where} can be read in more than one order.",
                "Set " + Phrases.List(possible.Select(order =>
                    $"{options.Setting("dates", $"\"{order.ToString().ToLowerInvariant()}\"")} for {Words(order)}"), "or") + ".");
        }
        var read = readings[0];
        if (monthMatters)
        {
            throw Refuse(ErrorCode.AmbiguousValue, null,
                $"The dates {where} are on both sides of the new year, so the season of each is not clear.",
                $"{SeasonRemedy(read.ConvertAll(date => date.Month))} For calendar years, "
                    + $"set {options.Setting("season_starts", "1")}.");
        }
        int[] years = InFull([.. read.Select(date => date.Year)]);
        table.Source.Decide($"the dates {where} give {Rule}.");
        return dates.Select((pair, i) => (pair.Text, years[i] + Shift(read[i].Month))).ToDictionary();
    }

    /// <summary>What a month adds to the calendar year to give the season's.</summary>
    private int Shift(int month) => options.SeasonStarts is > 1 and int start
        ? (month < start ? -1 : 0) + (options.SeasonHasSecondYear ? 1 : 0) : 0;

    private string Rule => options.SeasonStarts is > 1 and int start
        ? $"seasons that start in {MonthName(start)}, each known by its {(options.SeasonHasSecondYear ? "second" : "first")} year"
        : "their calendar years";

    private static bool CrossesNewYear(List<int> months) => months.Max() >= FirstLateMonth && months.Min() <= LastEarlyMonth;

    /// <summary>Offers the middle of the longest time without a date as the start of the season.</summary>
    private string SeasonRemedy(List<int> months)
    {
        var (after, gap) = WidestGap(months.Select(month => month - 1), 12);
        int start = (after + 12 - (gap - 1) / 2) % 12 + 1;
        return gap == 1 || start == 1 ? "Give the number of the season's first month in the table's season_starts."
            : $"Set {options.Setting("season_starts", $"{start}")} for seasons that start in {MonthName(start)}. "
                + $"The season 2004/05 is then 2004; add {options.Setting("season_year", "\"second\"")} to call it 2005.";
    }

    private int[] InFull(int[] years)
    {
        if (Array.FindAll(years, year => year < 100) is not [_, ..] brief) return years;
        static int From(int first, int year) => year < 100 ? first + (year - first % 100 + 100) % 100 : year;
        if (options.YearsFrom is int from)
        {
            table.Source.Decide($"the years of two digits are {Span(from)}.");
            return Array.ConvertAll(years, year => From(from, year));
        }
        int earliest = WidestGap(brief, 100).After, likely = (earliest < 30 ? 2000 : 1900) + earliest / 10 * 10;
        throw Refuse(ErrorCode.AmbiguousValue, null, $"The years {where} have two digits, so their century is not clear.",
            $"Set {options.Setting("years_from", $"{likely}")} to read them as {Span(likely)}, or give another first year.");

        string Span(int first) => $"{brief.Min(year => From(first, year))} to {brief.Max(year => From(first, year))}";
    }

    /// <summary>Of some points on a circle, the one that follows the widest gap, and that gap.</summary>
    private static (int After, int Gap) WidestGap(IEnumerable<int> points, int circle)
    {
        int[] sorted = [.. points.Distinct().Order()];
        return sorted.Select((point, i) => (point, point - (i == 0 ? sorted[^1] - circle : sorted[i - 1])))
            .MaxBy(pair => pair.Item2);
    }

    private InputException Refuse(ErrorCode code, string? text, string cause, string remedy) => table.Source.Refuse(
        code, table.Rows.FirstOrDefault(row => row.Cells.Any(cell => cell.Text == text))?.Line ?? table.HeaderLine,
        cause, remedy);

    private static string MonthName(int month) => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month);

    private static string Words(DateOrder order) => order switch
    {
        DateOrder.Dmy => "day-month-year",
        DateOrder.Mdy => "month-day-year",
        _ => "year-month-day",
    };

    /// <summary>"81", "'81", or the season "81/82".</summary>
    [GeneratedRegex(@"^['’]?([0-9]{1,2})(?:[.,]0+|([-/–][0-9]{2}))?$")]
    private static partial Regex ShortYear();
}
