namespace Rookery.Benchmarks;

internal static class Medians
{
    /// <summary>The median run by some measure. Of an even number, the larger of the middle two.</summary>
    public static T Middle<T>(this T[] runs, Func<T, double> key) => runs.OrderBy(key).ElementAt(runs.Length / 2);
}
