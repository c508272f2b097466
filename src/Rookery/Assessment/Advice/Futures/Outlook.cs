using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>What the user says of future covariates and pup multipliers, beyond what the analysis holds.</summary>
internal sealed record Outlook
{
    public IReadOnlyDictionary<string, IReadOnlyList<YearlyValue>> Covariates { get; init; } =
        new Dictionary<string, IReadOnlyList<YearlyValue>>();

    public IReadOnlyList<YearlyValue> PupMultipliers { get; init; } = [];

    /// <summary>The earliest past year that may stand in for a future one.</summary>
    public int? ResampleFrom { get; init; }

    /// <summary>The past years that may stand in: those in which every covariate has a value.</summary>
    public int[] PastYears(Analysis analysis)
    {
        int[] years = [.. Enumerable.Range(analysis.FirstYear, analysis.Years).Where(year => !(year < ResampleFrom))];
        int[] whole = Array.FindAll(years, year => analysis.Covariates.All(each => each.Values.Any(value => value.Year == year)));
        return whole.Length > 0 ? whole
            : ResampleFrom is null ? years
            : throw new InputException(null, null, $"{analysis.Name} has no past year to resample from {ResampleFrom} on.",
                "Give an earlier --resample-from.");
    }
}
