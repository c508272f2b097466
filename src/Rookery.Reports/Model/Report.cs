using Rookery.Files;

namespace Rookery.Reports;

/// <summary>A page for a committee. All of its text is plain text, and is escaped when written.</summary>
/// <param name="Title">The heading of the page.</param>
/// <param name="Lead">The answer, in a sentence or two.</param>
internal sealed record Report(string Title, string Lead)
{
    /// <summary>What kind of report this is, printed above the title.</summary>
    public string Kind { get; init; } = "";

    /// <summary>Whether the data are simulated. The page and every figure then say so.</summary>
    public bool Simulated { get; init; }

    /// <summary>Whether the method is the Gaussian approximation. The page and every figure then say so.</summary>
    public bool Approximate { get; init; }

    /// <summary>What a reader must know before using the answer, printed directly below it.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public IReadOnlyList<Section> Sections { get; init; } = [];

    public IEnumerable<Figure> Figures => Sections.SelectMany(section => section.Blocks).OfType<Figure>();

    /// <summary>The words that mark each figure, so that one pasted elsewhere keeps them; empty for most reports.</summary>
    public string Stamp => (Warnings.ForbidUse(), Basis) switch
    {
        (false, _) => Basis,
        (true, "") => "Do not use",
        _ => $"Do not use. {Basis}",
    };

    private string Basis => (Simulated, Approximate) switch
    {
        (true, true) => "Simulated data, approximate method",
        (true, false) => "Simulated data",
        (false, true) => "Approximate method",
        _ => "",
    };
}

/// <summary>
/// A part of a report. Null blocks, and figures or tables with nothing in them, are left out; so is an empty section.
/// </summary>
internal sealed class Section(string heading, params IEnumerable<Block?> blocks)
{
    public string Heading => heading;

    public IReadOnlyList<Block> Blocks { get; } =
        [.. blocks.OfType<Block>()
            .Where(block => block is not (Figure { Panels: [] } or TextTable { Rows: [] } or Bullets { Items: [] }))];
}

internal abstract record Block;

internal sealed record Paragraph(string Text) : Block;

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

/// <summary>Text to be copied as it stands, such as lines for an analysis file.</summary>
internal sealed record Listing(string Text) : Block;

/// <summary>A table of text. Columns of numbers are found and set to the right; <see cref="Numbers"/> formats them.</summary>
internal sealed record TextTable(string Caption, IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    /// <summary>Whether the table is for look-up: closed until the reader opens it, and printed only if open.</summary>
    public bool Folded { get; init; }

    /// <summary>A table of results as it stands, with its fractional numbers to four significant figures.</summary>
    public static TextTable Of(string caption, ResultTable table) =>
        new(caption, [.. table.Columns.Select(name => name.Replace('_', ' '))],
            [.. table.Rows.Select(row => row.Select(Cell).ToArray())]);

    public static string Cell(object? value) => value switch
    {
        double number =>
            Math.Abs(number) >= 1000 || double.IsInteger(number) ? Numbers.Fixed(number, 0) : Numbers.Significant(number, 4),
        float number => Cell((double)number),
        bool flag => flag ? "yes" : "no",
        _ => value as string ?? ResultTable.Cell(value),
    };
}
