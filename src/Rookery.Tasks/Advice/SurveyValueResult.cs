using Rookery.Assessment.Advice;
using Rookery.Files;

namespace Rookery;

/// <summary>The result of <see cref="Tasks.SurveyValue"/>. Its table is <c>survey-value</c>.</summary>
public sealed class SurveyValueResult : AdviceResult
{
    internal SurveyValueResult(ResultContent content, AdviceRecord record, SurveyValue value) : base(content, record) =>
        (Year, Total, Surveys) = (value.Plans.Year, value.Total, [.. value.Worths.Select(worth => new PossibleSurvey(worth))]);

    /// <summary>The year of the surveys.</summary>
    public int Year { get; }

    /// <summary>The total population in that year, as it is known with no new survey.</summary>
    public Summary Total { get; }

    /// <summary>The surveys that were tried, in the order of the table.</summary>
    public IReadOnlyList<PossibleSurvey> Surveys { get; }
}

/// <summary>A survey that could be made, and what it would be worth.</summary>
public sealed class PossibleSurvey
{
    internal PossibleSurvey(SurveyWorth worth)
    {
        (Kind, Region, Cv, Sampled) = (worth.Kind.ToString().ToLowerInvariant(), worth.Area.Name, worth.Cv, worth.Sampled);
        (Narrowing, Mcse) = (worth.IntervalReduction.Share, worth.IntervalReduction.Mcse);
    }

    /// <summary><c>pups</c>, <c>total</c> or <c>pregnancy</c>.</summary>
    public string Kind { get; }

    /// <summary>A region, or <see cref="Estimate.Total"/>.</summary>
    public string Region { get; }

    /// <summary>Its CV; null if it has no single one.</summary>
    public double? Cv { get; }

    /// <summary>The females examined; null except for pregnancy.</summary>
    public int? Sampled { get; }

    /// <summary>The share by which it is expected to narrow the 95% interval of the total population.</summary>
    public double Narrowing { get; }

    /// <summary>The Monte Carlo standard error of that share.</summary>
    public double Mcse { get; }
}
