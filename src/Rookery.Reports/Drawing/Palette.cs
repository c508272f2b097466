using ScottPlot;

namespace Rookery.Reports;

/// <summary>How inks, strokes and symbols are drawn, in panels and legends alike.</summary>
internal static class Palette
{
    public static Color Text { get; } = Color.FromHex("#1f2933");

    public static Color Faint { get; } = Color.FromHex("#52606d");

    public static Color Frame { get; } = Color.FromHex("#9aa5b1");

    public static Color Grid { get; } = Color.FromHex("#e9ecef");

    public static Color Of(Ink ink) => Color.FromHex(ink switch
    {
        Ink.Blue => "#0072b2",
        Ink.Vermilion => "#d55e00",
        Ink.Green => "#009e73",
        Ink.Purple => "#cc79a7",
        Ink.Orange => "#e69f00",
        Ink.Sky => "#56b4e9",
        Ink.Black => "#111111",
        _ => "#7b8794",
    });

    public static LinePattern Of(Stroke stroke) => stroke switch
    {
        Stroke.Solid => LinePattern.Solid,
        Stroke.Dashed => new([6, 4], 0, "dashed"),
        _ => new([2, 3], 0, "dotted"),
    };

    public static MarkerShape Of(Symbol symbol) => symbol switch
    {
        Symbol.Circle => MarkerShape.FilledCircle,
        Symbol.Square => MarkerShape.FilledSquare,
        Symbol.Diamond => MarkerShape.FilledDiamond,
        Symbol.Triangle => MarkerShape.FilledTriangleUp,
        _ => MarkerShape.OpenCircle,
    };
}
