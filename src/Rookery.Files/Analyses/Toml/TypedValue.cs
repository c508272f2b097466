using System.Globalization;
using System.Text.RegularExpressions;

namespace Rookery.Files;

/// <summary>A number or a flag as people type it, where TOML spells it another way.</summary>
/// <param name="Cause">What is wrong with it, as a sentence.</param>
/// <param name="Readings">Its TOML; or both readings of one such as 20,000, that with a thousands separator first.</param>
internal sealed partial record TypedValue(string Cause, params string[] Readings)
{
    /// <summary>Null if the text is neither a number nor a flag.</summary>
    public static TypedValue? Read(string text, string key)
    {
        string word = text.ToLowerInvariant();
        if (word is "true" or "t" or "yes" or "on" or "false" or "f" or "no" or "off")
        {
            return new($"{text} is not how TOML says true or false: it uses those words, in small letters.",
                word is "true" or "t" or "yes" or "on" ? "true" : "false");
        }
        string plain = new Cell(WithPlainSigns(text is [.., >= '0' and <= '9', 'L'] ? text[..^1] : text)).Text;
        var numeral = Numeral.Parse(plain);
        double?[] values = plain.Contains(',')
            ? [numeral.WithPoint, numeral.WithComma] : [numeral.WithPoint ?? numeral.WithComma];
        int power = numeral.IsPercent && key.EndsWith("percentile", StringComparison.Ordinal) ? 2 : 0;
        string[] readings = [.. values.OfType<double>().Distinct()
            .Select(value => Numeral.Shift(value, power).ToString("R", CultureInfo.InvariantCulture))];
        if (readings.Length == 0) return null;
        string fault = readings.Length > 1 ? "has a comma, which may separate thousands or be a decimal mark"
            : numeral.IsPercent ? "has a percent sign, which a number cannot have"
            : plain.Contains(',') && numeral.WithPoint is null ? "has a decimal comma, where a point is needed"
            : Grouped().IsMatch(plain) ? "has a thousands separator, which a number cannot have"
            : WithPlainSigns(text) != text ? "has a dash or a long minus, where the keyboard's - is needed"
            : text[^1] == 'L' ? "ends in R's L, which is not used here"
            : "is not a number as TOML writes it, with plain digits on each side of a point and no zeros in front";
        return new($"{text} {fault}.", readings);
    }

    /// <summary>Word processors and PDFs put their own signs for minus and times. Each character keeps its place.</summary>
    public static string WithPlainSigns(string text) => string.Concat(text.Select(letter => letter switch
    {
        '−' or '–' or '—' or '‐' or '‑' or '‒' => '-',
        '×' or '∗' => '*',
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        _ => letter,
    }));

    /// <summary>
    /// Warns of a number of animals such as 20.000, which is twenty here and twenty thousand in much of Europe.
    /// </summary>
    public static void WarnOfPoint(Setting setting, Findings findings)
    {
        if (PointBeforeThousands().Match(setting.Written ?? setting.Text ?? "") is not { Success: true, Value: string number })
            return;
        findings.Warnings.Add(Warning.Check("point-in-count", setting.Key,
            $"{number} is read as {double.Parse(number, CultureInfo.InvariantCulture)}, since its point is a decimal point.",
            $"If it separates thousands, write {number.Replace(".", "", StringComparison.Ordinal)}."));
    }

    [GeneratedRegex("[0-9][,.' ’][0-9]{3}([^0-9]|$)(?<!^[-+]?[0-9]*\\.[0-9]{3})")]
    private static partial Regex Grouped();

    /// <summary>The whole value, or an argument that is in animals.</summary>
    [GeneratedRegex(@"(?<=^|(mean|median|scale|lower|upper|95|min|max)\s*=\s*|(uniform|\bnormal)\(\s*)"
        + @"[1-9][0-9]{0,2}\.[0-9]{3}(?=$|\s*[,)])")]
    private static partial Regex PointBeforeThousands();
}
