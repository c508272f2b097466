using System.Runtime.CompilerServices;

namespace Rookery.Numerics;

/// <summary>Inverts binomials and Poissons of small variance, by summing their exact probabilities from zero upwards.</summary>
internal static unsafe class SmallCounts<T> where T : struct, ILanes<T>
{
    public const int ScratchRows = 4;

    /// <summary>Lanes with at least this variance are left as they are.</summary>
    public const float Variance = 12;

    private const int Lanes = Batch.Lanes;

    /// <summary>Adds the draws to <paramref name="counts"/>. A probability is at most a half, and is 0 for a Poisson.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Draw(float* counts, float* means, float* probabilities, float* signed, float* scratch)
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            T mean = T.Load(means + lane), p = T.Load(probabilities + lane), q = 1f - p, inverse = 1f / q;

            // The log chance of none is mean * log(1 - p) / p, and log(1 - p) is -2 artanh(p / (2 - p)).
            T scale = 1f / (2f - p), square = p * scale * (p * scale);
            T series = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(square, 2f / 15, 2f / 13), square, 2f / 11), square, 2f / 9);
            series = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(series, square, 2f / 7), square, 2f / 5), square, 2f / 3);
            T.Store(scratch + lane, (0f - mean) * scale * T.MultiplyAdd(series, square, 2f));
            T.Store(scratch + Lanes + lane, (mean + p) * inverse);
            T.Store(scratch + 2 * Lanes + lane, (0f - p) * inverse);
            T uniform = T.MultiplyAdd(T.Load(signed + lane), 0.5f, 0.5f);
            T.Store(scratch + 3 * Lanes + lane, T.IfLess(mean * q, Variance, uniform, -1f));
        }
        LaneMath<T>.Exp(scratch, scratch);

        // The end of the loop cannot be predicted and costs as much as several steps. So four vectors share it, two steps a turn.
        for (int i = 0; i < Lanes; i += 4 * T.Count)
        {
            int j = i + T.Count, k = j + T.Count, l = k + T.Count;
            Walk first = new(scratch + i), second = new(scratch + j), third = new(scratch + k), fourth = new(scratch + l);
            for (float next = 1; ; next += 2)
            {
                T odd = next, even = next + 1, overOdd = 1 / next, overEven = 1 / (next + 1);
                first.TwoSteps(scratch + i, odd, even, overOdd, overEven);
                second.TwoSteps(scratch + j, odd, even, overOdd, overEven);
                third.TwoSteps(scratch + k, odd, even, overOdd, overEven);
                fourth.TwoSteps(scratch + l, odd, even, overOdd, overEven);
                T most = T.Max(T.Max(first.Count, second.Count), T.Max(third.Count, fourth.Count));
                if (!T.Any(T.Less(odd, most))) break;
            }
            T.Store(counts + i, T.Load(counts + i) + first.Count);
            T.Store(counts + j, T.Load(counts + j) + second.Count);
            T.Store(counts + k, T.Load(counts + k) + third.Count);
            T.Store(counts + l, T.Load(counts + l) + fourth.Count);
        }
    }

    /// <summary>Reads four rows: the chance of none, two that give each chance from the one before, and the uniform.</summary>
    private struct Walk
    {
        public T Count;
        private T chance, sum;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Walk(float* rows)
        {
            Count = 0f;
            chance = sum = T.Load(rows);
        }

        /// <summary>
        /// Goes on to two counts, given with their reciprocals, in the lanes whose sum is below their uniform. Rounding can
        /// leave the whole sum a millionth short of 1, so a lane also stops when its sum stops growing.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void TwoSteps(float* rows, T odd, T even, T overOdd, T overEven)
        {
            T slope = T.Load(rows + Lanes), offset = T.Load(rows + 2 * Lanes), uniform = T.Load(rows + 3 * Lanes);
            chance *= T.MultiplyAdd(slope, overOdd, offset);
            T between = sum + chance;
            Count = T.IfLess(sum, T.Min(uniform, between), odd, Count);
            chance *= T.MultiplyAdd(slope, overEven, offset);
            sum = between + chance;
            Count = T.IfLess(between, T.Min(uniform, sum), even, Count);
        }
    }
}
