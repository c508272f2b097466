namespace Rookery.Reports;

/// <summary>The colours of Okabe and Ito (2008), which colour-blind readers can tell apart, and a grey.</summary>
internal enum Ink { Blue, Vermilion, Green, Purple, Orange, Sky, Black, Grey }

internal enum Stroke { Solid, Dashed, Dotted }

internal enum Symbol { Circle, Square, Diamond, Triangle, OpenCircle }

/// <summary>Something drawn in a panel. Values that are not finite are left out, and break a line.</summary>
internal abstract record Mark
{
    /// <summary>Its entry in the legend; none if empty.</summary>
    public string Label { get; init; } = "";

    public Ink Ink { get; init; }

    /// <summary>The colour for one of several series.</summary>
    public static Ink InkOf(int series) => (Ink)(series % 7);

    /// <summary>The stroke for one of several series, so that they differ in grey print too.</summary>
    public static Stroke StrokeOf(int series) => (Stroke)(series % 3);
}

internal sealed record Line(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Mark
{
    public Stroke Stroke { get; init; }
}

/// <summary>A pale area between two curves.</summary>
internal sealed record Band(IReadOnlyList<double> X, IReadOnlyList<double> Lower, IReadOnlyList<double> Upper) : Mark;

/// <summary>Points, with error bars if they have limits.</summary>
internal sealed record Points(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Mark
{
    public IReadOnlyList<double>? Lower { get; init; }

    public IReadOnlyList<double>? Upper { get; init; }

    /// <summary>Whether the limits are of X.</summary>
    public bool Horizontal { get; init; }

    public Symbol Symbol { get; init; }
}

/// <summary>A cloud of small, faint points. A few hundred are enough.</summary>
internal sealed record Scatter(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Mark;

/// <summary>Upright bars centred on X, from zero or, to stack them, from <see cref="Bottoms"/>.</summary>
internal sealed record Bars(IReadOnlyList<double> X, IReadOnlyList<double> Tops, double Width = 0.8) : Mark
{
    public IReadOnlyList<double>? Bottoms { get; init; }

    /// <summary>Whether the bars are pale, so that lines show over them.</summary>
    public bool Pale { get; init; }

    /// <summary>A histogram on the scale of a density. The outermost thousandth at each end counts but is not drawn.</summary>
    public static Bars Histogram(IReadOnlyList<double> values, int bins = 30)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        if (sorted.Length == 0) return new([], []);
        double low = sorted[sorted.Length / 1000], high = sorted[^(1 + sorted.Length / 1000)];
        double width = high > low ? (high - low) / bins : Math.Max(Math.Abs(low), 1) / 1000;
        // Bins that held unequal numbers of whole values would draw a comb.
        if (sorted.All(double.IsInteger)) (low, width) = (low - 0.5, Math.Ceiling((high - low + 1) / bins));
        double[] density = new double[Math.Clamp((int)Math.Ceiling((high - low) / width), 1, bins)];
        foreach (double value in sorted.Where(value => value >= low && value <= high))
            density[Math.Min((int)((value - low) / width), density.Length - 1)] += 1 / (width * sorted.Length);
        return new([.. density.Select((_, bin) => low + (bin + 0.5) * width)], density, width) { Pale = true };
    }
}

/// <summary>A reference line right across the panel; dashed and grey unless set otherwise.</summary>
internal sealed record Rule : Mark
{
    private Rule(double at, bool upright) => (At, Upright, Ink) = (at, upright, Ink.Grey);

    public double At { get; }

    public bool Upright { get; }

    public Stroke Stroke { get; init; } = Stroke.Dashed;

    public static Rule AtX(double x) => new(x, upright: true);

    public static Rule AtY(double y) => new(y, upright: false);
}

/// <summary>Small words centred on points, such as sample sizes.</summary>
internal sealed record Labels(IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<string> Texts) : Mark;
