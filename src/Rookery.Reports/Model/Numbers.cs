using System.Globalization;

namespace Rookery.Reports;

/// <summary>Numbers and lists as a report prints them. A number that is not finite prints as a dash.</summary>
internal static class Numbers
{
    public const string Missing = "–";

    /// <summary>To a number of decimals, with thousands separators and a true minus sign.</summary>
    public static string Fixed(double value, int decimals)
    {
        if (!double.IsFinite(value)) return Missing;
        string digits = Math.Abs(value).ToString($"N{decimals}", CultureInfo.InvariantCulture);
        return value < 0 && digits.Any(digit => digit is > '0' and <= '9') ? "−" + digits : digits;
    }

    /// <summary>To significant figures: 283,000 or 0.951.</summary>
    public static string Significant(double value, int figures = 3)
    {
        if (!double.IsFinite(value) || value == 0) return Fixed(value, 0);
        string scientific = value.ToString($"0.{new string('0', figures - 1)}e0", CultureInfo.InvariantCulture);
        int power = int.Parse(scientific[(scientific.IndexOf('e') + 1)..], CultureInfo.InvariantCulture);
        return power is < -6 or > 14
            ? scientific
            : Fixed(double.Parse(scientific, CultureInfo.InvariantCulture), Math.Max(figures - 1 - power, 0));
    }

    /// <summary>Whole animals, to three significant figures.</summary>
    public static string Animals(double value) => Math.Abs(value) < 1000 ? Fixed(value, 0) : Significant(value);

    /// <summary>A share as a percentage: 0.123 is 12.3%.</summary>
    public static string Percent(double share, int decimals = 1) =>
        double.IsFinite(share) ? Fixed(100 * share, decimals) + "%" : Missing;

    /// <summary>A year or other whole number, with no separator.</summary>
    public static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The 95% limits: "244,000 to 323,000".</summary>
    public static string Interval(Summary value, Func<double, string> format) =>
        $"{format(value.Lower)} to {format(value.Upper)}";

    /// <summary>The mean and its limits: "283,000 (244,000 to 323,000)".</summary>
    public static string WithInterval(Summary value, Func<double, string> format) =>
        $"{format(value.Mean)} ({Interval(value, format)})";

    /// <summary>"1 region" or "1,200 regions".</summary>
    public static string Count(double number, string thing) =>
        Fixed(number, 0) is "1" ? $"1 {thing}" : $"{Fixed(number, 0)} {thing}s";

    /// <summary>"A", "A and B" or "A, B and C".</summary>
    public static string List(IEnumerable<string> items) => Prose.List(items);
}
