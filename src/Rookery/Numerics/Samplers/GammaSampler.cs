using System.Runtime.CompilerServices;

namespace Rookery.Numerics;

/// <summary>Gamma rows with scale 1, by the rejection method of Marsaglia and Tsang (2000).</summary>
internal static unsafe class GammaSampler<T> where T : struct, ILanes<T>
{
    private const int Lanes = Batch.Lanes;

    /// <summary>
    /// Shapes are 1 or more; a lane with a smaller one, such as a count of 0, gives 0. Needs five scratch rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Draw(float* target, float* shapes, float* state, float* scratch)
    {
        const float Pending = -1;
        float* drawn = scratch, normal = scratch + Lanes, step = scratch + 2 * Lanes;
        float* logUniform = scratch + 3 * Lanes, logRoot = scratch + 4 * Lanes;
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            T shape = T.Load(shapes + lane);
            T.Store(drawn + lane, T.IfLess(shape, 1f, 0f, T.IfLess(shape, float.PositiveInfinity, Pending, shape)));
        }

        T pending;
        do
        {
            RandomLanes<T>.Signed(normal, state);
            RandomLanes<T>.NormalQuantile(normal, normal);
            RandomLanes<T>.Signed(logUniform, state);
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                T.Store(step + lane, T.Load(normal + lane) / T.Sqrt(T.MultiplyAdd(T.Load(shapes + lane), 9f, -3f)));
                T.Store(logUniform + lane, T.MultiplyAdd(T.Load(logUniform + lane), 0.5f, 0.5f));
            }
            LaneMath<T>.Log(logUniform, logUniform);
            LaneMath<T>.LogP1(logRoot, step);

            pending = 0f;
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                T centre = T.Load(shapes + lane) - 1f / 3, z = T.Load(normal + lane), t = T.Load(step + lane);
                T excess = t * T.MultiplyAdd(t + 3f, t, 3f), root = t + 1f;
                T bound = T.MultiplyAdd(centre, 3f * T.Load(logRoot + lane) - excess, 0.5f * z * z);
                T fresh = T.IfLess(T.Load(logUniform + lane), bound, centre * root * root * root, Pending);
                T kept = T.IfLess(T.Load(drawn + lane), 0f, fresh, T.Load(drawn + lane));
                T.Store(drawn + lane, kept);
                pending |= T.Less(kept, 0f);
            }
        }
        while (T.Any(pending));
        new Span<float>(drawn, Lanes).CopyTo(new(target, Lanes));
    }
}
