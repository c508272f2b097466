using System.Globalization;
using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>What a cell's number format says about the meaning of its number.</summary>
/// <param name="IsDate">The number counts days.</param>
/// <param name="IsYearAlone">Of the date, only the year is shown.</param>
/// <param name="ScalesToPercent">The number is a fraction: 0.1 is shown as 10%.</param>
/// <param name="AddsPercentSign">The sign is mere text: 10 is shown as 10%.</param>
internal readonly partial record struct NumberFormat(bool IsDate, bool IsYearAlone, bool ScalesToPercent, bool AddsPercentSign)
{
    public static NumberFormat Parse(string? code)
    {
        if (code is null or "General") return default;
        string symbols = Literals().Replace(code, "").Split(';')[0].ToLowerInvariant();
        bool scales = symbols.Contains('%');
        bool date = symbols.AsSpan().ContainsAny("ymdhs") && !symbols.AsSpan().ContainsAny('#', '?');
        return new(date, symbols == "yyyy", scales, !scales && Padding().Replace(code, "").Contains('%'));
    }

    /// <summary>A format that a workbook names by number alone (ECMA-376, part 1, 18.8.30).</summary>
    public static NumberFormat BuiltIn(int id) =>
        new(id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58), false, id is 9 or 10, false);

    /// <summary>A cell that is shown as 10% is 0.1, whichever way the sign came there.</summary>
    public Cell Number(double value) =>
        new(AddsPercentSign ? Numeral.Shift(value, -2) : value, percent: ScalesToPercent || AddsPercentSign);

    public Cell Date(DateTime date) =>
        IsYearAlone ? new(date.Year, percent: false) : new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));

    /// <summary>Quoted or escaped text, padding, and colours or locales in brackets.</summary>
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[[^\]]*\]
        """)]
    private static partial Regex Literals();

    [GeneratedRegex("[_*]%")]
    private static partial Regex Padding();
}
