using Rookery.Inference;

namespace Rookery.Assessment;

/// <summary>
/// The posterior correlation of two parameters, given by their places in the parameter list, and its Monte Carlo error.
/// </summary>
internal sealed record Correlation(int First, int Second, double Value, double Mcse)
{
    /// <summary>The 95% limits of the Monte Carlo error, by Fisher's transformation.</summary>
    public double Lower => Limit(-1.96);

    public double Upper => Limit(1.96);

    /// <summary>Every pair once. A parameter whose draws are all the same is left out.</summary>
    public static IReadOnlyList<Correlation> Of(Draws draws)
    {
        double[]?[] scores = Array.ConvertAll(draws.Parameters, Standardise);
        List<Correlation> pairs = [];
        for (int first = 0; first < scores.Length; first++)
        {
            for (int second = first + 1; second < scores.Length; second++)
            {
                if (scores[first] is not { } x || scores[second] is not { } y) continue;
                var (value, mcse) = Between(x, y, draws.Replicate);
                pairs.Add(new(first, second, value, mcse));
            }
        }
        return pairs;
    }

    private double Limit(double errors) =>
        Math.Abs(Value) < 1 ? Math.Tanh(Math.Atanh(Value) + errors * Mcse / (1 - Value * Value)) : Value;

    private static double[]? Standardise(double[] values)
    {
        double mean = values.Average(), squares = 0;
        foreach (double value in values) squares += (value - mean) * (value - mean);
        double sd = Math.Sqrt(squares / values.Length);
        return values.AsSpan().ContainsAnyExcept(values[0]) ? Array.ConvertAll(values, value => (value - mean) / sd) : null;
    }

    /// <summary>
    /// The error is that of the mean of each draw's influence on the correlation, from the scatter of replicates.
    /// </summary>
    private static (double Value, double Mcse) Between(double[] x, double[] y, int[] replicate)
    {
        double products = 0;
        for (int draw = 0; draw < x.Length; draw++) products += x[draw] * y[draw];
        double value = Math.Clamp(products / x.Length, -1, 1), influence = 0, squares = 0;
        int replicates = 0;
        for (int draw = 0; draw < x.Length; draw++)
        {
            influence += x[draw] * y[draw] - 0.5 * value * (x[draw] * x[draw] + y[draw] * y[draw]);
            if (draw + 1 < x.Length && replicate[draw + 1] == replicate[draw]) continue;
            (squares, influence) = (squares + influence * influence, 0);
            replicates++;
        }
        return (value, Statistics.MonteCarloError(squares, replicates, x.Length, 1 - value * value));
    }
}
