using System.CommandLine;
using System.CommandLine.Parsing;

namespace Rookery.Cli;

/// <summary>Finds the commands and flags that do not exist, and names the nearest that do.</summary>
internal static class Misspellings
{
    /// <summary>The hyphen, and what a word processor makes of one or two.</summary>
    private static readonly char[] Dashes = ['-', '\u2010', '\u2011', '\u2013', '\u2014', '\u2212'];

    /// <summary>Refuses a line that has one. The parser alone would take a misspelt flag for a path where it can.</summary>
    public static void Refuse(ParseResult line, IReadOnlyList<string> args)
    {
        var command = line.CommandResult.Command;
        bool atRoot = line.CommandResult == line.RootCommandResult;
        if (atRoot && line.UnmatchedTokens is [string first, ..] && !LooksLikeFlag(first))
        {
            var names = command.Subcommands.Select(known => known.Name).Concat(["--help", "--version"]);
            throw new UsageException(
                UsageException.BadCommand, $"There is no command {Quoted(first)}. {Hint(first, names)}See 'rookery --help'.");
        }

        string[] flags =
        [
            .. command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)).Append("--help")
                .Where(flag => flag.StartsWith("--", StringComparison.Ordinal)).Distinct(),
        ];
        string whole = atRoot ? "rookery" : $"rookery {command.Name}";
        string[] problems = [.. Strays(line, args, flags).Select(word => Problem(word.Split('=')[0], whole, flags))];
        if (problems.Length > 0) throw new UsageException(UsageException.BadCommand, problems);
    }

    /// <summary>"Did you mean ...? ", or nothing if no name is near.</summary>
    public static string Hint(string word, IEnumerable<string> names) =>
        Spelling.Nearest(word, names) is { } nearest ? $"Did you mean {nearest}? " : "";

    /// <summary>The words that were meant as flags, and were not read as flags. After <c>--</c>, none was.</summary>
    private static IEnumerable<string> Strays(ParseResult line, IReadOnlyList<string> args, string[] flags)
    {
        var results = line.CommandResult.Children.ToList();
        var paths = results.OfType<ArgumentResult>().SelectMany(result => result.Tokens).Select(token => token.Value);

        // A flag whose value was left out takes the next word, as in: --out --overwrit
        var values = results.OfType<OptionResult>().SelectMany(result => result.Tokens).Select(token => token.Value)
            .Where(value => value.StartsWith("--", StringComparison.Ordinal) && Spelling.Nearest(value, flags) is not null);
        var suspects = paths.Concat(values).Where(word => !Path.Exists(word)).Concat(line.UnmatchedTokens);
        return args.TakeWhile(word => word != "--").Where(LooksLikeFlag).Intersect(suspects);
    }

    private static bool LooksLikeFlag(string word) =>
        word.TrimStart(Dashes) is [char first, ..] rest && rest.Length < word.Length && char.IsLetter(first);

    private static string Quoted(string word) => $"\"{(word.Length > 60 ? word[..57] + "..." : word)}\"";

    private static string Problem(string word, string command, string[] flags)
    {
        if (flags.Contains(word))
            return $"{word} is in the wrong place. Put it after '{command}'. See '{command} --help'.";
        string typed = word[..^word.TrimStart(Dashes).Length].All(dash => dash == '-') ? "" : "A flag starts with two hyphens. ";
        return $"'{command}' has no flag {Quoted(word)}. {typed}{Hint(word, flags)}See '{command} --help'.";
    }
}
