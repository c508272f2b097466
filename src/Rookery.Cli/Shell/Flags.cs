using System.CommandLine;
using System.Globalization;

namespace Rookery.Cli;

/// <summary>Flags that several commands share, and the parsing of numbers with messages in plain words.</summary>
internal static class Flags
{
    public static Option<bool> NoReport() => new("--no-report") { Description = "Write the tables only: no report or figures." };

    /// <summary>A flag that takes a whole number within limits; null when it is not given.</summary>
    public static Option<int?> WholeNumber(string name, string description, int least, int most) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            const NumberStyles Styles = NumberStyles.Integer | NumberStyles.AllowExponent;
            if (int.TryParse(text, Styles, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most)
                return value;
            result.AddError($"{name} takes a whole number from {least} to {most}, not '{text}'.");
            return null;
        },
    };

    /// <summary>A flag that takes a year; null when it is not given.</summary>
    public static Option<int?> Year(string name, string description, int least = 1, int most = 9999)
    {
        var year = WholeNumber(name, description, least, most);
        year.HelpName = "YEAR";
        return year;
    }

    /// <summary>The flag <c>--seed</c>; null when it is not given.</summary>
    public static Option<long?> Seed() => new("--seed")
    {
        Description = "The seed of the random numbers; one seed gives one result. Default: 1.",
        HelpName = "N",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long seed)) return seed;
            result.AddError($"--seed takes a whole number of up to 18 digits, not '{text}'.");
            return null;
        },
    };
}
