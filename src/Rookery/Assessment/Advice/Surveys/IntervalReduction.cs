using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Rookery.Assessment.Advice;

/// <summary>The width of a 95% interval now, and on average after some data.</summary>
/// <param name="Before">In seals.</param>
/// <param name="After">In seals.</param>
/// <param name="Mcse">The Monte Carlo error of <see cref="Share"/>.</param>
internal sealed record IntervalReduction(double Before, double After, double Mcse)
{
    private const int BinSize = 500, Groups = 10;

    public double Share => Before > 0 ? 1 - After / Before : 0;

    /// <summary>
    /// From truths and the data simulated from each, with no refit. A regression boils each set of data down to the total that
    /// it suggests; the truths of the sets that suggest about the same are then draws from the posterior after such data.
    /// Unlike importance weights, this does not break down when the data are many or precise.
    /// </summary>
    /// <param name="totals">The truths. Those far apart in the list are independent.</param>
    /// <param name="data">One column for each number observed, with no ties.</param>
    /// <param name="token">Stops the work.</param>
    public static IntervalReduction Of(double[] totals, IReadOnlyList<double[]> data, CancellationToken token = default)
    {
        int count = totals.Length, bins = Math.Max(count / BinSize, 1);
        double[] logs = Array.ConvertAll(totals, total => Math.Log(1 + total));
        var (suggested, terms) = Suggest(logs, data, token);
        int[] order = [.. Enumerable.Range(0, count)];
        Array.Sort(suggested, order);
        token.ThrowIfCancellationRequested();

        // Index g of a list of widths leaves out the g-th tenth of the truths, for a jackknife; the last leaves out none.
        double[] before = Widths([.. totals], [.. Enumerable.Range(0, count)], count), after = new double[Groups + 1];
        double overfit = Math.Sqrt((double)count / Math.Max(count - terms - bins, 1));
        for (int bin = 0; bin < bins; bin++)
        {
            token.ThrowIfCancellationRequested();
            var range = (int)((long)bin * count / bins)..(int)((bin + 1L) * count / bins);
            int[] members = order[range];
            double[] widths =
                Widths(Detrend(suggested[range], Array.ConvertAll(members, member => logs[member])), members, count);
            for (int group = 0; group <= Groups; group++) after[group] += overfit * widths[group] / bins;
        }
        double[] ratios = [.. Enumerable.Range(0, Groups).Select(group => before[group] > 0 ? after[group] / before[group] : 1)];
        return new(before[Groups], after[Groups], Math.Sqrt((Groups - 1) * ArrayStatistics.PopulationVariance(ratios)));
    }

    /// <summary>A number that rises or falls with the expected total, and how many terms were fitted to get it.</summary>
    private static (double[] Suggested, int Terms) Suggest(double[] logs, IReadOnlyList<double[]> data, CancellationToken token)
    {
        List<double[]> terms = [.. data.Select(LogLike)];
        if (terms is [var only]) return (only, 0);
        terms.AddRange([.. terms.Select(term => Standardise(Array.ConvertAll(term, value => value * value)))]);

        var products = Matrix<double>.Build.Dense(terms.Count, terms.Count);
        for (int row = 0; row < terms.Count; row++)
        {
            token.ThrowIfCancellationRequested();
            for (int column = 0; column <= row; column++)
                products[row, column] = products[column, row] = Dot(terms[row], terms[column]);
            products[row, row] += 1e-6 * logs.Length;
        }
        var slopes = products.Cholesky().Solve(Vector<double>.Build.Dense(terms.Count, row => Dot(terms[row], logs)));
        var suggested = new double[logs.Length];
        foreach (var (index, term) in terms.Index())
        {
            double slope = slopes[index];
            for (int truth = 0; truth < suggested.Length; truth++) suggested[truth] += slope * term[truth];
        }
        return (suggested, terms.Count);
    }

    /// <summary>A logarithm that also takes a survey of zero or below.</summary>
    private static double[] LogLike(double[] values)
    {
        double scale = Math.Max(Math.Abs(values.Average()) / 4, 1e-9);
        return Standardise(Array.ConvertAll(values, value => Math.Asinh(value / scale)));
    }

    private static double[] Standardise(double[] values)
    {
        var (mean, sd) = ArrayStatistics.MeanStandardDeviation(values);
        return Array.ConvertAll(values, value => sd > 0 ? (value - mean) / sd : 0);
    }

    private static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int index = 0; index < left.Length; index++) sum += left[index] * right[index];
        return sum;
    }

    /// <summary>The totals of a bin as they would be had all its data suggested the same.</summary>
    private static double[] Detrend(double[] suggested, double[] logs)
    {
        double[] centred = Standardise(suggested);
        double slope = Dot(centred, logs) / Math.Max(Dot(centred, centred), 1);
        for (int index = 0; index < logs.Length; index++) logs[index] = Math.Exp(logs[index] - slope * centred[index]);
        return logs;
    }

    private static double[] Widths(double[] values, int[] truths, int count)
    {
        Array.Sort(values, truths);
        int[] groups = Array.ConvertAll(truths, truth => (int)((long)truth * Groups / count));
        var (widths, kept) = (new double[Groups + 1], new double[values.Length]);
        for (int group = 0; group <= Groups; group++)
        {
            int size = 0;
            for (int index = 0; index < values.Length; index++)
            {
                if (groups[index] != group) kept[size++] = values[index];
            }

            // Blom's quantiles, since the usual ones would make a small bin's interval too narrow.
            double[] sorted = size > 0 ? kept[..size] : values;
            widths[group] = SortedArrayStatistics.QuantileCustom(sorted, 0.975, QuantileDefinition.Normal)
                - SortedArrayStatistics.QuantileCustom(sorted, 0.025, QuantileDefinition.Normal);
        }
        return widths;
    }
}
