namespace Rookery;

/// <summary>The result of <see cref="Tasks.Simulate"/>. Its tables are <c>true-states</c> and <c>true-parameters</c>.</summary>
public sealed class SimulationResult : TaskResult
{
    internal SimulationResult(ResultContent content, Analysis analysis, double population, double pups) : base(content) =>
        (Analysis, TruePopulation, TruePups) = (analysis, population, pups);

    /// <summary>The analysis with the simulated data, ready to fit.</summary>
    public Analysis Analysis { get; }

    /// <summary>The true total population in the last year.</summary>
    public double TruePopulation { get; }

    /// <summary>The true number of pups born in that year.</summary>
    public double TruePups { get; }
}
