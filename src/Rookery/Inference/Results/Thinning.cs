using System.Runtime.CompilerServices;

namespace Rookery.Inference;

/// <summary>Chooses the draws whose states a saved fit keeps: evenly spaced, so every replicate keeps its share.</summary>
internal static class Thinning
{
    public const int MostDraws = 10_000;

    /// <summary>A fit's checks, tables and advice all ask for the same choice.</summary>
    private static readonly ConditionalWeakTable<Draws, Draws> Chosen = [];

    public static int[] Kept(int count)
    {
        var kept = new int[Math.Min(count, MostDraws)];
        for (int draw = 0; draw < kept.Length; draw++) kept[draw] = (int)((2L * draw + 1) * count / (2 * kept.Length));
        return kept;
    }

    /// <summary>The posterior as it would be if it were saved and opened again.</summary>
    public static Posterior AsSaved(Posterior posterior) =>
        posterior.Draws.Count <= MostDraws ? posterior : posterior with { Draws = Chosen.GetValue(posterior.Draws, Thin) };

    private static Draws Thin(Draws draws)
    {
        int[] kept = Kept(draws.Count);
        return new(
            draws.Layout,
            Pick(draws.Replicate, kept),
            Array.ConvertAll(draws.Parameters, column => Pick(column, kept)),
            Pick(draws.LogLikelihood, kept),
            Array.ConvertAll(draws.States, column => Pick(column, kept)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Pick<T>(T[] column, int[] kept)
    {
        var picked = GC.AllocateUninitializedArray<T>(kept.Length);
        for (int draw = 0; draw < kept.Length; draw++) picked[draw] = column[kept[draw]];
        return picked;
    }
}
