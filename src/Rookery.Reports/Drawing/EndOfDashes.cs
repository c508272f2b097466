using ScottPlot;

namespace Rookery.Reports;

/// <summary>
/// Draws nothing. The library has one paint for a whole plot and leaves a line's dashes on it, where they would reach the
/// next filled shape; this takes them off.
/// </summary>
internal sealed class EndOfDashes : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp) => rp.Paint.SKPathEffect = null!;
}
