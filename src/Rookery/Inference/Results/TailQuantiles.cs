using System.Buffers;
using System.Runtime.CompilerServices;

namespace Rookery.Inference;

/// <summary>
/// Quantiles in the tails of equally weighted draws, as R's default: linear between the order statistics. A fit asks for
/// thousands, so nothing is sorted. The mean and SD say where to cut off a tail, and Hoare's selection searches only that.
/// </summary>
internal sealed class TailQuantiles(double[] values, double mean, double sd) : IDisposable
{
    /// <summary>The cuts to try, in SDs from the mean.</summary>
    private static readonly double[] Depths = [1.8, 1.4, 0.8, double.NegativeInfinity];

    /// <summary>The tail in hand. The upper one is held with its sign changed, so that both are searched from below.</summary>
    private readonly double[] tail = ArrayPool<double>.Shared.Rent(values.Length);
    private int sign, cuts, count;

    public double At(double probability)
    {
        int side = probability > 0.5 ? -1 : 1;
        if (side != sign) (sign, cuts, count) = (side, 0, 0);

        // Rounded, so that 1 - 0.975 is 0.025 and the two tails are treated alike.
        double position = Math.Round(Math.Min(probability, 1 - probability), 14) * (values.Length - 1);
        int below = (int)position;
        while (count < Math.Min(below + 2, values.Length)) Cut(sign * mean - Depths[cuts++] * sd);

        double low = Select(tail.AsSpan(0, count), below);
        if (position == below) return sign * low;
        return sign * (low + (position - below) * (Select(tail.AsSpan((below + 1)..count), 0) - low));
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(tail);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cut(double cut)
    {
        var (kept, factor, found) = (tail, (double)sign, 0);
        foreach (double value in values)
        {
            kept[found] = factor * value;
            found += factor * value > cut ? 0 : 1;
        }
        count = found;
    }

    /// <summary>Moves the value of a rank to its sorted place, with none larger before it and none smaller after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Select(Span<double> items, int rank)
    {
        for (int first = 0, last = items.Length - 1; first < last;)
        {
            double pivot = items[rank];
            int left = first, right = last;
            while (left <= right)
            {
                while (items[left] < pivot) left++;
                while (items[right] > pivot) right--;
                if (left > right) break;
                (items[left], items[right]) = (items[right], items[left]);
                (left, right) = (left + 1, right - 1);
            }
            if (right < rank) first = left;
            if (rank < left) last = right;
        }
        return items[rank];
    }
}
