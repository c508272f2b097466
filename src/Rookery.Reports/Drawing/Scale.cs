namespace Rookery.Reports;

/// <summary>The limits and ticks of an axis, in the units that are drawn: logarithms on a logarithmic axis.</summary>
internal sealed class Scale
{
    private readonly Axis axis;

    /// <param name="axis">What was asked for.</param>
    /// <param name="values">Every value that the axis should take in.</param>
    /// <param name="pixels">Its length.</param>
    /// <param name="upright">Whether it is the vertical axis.</param>
    public Scale(Axis axis, IEnumerable<double> values, float pixels, bool upright)
    {
        this.axis = axis;
        if (axis.Categories is { } names)
        {
            double end = Math.Max(names.Count, 1) - 0.4;
            (Start, End) = upright ? (end, -0.6) : (-0.6, end);
            float room = upright ? 0.45f * PanelPlot.PhoneWidth : pixels / Math.Max(names.Count, 1);
            Ticks = [.. names.Select((name, index) => ((double)index, Typefaces.Shorten(name, room, Typefaces.Regular)))];
            return;
        }
        (Start, End) = Limits([.. values.Select(Place).Where(double.IsFinite)]);
        Ticks = axis.Kind == AxisKind.Bare ? [] : Candidates().First(ticks => ticks.Length <= 2 || Fits(ticks));

        bool Fits((double At, string Text)[] ticks)
        {
            double gap = ticks.Zip(ticks.Skip(1), (one, next) => next.At - one.At).Min() / (End - Start) * pixels;
            return gap >= (upright ? 27 : Math.Max(pixels / 12, 14 + ticks.Max(tick => Typefaces.Width(tick.Text))));
        }
    }

    public double Start { get; }

    public double End { get; }

    public (double At, string Text)[] Ticks { get; }

    public double Place(double value) => axis.Kind == AxisKind.Log ? Math.Log10(value) : value;

    private (double, double) Limits(double[] values)
    {
        double? Given(double? limit) => limit is double value && double.IsFinite(Place(value)) ? Place(value) : null;
        double? min = Given(axis.Min), max = Given(axis.Max);
        double low = min ?? values.DefaultIfEmpty(0).Min(), high = max ?? values.DefaultIfEmpty(1).Max();
        if (high - low > 1e-9 * Math.Abs(high) && high > low)
            return (min ?? low - 0.04 * (high - low), max ?? high + 0.04 * (high - low));
        double room = axis.Kind == AxisKind.Whole || low == 0 ? 1 : 0.1 * Math.Abs(low);
        return (min ?? low - room, Math.Max(low, high) + room);
    }

    /// <summary>Sets of round ticks, from the densest.</summary>
    private IEnumerable<(double At, string Text)[]> Candidates()
    {
        if (axis.Kind == AxisKind.Log && End - Start > 0.8)
        {
            yield return Decades(1, [1, 2, 5]);
            for (int stride = 1; ; stride++) yield return Decades(stride, [1]);
        }
        var (low, high) = axis.Kind == AxisKind.Log ? (Math.Pow(10, Start), Math.Pow(10, End)) : (Start, End);
        int power = (int)Math.Floor(Math.Log10((high - low) / 12));
        for (power = axis.Kind == AxisKind.Whole ? Math.Max(power, 0) : power; ; power++)
        {
            foreach (int multiple in (int[])[1, 2, 5])
            {
                double step = multiple * Math.Pow(10, power), first = Math.Ceiling(low / step - 1e-9);
                int count = (int)(Math.Floor(high / step + 1e-9) - first) + 1;
                yield return [.. Enumerable.Range(0, count).Select(tick => (first + tick) * step)
                    .Select(at => (Place(at), Text(at, power)))];
            }
        }
    }

    private (double At, string Text)[] Decades(int stride, int[] multiples) =>
    [
        .. from power in Enumerable.Range((int)Math.Floor(Start), (int)(End - Start) + 2)
           where power % stride == 0
           from multiple in multiples
           let value = multiple * Math.Pow(10, power)
           where Place(value) >= Start && Place(value) <= End
           select (Place(value), Text(value, power)),
    ];

    private string Text(double value, int power) => axis.Kind switch
    {
        AxisKind.Whole => Numbers.Whole((long)Math.Round(value)),
        AxisKind.Percent => Numbers.Percent(value, Math.Max(-power - 2, 0)),
        _ when power is < -6 or > 8 && value != 0 => value.ToString("0.###e0", System.Globalization.CultureInfo.InvariantCulture),
        _ => Numbers.Fixed(value, Math.Max(-power, 0)),
    };
}
