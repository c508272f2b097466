namespace Rookery.Inference;

/// <summary>
/// Each thread's one spare array for a replicate's states. A long fit passes thousands of them through memory, each of a
/// megabyte or so, and left to the collector they double its peak and hold up the other threads.
/// </summary>
internal static class SpareStates
{
    [ThreadStatic]
    private static float[]? spare;

    /// <summary>An array of just this length, with whatever it last held.</summary>
    public static float[] Take(int length)
    {
        (float[]? taken, spare) = (spare, null);
        return taken?.Length == length ? taken : GC.AllocateUninitializedArray<float>(length);
    }

    /// <summary>Gives up an array that nothing will read again.</summary>
    public static void Give(float[] states) => spare = states;
}
