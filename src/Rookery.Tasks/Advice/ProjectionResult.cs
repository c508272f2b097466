using Rookery.Assessment.Advice;
using Rookery.Assessment.Comparison;
using Rookery.Files;

namespace Rookery;

/// <summary>
/// The result of <see cref="Tasks.Project"/>. Its tables are <c>estimates</c> and <c>shortfall</c>, with <c>differences</c> if
/// there are several scenarios, and <c>risk</c> if levels were given.
/// </summary>
public sealed class ProjectionResult : AdviceResult
{
    internal ProjectionResult(ResultContent content, AdviceRecord record, Projection projection) : base(content, record) =>
        (To, Scenarios) = (projection.To, [.. projection.Results.Select(result => new ProjectedScenario(result, projection.To))]);

    /// <summary>The last year of the projection.</summary>
    public int To { get; }

    /// <summary>The scenarios, in the order given.</summary>
    public IReadOnlyList<ProjectedScenario> Scenarios { get; }
}

/// <summary>The future under one plan of removals.</summary>
public sealed class ProjectedScenario
{
    internal ProjectedScenario(ScenarioResult result, int to) =>
        (Name, Estimates, LastTotal) = (result.Scenario.Name, result.Estimates, NamedFit.TotalIn(result.Estimates, to));

    /// <summary>The name of the plan's file, or <c>none</c>.</summary>
    public string Name { get; }

    /// <summary>The projected numbers, by quantity, region and year.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The total population in the last year of the projection.</summary>
    public Summary LastTotal { get; }
}
