using System.Runtime.CompilerServices;
using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// Quick draws from any prior, on its unbounded scale, by way of a fine histogram of it. The caller weighs each draw by the
/// prior's density over the histogram's, a ratio within a few per cent of 1, so the histogram causes no error.
/// </summary>
internal sealed class PriorTable
{
    private const int Cells = 4096;

    // On this scale a prior is near a standard normal, with tails that are at worst exponential.
    private const double Reach = 40, Width = 2 * Reach / Cells;

    private readonly double[] below = new double[Cells + 1];
    private readonly float[] logHeights = new float[Cells];
    private readonly int[] firstCells = new int[Cells];

    public PriorTable(UnboundedScale scale)
    {
        double Density(int edge) => Math.Exp(scale.LogDensityAt(edge * Width - Reach).Value);
        for (int cell = 0; cell < Cells; cell++) below[cell + 1] = below[cell] + Density(cell) + Density(cell + 1);
        for (int cell = 1; cell <= Cells; cell++) below[cell] /= below[Cells];
        for (int cell = 0; cell < Cells; cell++) logHeights[cell] = (float)Math.Log((below[cell + 1] - below[cell]) / Width);
        for (int slice = 0, cell = 0; slice < Cells; slice++)
        {
            while (below[cell + 1] <= (double)slice / Cells) cell++;
            firstCells[slice] = cell;
        }
    }

    /// <summary>Fills a row with draws, and adds the histogram's log density at each to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(RandomStream random, Span<float> points, Span<float> logDensities)
    {
        for (int lane = 0; lane < points.Length; lane++)
        {
            double share = random.Uniform();
            int cell = firstCells[(int)(share * Cells)];
            while (below[cell + 1] <= share) cell++;
            points[lane] = (float)((cell + (share - below[cell]) / (below[cell + 1] - below[cell])) * Width - Reach);
            logDensities[lane] += logHeights[cell];
        }
    }
}
