using Rookery.Numerics;

namespace Rookery.Population;

// The data of an analysis. A region is an index into Analysis.Regions.

/// <summary>An estimate of the pups in one region, or in several together.</summary>
internal sealed record Survey(int Year, IReadOnlyList<int> Regions, double Estimate, double? Se = null, double? Cv = null);

/// <summary>
/// An estimate of the population of some regions, with likelihood <c>population - Shift ~ gamma(Shape, Scale)</c>.
/// </summary>
internal sealed record IndependentTotal(int Year, IReadOnlyList<int> Regions, double Shift, double Shape, double Scale)
{
    /// <summary>The likelihood as a distribution: its mean is the estimate.</summary>
    public Prior Distribution => new ScaledPrior(Shift, 1, new GammaPrior(Shape, Scale));
}

/// <summary>
/// Females examined for the births of <paramref name="Year"/>, by their age at those births. The region is null only
/// where fecundity is the same in all.
/// </summary>
internal sealed record PregnancySample(int Year, int? Region, int Age, int Sampled, int Pregnant);

/// <summary>An estimate of the fecundity of mature females, with a normal error. Its region is as a pregnancy sample's.</summary>
internal sealed record FecundityEstimate(int Year, int? Region, double Estimate, double Se);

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
