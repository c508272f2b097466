using System.Globalization;

namespace Rookery.Files;

/// <summary>What a text is worth under each decimal mark; null where it is no number under that mark.</summary>
internal readonly record struct Numeral(double? WithPoint, double? WithComma, bool IsPercent)
{
    /// <summary>The decimal mark that the text proves, as "1,5" and "1.234.567" prove a comma.</summary>
    public char? Shows => WithPoint is null == WithComma is null ? null : WithPoint is null ? ',' : '.';

    /// <summary>Whether the two readings differ, as for "1,234".</summary>
    public bool IsAmbiguous => WithPoint is { } point && WithComma is { } comma && point != comma;

    public static Numeral Parse(string text)
    {
        if (text.Length is 0 or > 100 || char.IsLetter(text[0])) return default;
        bool percent = text[^1] == '%';
        if (percent) text = text[..^1].TrimEnd();
        if (text is ['−' or '–', ..]) text = "-" + text[1..];
        int power = percent ? -2 : 0;
        return new(Read(text, '.', power), Read(text, ',', power), percent);
    }

    /// <summary>A plausible year, written as "1984", "1984.0" or "1,984", or as the season "1984/85" that begins in it.</summary>
    public static int? Year(string text)
    {
        if (text.Length is < 4 or > 12 || !char.IsAsciiDigit(text[0])) return null;
        if (Season(text) is { } first) return first;
        var numeral = Parse(text);
        return AsYear(numeral.WithPoint) ?? AsYear(numeral.WithComma);
    }

    /// <summary>The first year of a season such as "1984/85" or "1984-1985".</summary>
    public static int? Season(string text)
    {
        if (text.Length is not (7 or 9) || text[4] is not ('/' or '-' or '–')) return null;
        if (!int.TryParse(text.AsSpan(0, 4), NumberStyles.None, CultureInfo.InvariantCulture, out int first)) return null;
        if (!int.TryParse(text.AsSpan(5), NumberStyles.None, CultureInfo.InvariantCulture, out int second)) return null;
        return second == (text.Length == 7 ? (first + 1) % 100 : first + 1) ? AsYear(first) : null;
    }

    /// <summary>A value times a power of ten, moved in decimal so that 10.4% is the same double as 0.104.</summary>
    public static double Shift(double value, int power) =>
        power == 0 ? value : Read(value.ToString("R", CultureInfo.InvariantCulture), '.', power) ?? value;

    private static int? AsYear(double? value) =>
        value is >= Limits.EarliestYear and <= Limits.LatestYear && value % 1 == 0 ? (int)value : null;

    private static double? Read(string text, char mark, int power)
    {
        bool negative = text is ['-', ..];
        if (text is ['-' or '+', ..]) text = text[1..];
        if (text.AsSpan().IndexOfAny('e', 'E') is >= 0 and int e)
        {
            if (!short.TryParse(text.AsSpan(e + 1), NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture, out short exponent))
                return null;
            (text, power) = (text[..e], power + exponent);
            if (text.Contains(mark == '.' ? ',' : '.')) return null;
        }
        int at = text.IndexOf(mark);
        string fraction = at < 0 ? "" : text[(at + 1)..];
        string? whole = Ungroup(at < 0 ? text : text[..at]);
        if (whole is null || whole.Length + fraction.Length == 0 || !AllDigits(fraction)) return null;
        if (mark == ',' && at >= 0 && fraction.Length == 0) return null;
        double value =
            double.Parse($"0{whole}.{fraction}e{power.ToString(CultureInfo.InvariantCulture)}", CultureInfo.InvariantCulture);
        return !double.IsFinite(value) ? null : negative && value > 0 ? -value : value;
    }

    /// <summary>The digits of a whole number, or null if its thousands separators are out of place.</summary>
    private static string? Ungroup(string whole)
    {
        int at = whole.AsSpan().IndexOfAnyExceptInRange('0', '9');
        if (at < 0) return whole;
        if (at is 0 or > 3 || whole[0] == '0' || whole[at] is not (',' or '.' or ' ' or '\'' or '’')) return null;
        string[] groups = whole.Split(whole[at]);
        return groups.Skip(1).All(group => group.Length == 3 && AllDigits(group)) ? string.Concat(groups) : null;
    }

    private static bool AllDigits(string text) => !text.AsSpan().ContainsAnyExceptInRange('0', '9');
}
