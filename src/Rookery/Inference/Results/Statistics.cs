namespace Rookery.Inference;

/// <summary>Summaries of equally weighted draws.</summary>
internal static class Statistics
{
    /// <param name="values">One value a draw.</param>
    /// <param name="replicate">The replicate of each draw, ascending: their scatter gives the Monte Carlo error.</param>
    public static Summary Summarise(ReadOnlySpan<double> values, ReadOnlySpan<int> replicate)
    {
        double mean = 0;
        foreach (double value in values) mean += value - values[0];
        mean = values[0] + mean / values.Length;

        double squares = 0, deviation = 0, deviationSquares = 0;
        int replicates = 0;
        for (int draw = 0; draw < values.Length; draw++)
        {
            double residual = values[draw] - mean;
            squares += residual * residual;
            deviation += residual;
            if (draw + 1 < values.Length && replicate[draw + 1] == replicate[draw]) continue;
            deviationSquares += deviation * deviation;
            deviation = 0;
            replicates++;
        }
        double sd = Math.Sqrt(squares / Math.Max(values.Length - 1, 1));
        var (lower, upper) = Limits(values, mean, sd);
        return new(mean, sd, lower, upper, MonteCarloError(deviationSquares, replicates, values.Length, sd));
    }

    /// <summary>
    /// The error of a mean, from the sum over replicates of their squared total deviations from it. One replicate
    /// shows no scatter, and is counted as one draw.
    /// </summary>
    public static double MonteCarloError(double deviationSquares, int replicates, long draws, double sd) =>
        replicates < 2 ? sd : Math.Sqrt(deviationSquares * replicates / (replicates - 1)) / draws;

    /// <summary>As R's default: linear between the order statistics.</summary>
    public static double Quantile(ReadOnlySpan<double> values, double probability)
    {
        double[] sorted = values.ToArray();
        Array.Sort(sorted);
        return Interpolate(sorted, probability * (sorted.Length - 1));
    }

    /// <summary>The 2.5% and 97.5% quantiles. The mean and SD only say where to look, so that few values need sorting.</summary>
    public static (double Lower, double Upper) Limits(ReadOnlySpan<double> values, double mean, double sd)
    {
        if (sd == 0) return (values[0], values[0]);
        double[] buffer = System.Buffers.ArrayPool<double>.Shared.Rent(values.Length);
        var limits = (LowerLimit(values, 1, mean, sd, buffer), -LowerLimit(values, -1, mean, sd, buffer));
        System.Buffers.ArrayPool<double>.Shared.Return(buffer);
        return limits;
    }

    private static double LowerLimit(ReadOnlySpan<double> values, double sign, double mean, double sd, double[] tail)
    {
        double position = 0.025 * (values.Length - 1);
        int count = 0;
        foreach (double depth in (ReadOnlySpan<double>)[1.8, 1.4, 0.8, double.NegativeInfinity])
        {
            double cut = sign * mean - depth * sd;
            count = 0;
            foreach (double value in values)
            {
                if (!(sign * value > cut)) tail[count++] = sign * value;
            }
            if (count >= position + 2) break;
        }
        tail.AsSpan(0, count).Sort();
        return Interpolate(tail.AsSpan(0, count), position);
    }

    private static double Interpolate(ReadOnlySpan<double> sorted, double position)
    {
        int below = (int)position;
        return position == below ? sorted[below] : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }
}
