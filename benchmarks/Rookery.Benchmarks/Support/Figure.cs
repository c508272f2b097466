using MathNet.Numerics.Statistics;

namespace Rookery.Benchmarks;

internal enum FigureKind { Mean, LogEvidence, Limit }

/// <summary>A number that a fit gives, with the Monte Carlo error that it states.</summary>
internal sealed record Figure(string Name, FigureKind Kind, double Value, double Mcse)
{
    public const string LastTotal = "last total", LogEvidence = "log evidence";

    /// <summary>The log evidence, and the mean and limits of each parameter and of the last total.</summary>
    public static List<Figure> Of(Posterior fit) =>
    [
        .. fit.Parameters.SelectMany(row => Of(row.Region == "" ? row.Name : $"{row.Name}[{row.Region}]", row.Value)),
        .. Of(LastTotal, fit.LastTotal),
        new(LogEvidence, FigureKind.LogEvidence, fit.LogEvidence, fit.LogEvidenceMcse),
    ];

    public static string LowerOf(string name) => $"lower limit of {name}";

    public static string UpperOf(string name) => $"upper limit of {name}";

    /// <summary>How far it lies from another estimate of the same number, in their combined errors.</summary>
    public double ErrorsFrom(Figure other) => Value == other.Value ? 0 : (Value - other.Value) / double.Hypot(Mcse, other.Mcse);

    private static Figure[] Of(string name, Summary value) =>
    [
        new(name, FigureKind.Mean, value.Mean, value.Mcse),
        new(LowerOf(name), FigureKind.Limit, value.Lower, value.LowerMcse),
        new(UpperOf(name), FigureKind.Limit, value.Upper, value.UpperMcse),
    ];
}

/// <summary>One figure over several seeds.</summary>
/// <param name="Mean">Their mean, with the error that their scatter gives it.</param>
/// <param name="Ratio">Their SD over the root mean square of their stated errors; NaN if both are zero.</param>
internal sealed record Scatter(Figure Mean, double Ratio)
{
    public static Scatter Of(IReadOnlyList<Figure> same)
    {
        double sd = same.Select(one => one.Value).StandardDeviation();
        return new(
            same[0] with { Value = same.Average(one => one.Value), Mcse = sd / Math.Sqrt(same.Count) },
            sd / same.Select(one => one.Mcse).RootMeanSquare());
    }
}
