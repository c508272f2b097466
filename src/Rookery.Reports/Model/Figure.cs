namespace Rookery.Reports;

/// <summary>A grid of panels with one legend, which lists each distinct <see cref="Mark.Label"/>.</summary>
/// <param name="Name">The name of its files in <c>figures/</c>, without an extension. Never the user's text.</param>
/// <param name="Caption">What it shows. The page adds the figure's number.</param>
/// <param name="Panels">They reflow to the width of the page.</param>
internal sealed record Figure(string Name, string Caption, IReadOnlyList<Panel> Panels) : Block
{
    /// <summary>For readers who cannot see the figure; by default, what each panel's axes hold.</summary>
    public string? AltText { get; init; }

    /// <summary>The panels in a row, where the page is wide enough.</summary>
    public int Columns => Panels.Count switch { 1 => 1, 2 or 4 => 2, _ => 3 };

    /// <summary>The marks that share each label, which the legend draws on top of one another.</summary>
    public IEnumerable<IGrouping<string, Mark>> Legend => Panels.SelectMany(panel => panel.Marks)
        .Where(mark => mark.Label != "").DistinctBy(mark => (mark.Label, mark.GetType())).GroupBy(mark => mark.Label);
}

/// <summary>
/// One pair of axes. Its marks are drawn in order, and its limits take them all in unless an axis sets its own.
/// </summary>
internal sealed record Panel(string Title, Axis X, Axis Y, IReadOnlyList<Mark> Marks)
{
    /// <summary>A few words after the title, in a lighter type.</summary>
    public string Note { get; init; } = "";
}

internal enum AxisKind
{
    Number,

    /// <summary>Whole numbers with no thousands separator: years and ages.</summary>
    Whole,

    /// <summary>Shares, so that 0.25 reads 25%.</summary>
    Percent,

    /// <summary>Logarithmic. Values of zero and below are left out.</summary>
    Log,

    /// <summary>No ticks, as for a density.</summary>
    Bare,
}

internal sealed record Axis(string Label, AxisKind Kind = AxisKind.Number)
{
    public static Axis Year { get; } = new("", AxisKind.Whole);

    public static Axis Density { get; } = new("", AxisKind.Bare) { Min = 0 };

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>
    /// Names for the positions 0, 1, 2 and so on. On the vertical axis, which suits long names, 0 is at the top.
    /// </summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public static Axis FromZero(string label) => new(label) { Min = 0 };
}
