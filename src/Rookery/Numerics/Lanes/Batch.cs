namespace Rookery.Numerics;

/// <summary>The kernel works on rows of a fixed number of lanes, so that results do not depend on the vector width.</summary>
internal static class Batch
{
    public const int Lanes = 64;

    /// <summary>The number of batches that hold so many lanes.</summary>
    public static int Holding(int lanes) => (lanes + Lanes - 1) / Lanes;
}
