namespace Rookery.Population;

// What an analysis knows without error. A region is an index into Analysis.Regions.

/// <summary>
/// Animals recorded as taken after the breeding season of <paramref name="Year"/>. The ages are 0 alone, or start at 1 or
/// more. Pups are of both sexes. Older animals are females, or with <paramref name="BothSexes"/> one female in <c>sex_ratio</c>.
/// </summary>
internal sealed record Removal(int Year, int Region, AgeRange Ages, double Animals, bool BothSexes = false);

internal sealed record YearlyValue(int Year, int Region, double Value);

/// <summary>
/// Adds the parameter <c>NAME_effect</c> times a value (0 where none is listed) to a rate's log-odds. Year t acts on
/// the births of t, and on survival from t to t + 1.
/// </summary>
internal sealed record Covariate(string Name, VitalRate Rate, IReadOnlyList<YearlyValue> Values);

internal readonly record struct Period(int From, int To);

/// <summary>A file that was read: its name without a folder, and the SHA-256 of its bytes in hexadecimal.</summary>
internal sealed record InputFile(string Name, string Sha256);
