using System.CommandLine;
using System.Globalization;

namespace Rookery.Cli;

/// <summary>The kinds of flag that several commands have. They only read the text: the task checks the limits.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string helpName, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = helpName };

    /// <summary>A flag that may be repeated.</summary>
    public static Option<string[]> Texts(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    /// <summary>A flag that takes a whole number; null when it is not given.</summary>
    public static Option<int?> WholeNumber(string name, string description, string helpName = "N") => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result => Whole(name, result.Tokens[0].Value, result.AddError),
    };

    public static Option<int[]> WholeNumbers(string name, string description) => new(name)
    {
        Description = $"{description} May be repeated.",
        HelpName = "N",
        CustomParser = result => [.. result.Tokens.Select(token => Whole(name, token.Value, result.AddError) ?? 0)],
    };

    public static Option<int?> Year(string name, string description) => WholeNumber(name, description, "YEAR");

    public static Option<bool> NoReport() => Switch("--no-report", "Write the tables only: no report or figures.");

    public static Option<int?> Threads() =>
        WholeNumber("--threads", "The number of threads to use. Default: all cores, or SLURM_CPUS_PER_TASK.");

    public static Option<int?> LargestTo() =>
        Year("--largest-to", "The last year that may give the largest estimated size. Default: the last year with a survey.");

    public static Option<long?> Seed() => new("--seed")
    {
        Description = "The seed of the random numbers. The same seed gives the same result. Default: 1.",
        HelpName = "N",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long seed)) return seed;
            result.AddError($"--seed takes a whole number of up to 18 digits, not '{text}'.");
            return null;
        },
    };

    public static void AddAll(this Command command, params ReadOnlySpan<Option> flags)
    {
        foreach (var flag in flags) command.Add(flag);
    }

    /// <summary>All that a repeated flag was given.</summary>
    public static T[] All<T>(this ParseResult line, Option<T[]> flag) => line.GetValue(flag) ?? [];

    /// <summary>The value that a word names, in any case.</summary>
    /// <param name="word">What the user typed.</param>
    /// <param name="noun">What the choices are, as in "There is no method 'x'".</param>
    /// <param name="remedy">Lists them.</param>
    /// <param name="choices">Each name, in lower case, with its value.</param>
    public static T Choice<T>(string word, string noun, string remedy, params (string Name, T Value)[] choices)
    {
        foreach (var (name, value) in choices)
            if (name.Equals(word, StringComparison.OrdinalIgnoreCase)) return value;
        throw new UsageException(
            UsageException.BadValue,
            $"There is no {noun} '{word}'. {Misspellings.Hint(word, choices.Select(choice => choice.Name))}{remedy}");
    }

    private static int? Whole(string name, string text, Action<string> refuse)
    {
        const NumberStyles Styles = NumberStyles.Integer | NumberStyles.AllowExponent;
        if (int.TryParse(text, Styles, CultureInfo.InvariantCulture, out int value)) return value;
        refuse($"{name} takes a whole number of up to 9 digits, not '{text}'.");
        return null;
    }
}
