using System.Runtime.CompilerServices;
using Rookery.Inference;

namespace Rookery.Files;

/// <summary>Chooses the draws whose states a fit folder keeps: evenly spaced, so every replicate keeps its share.</summary>
internal static class Thinning
{
    public const int MostDraws = 10_000;

    public static int[] Kept(int count)
    {
        var kept = new int[Math.Min(count, MostDraws)];
        for (int draw = 0; draw < kept.Length; draw++) kept[draw] = (int)((2L * draw + 1) * count / (2 * kept.Length));
        return kept;
    }

    /// <summary>The posterior as <see cref="FitFolder.Read"/> would return it.</summary>
    public static Posterior AsSaved(Posterior posterior)
    {
        var draws = posterior.Draws;
        int[] kept = Kept(draws.Count);
        var thinned = new Draws(
            draws.Layout,
            Pick(draws.Replicate, kept),
            [.. draws.Parameters.Select(column => Pick(column, kept))],
            Pick(draws.LogLikelihood, kept),
            [.. draws.States.Select(column => Pick(column, kept))]);
        return posterior with { Draws = thinned };
    }

    /// <summary>The kept values of a column: the column itself if they are all kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T[] Pick<T>(T[] column, int[] kept, T[]? buffer = null)
    {
        if (kept.Length == column.Length) return column;
        buffer ??= new T[kept.Length];
        for (int draw = 0; draw < kept.Length; draw++) buffer[draw] = column[kept[draw]];
        return buffer;
    }
}
