namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Project"/>.</summary>
public sealed record ProjectionRequest : AdviceRequest
{
    /// <summary>The last year of the projection.</summary>
    public required int To { get; init; }

    /// <summary>
    /// The scenarios, as <c>--removals</c> gives them: each is the path of a table of planned removals, or the word
    /// <c>none</c>. The default is <c>none</c> alone.
    /// </summary>
    public IReadOnlyList<string> Scenarios { get; init; } = [];

    /// <summary>
    /// Levels for which to give the chance of falling below: <c>200000</c> for the total, <c>Gulf=30000</c> for a region, or
    /// <c>70%</c> of the largest estimated size.
    /// </summary>
    public IReadOnlyList<string> Below { get; init; } = [];

    /// <summary>The last year that may give the largest estimated size; by default the last with a survey.</summary>
    public int? LargestTo { get; init; }
}
