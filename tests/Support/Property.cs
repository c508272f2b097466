using CsCheck;

namespace Rookery.Testing;

internal static class Property
{
    /// <summary>
    /// Checks a property on the same cases every time. CsCheck's own <c>seed</c> fixes only the first case, so each is given one.
    /// </summary>
    public static void ForAll<T>(this Gen<T> generator, Action<T> check, int cases = 100)
    {
        for (ulong index = 1; index <= (ulong)cases; index++)
            generator.Sample(check, seed: new PCG(1, index * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
    }

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> generator, Action<T1, T2> check, int cases = 100) =>
        generator.ForAll(pair => check(pair.Item1, pair.Item2), cases);

    public static void ForAll<T1, T2, T3>(this Gen<(T1, T2, T3)> generator, Action<T1, T2, T3> check, int cases = 100) =>
        generator.ForAll(all => check(all.Item1, all.Item2, all.Item3), cases);

    public static void ForAll<T1, T2, T3, T4>(this Gen<(T1, T2, T3, T4)> generator, Action<T1, T2, T3, T4> check, int cases) =>
        generator.ForAll(all => check(all.Item1, all.Item2, all.Item3, all.Item4), cases);
}
