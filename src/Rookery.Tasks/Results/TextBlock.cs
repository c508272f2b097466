namespace Rookery;

/// <summary>A line or a table of a printout. It holds users' text as it is, so escape it as the place of showing needs.</summary>
public sealed class TextBlock
{
    internal TextBlock(string text, IReadOnlyList<string> columns, IReadOnlyList<IReadOnlyList<string>> rows) =>
        (Text, Columns, Rows) = (text, columns, rows);

    /// <summary>The line; empty for a blank line, and for a table.</summary>
    public string Text { get; }

    /// <summary>The headings of a table; empty for a line.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The cells of a table, row by row, rounded for reading.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; }
}

/// <summary>Collects the blocks of a printout.</summary>
internal sealed class Printout
{
    private readonly List<TextBlock> blocks = [];

    public IReadOnlyList<TextBlock> Blocks => blocks;

    public Printout Line(string text = "") => Lines([text]);

    public Printout Lines(IEnumerable<string> lines)
    {
        blocks.AddRange(lines.Select(line => new TextBlock(line, [], [])));
        return this;
    }

    public Printout Table(IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<string>> rows)
    {
        blocks.Add(new("", columns, [.. rows]));
        return this;
    }

    public Printout WhereResultsAre(string? folder) => folder is null ? this : Line($"Results are in {folder}.");
}
