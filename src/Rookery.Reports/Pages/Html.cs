using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Rookery.Reports;

/// <summary>Markup made from an interpolated string, in which every hole that is not itself markup is escaped.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder markup = new(literalLength + 16 * formattedCount);

    public static Html Empty => new(0, 0);

    public static Html Of(Html markup) => markup;

    /// <summary>Markup that is already safe: the style sheet, or a serialised picture.</summary>
    public static Html Trusted(string markup)
    {
        var html = Empty;
        html.AppendLiteral(markup);
        return html;
    }

    /// <summary>The text without the control characters and broken surrogates that XML forbids.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes()
        .Select(letter => (Rune.IsControl(letter) && letter.Value != '\n') || letter.Value is 0xFFFE or 0xFFFF
            ? " "
            : letter.ToString()));

    public void AppendLiteral(string literal) => markup.Append(literal);

    public void AppendFormatted(string text) => markup.Append(WebUtility.HtmlEncode(Printable(text)));

    public void AppendFormatted(int number) => markup.Append(Numbers.Whole(number));

    public void AppendFormatted(Html inner) => markup.Append(inner.markup);

    public void AppendFormatted(IEnumerable<Html> parts)
    {
        foreach (var part in parts) AppendFormatted(part);
    }

    public override string ToString() => markup.ToString();
}
