using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Rookery.Assessment;

/// <summary>
/// Tests ranks for uniformity by their cumulative counts (Säilynoja, Bürkner and Vehtari 2022). Each count is binomial;
/// the statistic is the smallest of their tail areas, and its p-value is exact.
/// </summary>
internal static class RankUniformity
{
    /// <summary>The ranks are counted in so many equal cells: one for each 2.5%.</summary>
    public const int Cells = 40;

    // Below this, one less the chance of staying in the band has lost its digits, and Bonferroni's bound stands in.
    private const double SmallestExactTail = 1e-10;

    /// <summary>The number of ranks in each of some equal cells.</summary>
    public static int[] Counts(IEnumerable<int> ranks, int cells = Cells)
    {
        int[] counts = new int[cells];
        foreach (int rank in ranks) counts[rank * cells / (Calibrator.RankedDraws + 1)]++;
        return counts;
    }

    public static double PValue(IReadOnlyList<int> ranks) => ranks.Count == 0 ? double.NaN : PValueOfCounts(Counts(ranks));

    public static double PValueOfCounts(int[] counts)
    {
        int total = counts.Sum(), reached = 0;
        double smallest = 1;
        for (int edge = 1; edge < counts.Length; edge++)
            smallest = Math.Min(smallest, Tail(reached += counts[edge - 1], total, edge, counts.Length));
        return ChanceOfLeaving(total, counts.Length, smallest);
    }

    /// <summary>For each inner edge, the cumulative counts that uniform ranks leave with a chance of at most the level.</summary>
    public static (int Least, int Most)[] Band(int total, double level)
    {
        double low = level / (2 * Cells), high = level;
        for (int round = 0; round < 16; round++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = ChanceOfLeaving(total, Cells, middle) < level ? (middle, high) : (low, middle);
        }
        return [.. Enumerable.Range(1, Cells - 1).Select(edge => Inside(total, edge, Cells, low))];
    }

    /// <summary>The smaller of the chances of so few ranks below an edge, and of so many.</summary>
    private static double Tail(int count, int total, int edge, int cells) =>
        Math.Min(AtLeast(count, total, (double)edge / cells), AtLeast(total - count, total, (double)(cells - edge) / cells));

    private static double AtLeast(int count, int total, double chance) =>
        count == 0 ? 1 : SpecialFunctions.BetaRegularized(count, total - count + 1, chance);

    /// <summary>The counts below an edge whose tail areas exceed a given one.</summary>
    private static (int Least, int Most) Inside(int total, int edge, int cells, double tail)
    {
        // Tail areas that are equal but for rounding are ties, and count as outside.
        bool Within(int count) => Tail(count, total, edge, cells) > tail * (1 + 1e-9);
        int least = (int)((long)total * edge / cells) + 1, most = least - 1;
        while (least > 0 && Within(least - 1)) least--;
        while (most < total && Within(most + 1)) most++;
        return (least, most);
    }

    /// <summary>Uniform cell counts are independent Poisson counts, given their sum.</summary>
    private static double ChanceOfLeaving(int total, int cells, double tail)
    {
        if (tail < SmallestExactTail) return 2 * (cells - 1) * tail;
        double[] step = [.. Enumerable.Range(0, total + 1).Select(count => Poisson.PMF((double)total / cells, count))];
        double[] inside = [1];
        int first = 0;
        for (int edge = 1; edge <= cells; edge++)
        {
            var (least, most) = edge == cells ? (total, total) : Inside(total, edge, cells, tail);
            double[] next = new double[most - least + 1];
            for (int count = least; count <= most; count++)
            {
                for (int before = first; before < first + inside.Length && before <= count; before++)
                    next[count - least] += inside[before - first] * step[count - before];
            }
            (inside, first) = (next, least);
        }
        return Math.Clamp(1 - inside[0] / Poisson.PMF(total, total), tail, Math.Min(2 * (cells - 1) * tail, 1));
    }
}
