namespace Rookery;

/// <summary>The settings of <see cref="Tasks.SurveyValue"/>.</summary>
public sealed record SurveyValueRequest : AdviceRequest
{
    /// <summary>The year of the surveys; by default the one after the fit's last.</summary>
    public int? Year { get; init; }

    /// <summary>The CV of a region's pup survey; by default as in its latest survey.</summary>
    public double? PupCv { get; init; }

    /// <summary>The CVs of independent totals to try; 0.05, 0.1 and 0.2 by default.</summary>
    public IReadOnlyList<double> TotalCvs { get; init; } = [];

    /// <summary>The numbers of adult females to examine for pregnancy; 100 by default.</summary>
    public IReadOnlyList<int> PregnancySamples { get; init; } = [];
}
