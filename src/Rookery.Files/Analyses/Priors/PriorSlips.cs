using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>Finds what a prior was meant to be, if its numbers have decimal commas or thousands separators.</summary>
internal static partial class PriorSlips
{
    /// <summary>The refusal that gives the prior as it should be; null if no such change makes it one.</summary>
    public static InputException? Explain(string text, Func<string, bool> isPrior)
    {
        string plain = text.Replace(';', ',');
        string thousands = Thousands().Replace(text, "").Replace(';', ',');
        string decimals = DecimalComma().Replace(text, ".").Replace(';', ',');
        bool byThousands = thousands != plain && isPrior(thousands), byDecimals = decimals != plain && isPrior(decimals);
        if (!byThousands && !byDecimals)
            return plain != text && isPrior(plain)
                ? PriorParser.Refuse("Its numbers are separated by semicolons.", $"Write: \"{plain}\"") : null;
        return PriorParser.Refuse("Numbers take a decimal point and no thousands separator, since commas separate them.",
            TomlSlips.Write($"\"{(byThousands ? thousands : decimals)}\"", $"\"{(byDecimals ? decimals : thousands)}\""));
    }

    [GeneratedRegex(@"(?<=(?<![0-9.])[1-9][0-9]{0,2}([,'’\s][0-9]{3})*)[,'’\s](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex Thousands();

    [GeneratedRegex("(?<=[0-9]),(?=[0-9])")]
    private static partial Regex DecimalComma();
}
