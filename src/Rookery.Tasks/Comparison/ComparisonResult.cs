using Rookery.Assessment.Advice;
using Rookery.Assessment.Comparison;

namespace Rookery;

/// <summary>
/// The result of <see cref="Tasks.Compare"/>. Its tables are <c>comparison</c> and <c>side-by-side</c>, and for an average or a
/// sum <c>estimates</c> and <c>last-total</c>. An average can be passed to the tasks that give advice.
/// </summary>
public sealed class ComparisonResult : TaskResult
{
    private readonly FitComparison comparison;

    internal ComparisonResult(ResultContent content, FitComparison comparison) : base(content)
    {
        this.comparison = comparison;
        Models =
            [.. comparison.Scores.Select(score => new ComparedModel(score.Fit, score.WeightBy(comparison.Weighting)?.Value))];
    }

    /// <summary>The fits, from the largest weight down; without weights, in the order given.</summary>
    public IReadOnlyList<ComparedModel> Models { get; }

    /// <summary>Whether the fits were averaged.</summary>
    public bool IsAverage => comparison.Combination == Combination.Average;

    /// <summary>Whether the fits were added up.</summary>
    public bool IsSum => comparison.Combination == Combination.Sum;

    /// <summary>The estimates of the average or the sum; empty if there is neither.</summary>
    public IReadOnlyList<Estimate> Estimates => comparison.Combined?.Estimates ?? [];

    /// <summary>The last year of those estimates; null if there are none.</summary>
    public int? LastYear => comparison.Combined?.LastYear;

    /// <summary>The total population in that year; null if there are no estimates.</summary>
    public Summary? LastTotal => comparison.Combined?.LastTotal;

    /// <summary>The average as its folder would give it.</summary>
    internal FittedModels Average()
    {
        if (!IsAverage)
        {
            throw new InputException(
                ErrorCode.WrongFolder, null, null, "This comparison gave its fits no weights, so it holds no average.",
                "Give one of the fits instead.");
        }
        static Posterior Named(ComparedModel model) =>
            model.Posterior with { Analysis = model.Posterior.Analysis with { Name = model.Name } };
        return new([.. Models.Select(model => (Named(model), model.Weight!.Value))])
        {
            AverageWarnings = comparison.Warnings.GravestFirst(),
        };
    }
}

/// <summary>One of the fits of a comparison.</summary>
public sealed class ComparedModel
{
    internal ComparedModel(NamedFit fit, double? weight) => (Name, Posterior, Weight) = (fit.Name, fit.Posterior, weight);

    /// <summary>The name of its analysis. If that is shared, its folder is added, or else its position in the list.</summary>
    public string Name { get; }

    /// <summary>The fit.</summary>
    public Posterior Posterior { get; }

    /// <summary>Its weight, from 0 to 1; null if the fits cannot be weighed.</summary>
    public double? Weight { get; }
}
