using System.Numerics;

namespace Rookery.Numerics;

/// <summary>Arithmetic on importance weights. Minus infinity is a weight of zero.</summary>
internal static class Weights
{
    /// <summary>
    /// Turns log weights into weights that sum to 1, in place. Returns the log of their mean and their effective number;
    /// if all are zero, they stay zero and the effective number is 0.
    /// </summary>
    public static (double LogMean, double Ess) Normalise(Span<double> weights)
    {
        double most = double.NegativeInfinity;
        foreach (double weight in weights) most = weight > most ? weight : most;
        if (double.IsNegativeInfinity(most))
        {
            weights.Clear();
            return (most, 0);
        }
        double sum = 0, squares = 0;
        foreach (ref double weight in weights)
        {
            weight = Math.Exp(weight - most);
            (sum, squares) = (sum + weight, squares + weight * weight);
        }
        foreach (ref double weight in weights) weight /= sum;
        return (most + Math.Log(sum / weights.Length), sum * sum / squares);
    }

    /// <summary>
    /// Chooses by weight from a stream: adds a log weight to the log of the sum so far, and says whether its item replaces the
    /// one held. An item of no weight never does.
    /// </summary>
    public static bool Replaces(double logWeight, ref double logSum, RandomStream random)
    {
        if (double.IsNegativeInfinity(logWeight)) return false;
        double lesser = Math.Exp(-Math.Abs(logWeight - logSum)), share = (logWeight > logSum ? 1 : lesser) / (1 + lesser);
        logSum = Math.Max(logWeight, logSum) + Math.Log(1 + lesser);
        return random.Uniform() <= share;
    }

    /// <summary>
    /// Systematic resampling: fills <paramref name="chosen"/> with rising indices, each as often as its weight says.
    /// </summary>
    public static void Systematic<TIndex>(ReadOnlySpan<double> weights, double uniform, Span<TIndex> chosen)
        where TIndex : INumberBase<TIndex>
    {
        // Rounding must not carry the last pick onto a weight of zero.
        int last = weights.LastIndexOfAnyExcept(0), index = 0;
        double reached = weights[0];
        for (int pick = 0; pick < chosen.Length; pick++)
        {
            double point = (pick + uniform) / chosen.Length;
            while (reached < point && index < last) reached += weights[++index];
            chosen[pick] = TIndex.CreateTruncating(index);
        }
    }

    /// <summary>
    /// The largest power, up to <paramref name="most"/>, to which ratios can be raised and keep a share of the effective
    /// number that their nonzero ones have at power 0.
    /// </summary>
    public static double LargestPower(ReadOnlySpan<double> logRatios, double most, double share)
    {
        var weights = new double[logRatios.Length];
        double wanted = share * (logRatios.Length - logRatios.Count(double.NegativeInfinity));
        if (Ess(logRatios, most) >= wanted) return most;
        double low = Math.Log(most) - 60, high = Math.Log(most);
        for (int round = 0; round < 10; round++)
        {
            double middle = 0.5 * (low + high);
            (low, high) = Ess(logRatios, Math.Exp(middle)) >= wanted ? (middle, high) : (low, middle);
        }
        return Math.Exp(low);

        double Ess(ReadOnlySpan<double> ratios, double power)
        {
            for (int index = 0; index < ratios.Length; index++) weights[index] = power * ratios[index];
            return Normalise(weights).Ess;
        }
    }
}
