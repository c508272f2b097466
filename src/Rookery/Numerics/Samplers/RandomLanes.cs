using System.Runtime.CompilerServices;

namespace Rookery.Numerics;

/// <summary>Uniform and normal rows. Each lane has its own xoshiro128++ generator (Blackman and Vigna 2021).</summary>
internal static unsafe class RandomLanes<T> where T : struct, ILanes<T>
{
    private const float BelowOne = 1 - 1f / (1 << 24);

    /// <summary>Uniform strictly between -1 and 1. <paramref name="state"/> is four rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Signed(float* target, float* state)
    {
        for (int lane = 0; lane < Batch.Lanes; lane += T.Count)
        {
            float* words = state + lane;
            T first = T.Load(words), second = T.Load(words + Batch.Lanes);
            T third = T.Load(words + 2 * Batch.Lanes) ^ first, fourth = T.Load(words + 3 * Batch.Lanes);
            T sum = T.AddBits(first, fourth);
            T bits = T.AddBits(T.ShiftBitsLeft(sum, 7) | T.ShiftBitsRight(sum, 25), first);
            fourth ^= second;
            T.Store(words, first ^ fourth);
            T.Store(words + Batch.Lanes, second ^ third);
            T.Store(words + 2 * Batch.Lanes, third ^ T.ShiftBitsLeft(second, 9));
            T.Store(words + 3 * Batch.Lanes, T.ShiftBitsLeft(fourth, 11) | T.ShiftBitsRight(fourth, 21));
            T.Store(target + lane, T.Max(T.Min(T.BitsAsInteger(bits) * (1f / (1L << 31)), BelowOne), -BelowOne));
        }
    }

    /// <summary>
    /// The normal quantile of <c>(1 + signed) / 2</c>, by the inverse error function of Giles (2011), with a relative
    /// error below 5e-7. The 3e-8 beyond 5.4 SDs on each side is never drawn.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void NormalQuantile(float* target, float* signed)
    {
        const float Root2 = 1.4142135624f;
        for (int lane = 0; lane < Batch.Lanes; lane += T.Count)
        {
            T x = T.Load(signed + lane);
            T logarithm = LaneMath<T>.LogOfPositive((1f - x) * (1f + x));
            T w = -2.5f - logarithm;
            T factor =
                T.MultiplyAdd(T.MultiplyAdd(w, Root2 * 2.81022636e-08f, Root2 * 3.43273939e-07f), w, Root2 * -3.5233877e-06f);
            factor = T.MultiplyAdd(T.MultiplyAdd(factor, w, Root2 * -4.39150654e-06f), w, Root2 * 0.00021858087f);
            factor = T.MultiplyAdd(T.MultiplyAdd(factor, w, Root2 * -0.00125372503f), w, Root2 * -0.00417768164f);

            // The last rounding shows in the probabilities of the largest counts, so it is made once on any hardware.
            factor = T.ExactMultiplyAdd(T.MultiplyAdd(factor, w, Root2 * 0.246640727f), w, Root2 * 1.50140941f);
            if (T.Any(T.Less(logarithm, -5f)))
            {
                w = T.Sqrt(0f - logarithm) - 3f;
                T tail = T.MultiplyAdd(T.MultiplyAdd(w, -0.000200214257f, 0.000100950558f), w, 0.00134934322f);
                tail =
                    T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(tail, w, -0.00367342844f), w, 0.00573950773f), w, -0.0076224613f);
                tail = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(tail, w, 0.00943887047f), w, 1.00167406f), w, 2.83297682f);
                factor = T.IfLess(logarithm, -5f, tail * Root2, factor);
            }
            T.Store(target + lane, factor * x);
        }
    }
}
