using System.CommandLine;
using System.Globalization;

namespace Rookery.Cli;

/// <summary>Flags that take a number, written as 0.8 or as 80%.</summary>
internal static class NumberFlag
{
    /// <summary>Null when it is not given.</summary>
    public static Option<double?> One(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "X",
        CustomParser = result => Read(name, result.Tokens[0].Value, result.AddError),
    };

    /// <summary>One that may be repeated.</summary>
    public static Option<double[]> Several(string name, string description) => new(name)
    {
        Description = $"{description} May be repeated.",
        HelpName = "X",
        CustomParser = result => [.. result.Tokens.Select(token => Read(name, token.Value, result.AddError) ?? 0)],
    };

    public static double? Parse(string text) =>
        double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? text.EndsWith('%') ? value / 100 : value
            : null;

    private static double? Read(string name, string text, Action<string> refuse)
    {
        if (Parse(text) is double value) return value;
        refuse($"{name} takes a number such as 0.8 or 80%, not '{text}'.");
        return null;
    }
}
