using System.Runtime.CompilerServices;

namespace Rookery.Numerics;

/// <summary>
/// Binomial and Poisson rows by inversion, one uniform a draw, so that scenarios on one seed share their random numbers.
/// Small variances sum the exact probabilities; the others use the normal-quantile expansion of Giles and Beentjes (2024).
/// The total-variation error is stated in docs/methods.md.
/// </summary>
internal static unsafe class CountSampler<T> where T : struct, ILanes<T>
{
    public const int ScratchRows = 4 + SmallCounts<T>.ScratchRows;

    private const float SmallVariance = SmallCounts<T>.Variance;
    private const int Lanes = Batch.Lanes;

    /// <summary>Takes a probability and its complement, so that whichever is small keeps its digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Binomial(float* target, float* trials, float* success, float* failure, float* signed, float* scratch)
    {
        // The rarer outcome is the one that is counted.
        float* mean = scratch, remainder = scratch + Lanes, rare = scratch + 2 * Lanes, count = scratch + 3 * Lanes;
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            T p = T.Load(success + lane), q = T.Load(failure + lane), n = T.Load(trials + lane), x = T.Load(signed + lane);
            T rarer = T.IfLess(q, p, q, p), product = n * rarer;
            T.Store(rare + lane, rarer);
            T.Store(mean + lane, product);
            T.Store(remainder + lane, T.ExactMultiplyAdd(n, rarer, 0f - product));
            T.Store(signed + lane, T.IfLess(q, p, 0f - x, x));
        }
        Invert(signed, scratch);
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            T n = T.Load(trials + lane), rarer = T.Min(n, T.Load(count + lane));
            T.Store(target + lane, T.IfLess(T.Load(failure + lane), T.Load(success + lane), n - rarer, rarer));
        }
    }

    public static void Poisson(float* target, float* mean, float* signed, float* scratch)
    {
        new Span<float>(mean, Lanes).CopyTo(new(scratch, Lanes));
        new Span<float>(scratch + Lanes, 2 * Lanes).Clear();
        Invert(signed, scratch);
        new Span<float>(scratch + 3 * Lanes, Lanes).CopyTo(new(target, Lanes));
    }

    /// <summary>From the rows mean, its rounding remainder and probability (0 for a Poisson), fills the row of counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Invert(float* signed, float* scratch)
    {
        float* means = scratch, remainder = scratch + Lanes, rare = scratch + 2 * Lanes, count = scratch + 3 * Lanes;
        RandomLanes<T>.NormalQuantile(count, signed);
        T small = 0f;
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            T mean = T.Load(means + lane), p = T.Load(rare + lane), z = T.Load(count + lane);
            T q = 1f - p, pq = p * q, skew = q - p, variance = mean * q, square = z * z;
            T sd = T.Sqrt(variance), inverse = 1f / sd;
            T first = T.MultiplyAdd(skew * square, 1f / 6, T.MultiplyAdd(p, 1f / 3, 1f / 3));
            T second = z * T.MultiplyAdd(T.MultiplyAdd(pq, -2f / 72, -1f / 72), square, T.MultiplyAdd(pq, 14f / 72, -2f / 72));
            T third = skew * (pq + 2f) * T.MultiplyAdd(T.MultiplyAdd(square, 3f / 1620, 7f / 1620), square, -16f / 1620);

            // The whole part of the mean is added last: a float of a million has no room for the fraction.
            T whole = T.Floor(mean);
            T fraction =
                T.MultiplyAdd(T.MultiplyAdd(third, inverse, second), inverse, first + (mean - whole + T.Load(remainder + lane)));
            T drawn = T.Max(0f, whole + T.Floor(T.MultiplyAdd(sd, z, fraction)));
            T.Store(count + lane, T.IfLess(variance, SmallVariance, 0f, drawn));
            small |= T.Less(variance, SmallVariance) & T.Less(0f, variance);
        }
        if (T.Any(small)) SmallCounts<T>.Draw(count, means, rare, signed, scratch + 4 * Lanes);
    }
}
