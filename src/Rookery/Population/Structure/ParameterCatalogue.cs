namespace Rookery.Population;

/// <summary>The values that a parameter can take; its prior must lie within them.</summary>
internal enum Domain { Probability, Positive, NonNegative, AtLeastOne, Real }

/// <summary>Whether regions may differ in a parameter.</summary>
internal enum Scope { Shared, SharedOrRegional, Regional }

/// <summary>What a parameter is about. Every table lists parameters in this order.</summary>
internal enum Topic { Survival, Breeding, Density, Covariates, YearEffects, Movement, Observation, Counting, Start }

/// <summary>A parameter that a model uses. Without a prior it is fixed at its default, if it has one.</summary>
internal sealed record ParameterKind(
    string Name, string Meaning, Domain Domain, Scope Scope = Scope.SharedOrRegional, double? Default = null);

/// <summary>Says which parameters a choice of options brings in.</summary>
internal static class ParameterCatalogue
{
    /// <summary>In the order of every table. <c>first_pups</c> needs no prior where a survey starts the region.</summary>
    public static IEnumerable<ParameterKind> Of(Analysis analysis) => new ModelStructure(analysis).Parameters;
}
