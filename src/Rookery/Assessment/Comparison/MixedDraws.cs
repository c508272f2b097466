using MathNet.Numerics.Statistics;

namespace Rookery.Assessment.Comparison;

/// <summary>The draws of several models pooled, each model's sharing its weight equally.</summary>
/// <param name="parts">The weights sum to 1.</param>
internal sealed class MixedDraws(IReadOnlyList<(double[] Draws, double Weight)> parts)
{
    private const int GridPoints = 200;

    /// <summary>
    /// A peak counts as a mode if the density falls below this share of its height on the way to any higher one.
    /// </summary>
    private const double Valley = 0.7;

    /// <summary>A peak counts as a mode if at least this share of the weight lies between its valleys.</summary>
    private const double LightestMode = 0.02;

    public (double Lower, double Upper) Quantiles(double lower, double upper)
    {
        var quantile = QuantileFunction();
        return (quantile(lower), quantile(upper));
    }

    /// <summary>For each probability, the smallest draw that has that much of the weight at or below it.</summary>
    public Func<double, double> QuantileFunction()
    {
        // Sorting every draw of every row would be most of a comparison's work: bins find the few draws that need it.
        const int Bins = 1024;
        double least = parts.Min(part => part.Draws.Minimum()), most = parts.Max(part => part.Draws.Maximum());
        if (!(most > least)) return _ => least;
        double scale = (Bins - 1) / (most - least);
        var mass = new double[Bins];
        foreach (var (draws, weight) in parts)
        {
            foreach (double value in draws) mass[(int)((value - least) * scale)] += weight / draws.Length;
        }

        double At(double probability)
        {
            int bin = 0;
            double left = probability - 1e-12;
            while (bin < Bins - 1 && mass[bin] < left) left -= mass[bin++];
            List<(double Value, double Weight)> inside = [];
            foreach (var (draws, weight) in parts)
            {
                foreach (double value in draws)
                {
                    if ((int)((value - least) * scale) == bin) inside.Add((value, weight / draws.Length));
                }
            }
            inside.Sort();
            int draw = 0;
            while (draw < inside.Count - 1 && inside[draw].Weight < left) left -= inside[draw++].Weight;
            return inside.Count > 0 ? inside[draw].Value : most;
        }
        return At;
    }

    /// <summary>Equal bins over all but the outer thousandths of the weight, and the probability in each.</summary>
    public IReadOnlyList<(double From, double To, double Probability)> Histogram(int bins)
    {
        var (low, high) = Quantiles(0.001, 0.999);
        double width = Math.Max(high - low, 1) / bins;
        var probabilities = new double[bins];
        foreach (var (draws, weight) in parts)
        {
            foreach (double value in draws.Where(value => value >= low && value <= high))
                probabilities[Math.Min((int)((value - low) / width), bins - 1)] += weight / draws.Length;
        }
        return [.. probabilities.Select((probability, bin) => (low + bin * width, low + (bin + 1) * width, probability))];
    }

    /// <summary>The clear peaks of the density, in ascending order. Each model is smoothed on its own scale.</summary>
    public IReadOnlyList<double> Modes()
    {
        var (low, high) = Quantiles(0.001, 0.999);
        double step = (high - low) / (GridPoints - 1);
        if (step == 0) return [low];
        var density = new double[GridPoints];
        foreach (var (draws, weight) in parts)
        {
            // Wider than the usual rule, since a noisy bump must not be reported as a mode.
            double bandwidth = Math.Max(1.3 * draws.PopulationStandardDeviation() * Math.Pow(draws.Length, -0.2), step);
            for (int point = 0; point < GridPoints; point++)
                density[point] += weight * KernelDensity.EstimateGaussian(low + point * step, bandwidth, draws);
        }

        bool StandsClear(int peak, int direction)
        {
            for (int point = peak + direction; point is >= 0 and < GridPoints; point += direction)
            {
                if (density[point] < Valley * density[peak]) return true;
                if (density[point] > density[peak] || (density[point] == density[peak] && direction < 0)) return false;
            }
            return true;
        }
        int[] peaks = [.. Enumerable.Range(0, GridPoints).Where(point => StandsClear(point, -1) && StandsClear(point, 1))];
        var valleys = peaks.Zip(
            peaks.Skip(1), (left, right) => Enumerable.Range(left, right - left).MinBy(point => density[point]));
        int[] edges = [0, .. valleys, GridPoints];
        return
        [
            .. peaks.Where((_, index) => density[edges[index]..edges[index + 1]].Sum() >= LightestMode * density.Sum())
                .Select(point => low + point * step),
        ];
    }
}
