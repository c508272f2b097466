namespace Rookery.Files;

/// <summary>
/// A year column that is only the calendar year of a date or a month beside it splits any season at the new year.
/// </summary>
internal static class CalendarYears
{
    private static readonly string[] MonthHeaders = ["month", "mon", "mois", "monat", "maned", "manad", "maand", "mes", "месяц"];

    /// <summary>The column of dates whose calendar years the year column repeats, or null.</summary>
    public static int? DateColumn(Table table, int year) => table.Open
        .Where(column => column != year && TableDates.HoldsDates(table, column) && table.Rows.All(row =>
            Numeral.Year(row[year].Text) is not int known || Readings(row[column]).Any(date => date.Year % 100 == known % 100)))
        .Select(column => (int?)column).FirstOrDefault();

    public static int? MonthColumn(Table table) => table.Open
        .Where(column =>
        Headers.Is(table.Header[column], MonthHeaders) && table.Rows.Any(row => MonthOf(row[column]) is not null))
        .Select(column => (int?)column).FirstOrDefault();

    /// <summary>The month that a cell gives by its number or its name.</summary>
    public static int? MonthOf(Cell cell) => cell.Numeral.WithPoint is >= 1 and <= 12 and double number ? (int)number
        : WrittenDate.Parse($"{cell.Text} 2000")?.NamedMonth;

    /// <summary>The months of each year's rows, in each order of day and month that all the dates allow.</summary>
    public static IEnumerable<ILookup<string, int>> Months(Table table, int year)
    {
        if (DateColumn(table, year) is int dates)
        {
            var dated = table.Rows.Select(row => (Year: row[year].Text, Date: WrittenDate.Parse(row[dates].Text)))
                .Where(pair => pair.Date is not null).ToList();
            return Enum.GetValues<DateOrder>()
                .Where(order => (table.Options.DateOrder ?? order) == order && dated.TrueForAll(pair =>
                    pair.Date!.In(order)?.Year % 100 == Numeral.Year(pair.Year) % 100))
                .Select(order => dated.ToLookup(pair => pair.Year, pair => pair.Date!.In(order)!.Value.Month));
        }
        return MonthColumn(table) is not int months ? []
            : [table.Rows.Where(row => MonthOf(row[months]) is not null)
                .ToLookup(row => row[year].Text, row => MonthOf(row[months])!.Value)];
    }

    private static IEnumerable<(int Year, int Month)> Readings(Cell cell) => WrittenDate.Parse(cell.Text) is { } date
        ? Enum.GetValues<DateOrder>().Select(date.In).OfType<(int, int)>() : [];
}
