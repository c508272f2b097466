namespace Rookery.Files;

/// <summary>What can be doubted about a valid analysis before it is fitted.</summary>
internal static class AnalysisDoubts
{
    public static IEnumerable<Warning> Of(Analysis analysis) =>
    [
        .. LikelySlips.Of(analysis), .. DataSpans.Forecasts(analysis), .. DataSpans.Multipliers(analysis),
        .. Equilibrium.Doubts(analysis),
    ];
}
