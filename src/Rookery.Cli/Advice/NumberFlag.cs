using System.CommandLine;
using System.Globalization;

namespace Rookery.Cli;

/// <summary>Flags that take a number within limits, written as 0.8 or as 80%.</summary>
internal static class NumberFlag
{
    /// <summary>Null when it is not given.</summary>
    public static Option<double?> One(string name, string description, double least, double most) => new(name)
    {
        Description = description,
        HelpName = "X",
        CustomParser = result => Within(name, result.Tokens[0].Value, least, most, result.AddError),
    };

    /// <summary>One that may be repeated.</summary>
    public static Option<double[]> Several(string name, string description, double least, double most) => new(name)
    {
        Description = $"{description} May be repeated.",
        HelpName = "X",
        CustomParser = result => [.. result.Tokens.Select(token => Within(name, token.Value, least, most, result.AddError) ?? 0)],
    };

    public static double? Parse(string text) =>
        double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? text.EndsWith('%') ? value / 100 : value
            : null;

    private static double? Within(string name, string text, double least, double most, Action<string> refuse)
    {
        if (Parse(text) is double value && value >= least && value <= most) return value;
        refuse($"{name} takes a number from {least} to {most}, not '{text}'.");
        return null;
    }
}
