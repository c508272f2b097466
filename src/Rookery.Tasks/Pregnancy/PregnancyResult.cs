using Rookery.Assessment.Pregnancy;

namespace Rookery;

/// <summary>
/// The result of <see cref="Tasks.Pregnancy"/>. Its tables are <c>rates</c>, <c>gams</c>, <c>fitted</c> and <c>curve</c>.
/// </summary>
public sealed class PregnancyResult : TaskResult
{
    internal PregnancyResult(ResultContent content, PregnancyStudy study, IReadOnlyList<string> notes) : base(content)
    {
        (FecundityPrior, MaturationRatePrior) = (study.Priors.Fecundity?.ToString(), study.Priors.MaturationRate?.ToString());
        (PreferredModel, Notes) = (study.Preferred?.Name, notes);
    }

    /// <summary>The prior for <c>priors.fecundity</c>, as an analysis file writes it; null if the table gives none.</summary>
    public string? FecundityPrior { get; }

    /// <summary>The same for <c>priors.maturation_rate</c>.</summary>
    public string? MaturationRatePrior { get; }

    /// <summary>The model in <c>gams</c> with the smallest UBRE score; null if none could be fitted.</summary>
    public string? PreferredModel { get; }

    /// <summary>Each decision that was taken in reading the table.</summary>
    public IReadOnlyList<string> Notes { get; }
}
