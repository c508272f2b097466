using System.Runtime.CompilerServices;
using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// The total of some weights, and what they are worth: one by one, and summed over each ancestor's descendants.
/// </summary>
internal readonly record struct Worth(double LogTotal, double Ess, double AncestorEss)
{
    /// <param name="logWeights">One for each particle.</param>
    /// <param name="ancestors">Each particle's first ancestor, in rising order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Worth Of(ReadOnlySpan<double> logWeights, ReadOnlySpan<int> ancestors)
    {
        double most = double.NegativeInfinity, sum = 0, squares = 0, family = 0, familySquares = 0;
        foreach (double logWeight in logWeights) most = Math.Max(most, logWeight);
        if (double.IsNegativeInfinity(most)) return new(most, 0, 0);
        for (int particle = 0; particle < logWeights.Length; particle++)
        {
            double weight = Math.Exp(logWeights[particle] - most);
            (sum, squares, family) = (sum + weight, squares + weight * weight, family + weight);
            if (particle + 1 == logWeights.Length || ancestors[particle + 1] != ancestors[particle])
                (familySquares, family) = (familySquares + family * family, 0);
        }
        return new(most + Math.Log(sum), sum * sum / squares, sum * sum / familySquares);
    }

    /// <summary>The worth of the particles of several runs together.</summary>
    public static Worth Pooled(IReadOnlyList<Worth> runs)
    {
        double[] shares = [.. runs.Select(run => run.LogTotal)];
        var (logMean, effective) = Weights.Normalise(shares);
        double Ess(Func<Worth, double> ess) =>
            effective == 0 ? 0 : 1 / runs.Zip(shares, (run, share) => share > 0 ? share * share / ess(run) : 0).Sum();
        return new(logMean + Math.Log(runs.Count), Ess(run => run.Ess), Ess(run => run.AncestorEss));
    }
}

/// <summary>What a run records of all the particles that it kept, most of which it does not save.</summary>
/// <param name="PriorDraws">The draws from the prior that filled its sample.</param>
/// <param name="Kept">The particles left by final rejection control.</param>
/// <param name="Ancestors">How many different first ancestors they have.</param>
/// <param name="BeforeTotals">Their worth without the independent totals.</param>
/// <param name="AfterTotals">Their worth with them.</param>
/// <param name="Histogram">Pairs of a log weight, rounded down to a fine step, and the particles that have it.</param>
internal sealed record RunTally(
    double PriorDraws, double Kept, double Ancestors, Worth BeforeTotals, Worth AfterTotals, double[] Histogram)
{
    private const int StepsPerUnit = 32, Steps = 1024;

    public static RunTally From(double[] numbers) => new(
        numbers[0], numbers[1], numbers[2], new(numbers[3], numbers[4], numbers[5]), new(numbers[6], numbers[7], numbers[8]),
        numbers[9..]);

    /// <summary>Weights too light to matter share the lowest step.</summary>
    public static double[] HistogramOf(ReadOnlySpan<double> logWeights)
    {
        double top = double.NegativeInfinity;
        foreach (double logWeight in logWeights) top = Math.Max(top, Math.Floor(logWeight * StepsPerUnit));
        var counts = new int[Steps];
        foreach (double logWeight in logWeights)
        {
            if (logWeight > double.NegativeInfinity)
                counts[(int)Math.Min(top - Math.Floor(logWeight * StepsPerUnit), Steps - 1)]++;
        }
        return [.. Enumerable.Range(0, Steps).Where(step => counts[step] > 0)
            .SelectMany(step => (double[])[(top - step) / StepsPerUnit, counts[step]])];
    }

    public double[] ToNumbers() =>
    [
        PriorDraws, Kept, Ancestors, BeforeTotals.LogTotal, BeforeTotals.Ess, BeforeTotals.AncestorEss,
        AfterTotals.LogTotal, AfterTotals.Ess, AfterTotals.AncestorEss, .. Histogram,
    ];
}
