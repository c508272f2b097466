using System.Globalization;
using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>The order of day, month and year in a date of three numbers.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>
/// A date as its cell writes it, before the order of its parts and its century are known. The framework's parsers guess both.
/// </summary>
/// <param name="Numbers">Its numbers, as written.</param>
/// <param name="NamedMonth">The month, if it is a word.</param>
internal sealed partial record WrittenDate(string[] Numbers, int? NamedMonth)
{
    // How each month begins in the languages of Western Europe and in Russian, as Names.Key spells it.
    private static readonly string[][] Months =
    [
        ["jan", "ene", "gen", "янв"], ["feb", "fev", "фев"], ["mar", "mrz", "maa", "mrt", "мар"], ["apr", "avr", "abr", "апр"],
        ["may", "mai", "maj", "mei", "mag", "маи", "мая"], ["jun", "juin", "giu", "июн"], ["jul", "juil", "lug", "июл"],
        ["aug", "aou", "ago", "авг"], ["sep", "set", "сен"], ["oct", "okt", "ott", "out", "окт"], ["nov", "ноя"],
        ["dec", "dez", "des", "dic", "дек"],
    ];

    /// <summary>Null unless the text is a date in some order. A time of day after it is dropped.</summary>
    public static WrittenDate? Parse(string text)
    {
        if (text.Length is < 6 or > 50 || !text.AsSpan().ContainsAnyInRange('0', '9')) return null;
        text = Frills().Replace(text, "");
        if (text is ['1' or '2', _, _, _, _, _, _, _] && text.All(char.IsAsciiDigit))
            text = $"{text[..4]}-{text[4..6]}-{text[6..]}";
        if (!Shape().IsMatch(text)) return null;
        string[] parts = [.. Part().Matches(text).Select(match => match.Value)];
        string[] numbers = Array.FindAll(parts, part => char.IsAsciiDigit(part[0]));
        int? month = null;
        if (parts.Except(numbers).ToList() is [_, ..] words)
        {
            string key = Names.Key(words[0]);
            month = 1 + Array.FindIndex(Months, names => names.Any(name => key.StartsWith(name, StringComparison.Ordinal)));
            if (month == 0 || words.Count > 1 || numbers.Length is not (1 or 2)) return null;
        }
        else if (numbers.Length != 3 && (numbers is not ([{ Length: 4 }, _] or [_, { Length: 4 }]) || text.Contains('.')))
        {
            return null;
        }
        var date = new WrittenDate(numbers, month);
        return Enum.GetValues<DateOrder>().Any(order => date.In(order) is not null) ? date : null;
    }

    /// <summary>Whether a word is a month's short name, or its full name in English. "Marsh" only begins as one does.</summary>
    public static bool IsMonth(string key) => Months.Any(names => names.Contains(key)) || key == "sept"
        || CultureInfo.InvariantCulture.DateTimeFormat.MonthNames.Take(12).Contains(key, StringComparer.OrdinalIgnoreCase);

    /// <summary>The year, of two digits or four, and the month; null if the date cannot be in that order.</summary>
    public (int Year, int Month)? In(DateOrder order)
    {
        bool yearFirst = Numbers[0].Length == 4 || (order == DateOrder.Ymd && Numbers[^1].Length != 4);
        string year = yearFirst ? Numbers[0] : Numbers[^1];
        int[] rest = [.. (yearFirst ? Numbers[1..] : Numbers[..^1]).Select(Whole)];
        if (rest.Length == 2 && !yearFirst && order == DateOrder.Ymd) return null;
        var (month, day) = NamedMonth is int named ? (named, rest.FirstOrDefault(1))
            : rest.Length == 1 ? (rest[0], 1)
            : yearFirst || order == DateOrder.Mdy ? (rest[0], rest[1]) : (rest[1], rest[0]);
        bool sound = (year.Length == 2 || Whole(year) is >= Limits.EarliestYear and <= Limits.LatestYear)
            && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(2000, month);
        return sound ? (Whole(year), month) : null;
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>A time of day, a day of the week, and the small words of "2nd of May" and "2 de mayo de 2008".</summary>
    [GeneratedRegex(@"(?:T|,? )\d{1,2}:\d\d.*$|^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |(?<=\d)(?:st|nd|rd|th|er)\b| (?:of"
        + @"|de)(?= )",
        RegexOptions.IgnoreCase)]
    private static partial Regex Frills();

    [GeneratedRegex(@"^(?>[0-9]{1,4}(?![0-9])|\p{L}{3,10})(?>[-/., ]{0,2}(?>[0-9]{1,4}(?![0-9])|\p{L}{3,10})){1,2}\.?$")]
    private static partial Regex Shape();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Part();
}
