using System.Runtime.CompilerServices;

namespace Rookery.Numerics;

/// <summary>Elementary functions of a row, each with a relative error below 4e-7. NaN stays NaN.</summary>
internal static unsafe class LaneMath<T> where T : struct, ILanes<T>
{
    private const float Ln2 = 0.6931472f;

    /// <summary>Gives 0 below -87, and stops growing at 88, so that it never overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Exp(float* target, float* source, float less = 0)
    {
        for (int lane = 0; lane < Batch.Lanes; lane += T.Count)
        {
            T x = T.Load(source + lane);
            T bounded = T.IfLess(88f, x, 88f, x);

            // Adding 1.5 * 2^23 rounds to a whole number, and leaves it in the low bits.
            T shifted = T.MultiplyAdd(bounded, 1 / Ln2, 12582912f);
            T twos = shifted - 12582912f;
            T rest = T.MultiplyAdd(twos, 2.12194440e-4f, T.MultiplyAdd(twos, -0.693359375f, bounded));
            T series = T.MultiplyAdd(T.MultiplyAdd(rest, 1f / 5040, 1f / 720), rest, 1f / 120);
            series = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(series, rest, 1f / 24), rest, 1f / 6), rest, 0.5f);
            T power = T.AddBits(T.ShiftBitsLeft(shifted, 23), 1f);
            T result = T.MultiplyAdd(power, T.MultiplyAdd(series * rest, rest, rest), power - less);
            T.Store(target + lane, T.IfLess(x, -87f, 0 - less, result));
        }
    }

    /// <summary><c>exp(x) - 1</c>, accurate near 0.</summary>
    public static void ExpM1(float* target, float* source) => Exp(target, source, less: 1);

    /// <summary>The natural logarithm. Numbers below 2e-38 count as 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Log(float* target, float* source)
    {
        for (int lane = 0; lane < Batch.Lanes; lane += T.Count)
        {
            T x = T.Load(source + lane);
            T.Store(target + lane, WithEdges(x, LogOfPositive(x)));
        }
    }

    /// <summary><c>log(1 + x)</c>, accurate near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void LogP1(float* target, float* source)
    {
        for (int lane = 0; lane < Batch.Lanes; lane += T.Count)
        {
            T x = T.Load(source + lane);
            T sum = x + 1f;
            T.Store(target + lane, WithEdges(sum, LogOfPositive(sum) + (x - (sum - 1f)) / sum));
        }
    }

    /// <summary>Splits off a power of two, leaving a number within a factor of root two of 1 for the series of artanh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogOfPositive(T x)
    {
        const uint RootHalf = 0x3f3504f3;
        T moved = T.AddBits(x, T.Bits(0x3f800000 - RootHalf));
        T twos = T.BitsAsInteger(T.ShiftBitsRight(moved, 23)) - 127f;
        T near = T.AddBits(moved & T.Bits(0x007fffff), T.Bits(RootHalf));
        T ratio = (near - 1f) / (near + 1f);
        T square = ratio * ratio;
        T series = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(square, 2f / 9, 2f / 7), square, 2f / 5), square, 2f / 3);
        return T.MultiplyAdd(twos, Ln2, T.MultiplyAdd(series * square, ratio, ratio + ratio));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T WithEdges(T x, T logarithm) =>
        T.IfLess(
            x, 2e-38f, T.IfLess(x, 0f, float.NaN, float.NegativeInfinity), T.IfLess(x, float.PositiveInfinity, logarithm, x));
}
