namespace Rookery;

/// <summary>Puts users' text into a script so that the shell reads it as one word, and as nothing else.</summary>
internal static class Bash
{
    public static string Words(IEnumerable<string> words) => string.Join(' ', words.Select(Word));

    /// <summary>Line ends are spelled out: sbatch refuses a script with CRLF, and reads #SBATCH at a line's start.</summary>
    public static string Word(string text) =>
        text.Length > 0 && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./".Contains(letter))
            ? text
            : $"'{string.Concat(text.Select(Quoted))}'";

    private static string Quoted(char letter) => letter switch
    {
        '\'' => @"'\''",
        < ' ' or '\x7f' => $@"'$'\x{(int)letter:x2}''",
        _ => letter.ToString(),
    };
}
