using Rookery.Numerics;

namespace Rookery.Assessment.Pregnancy;

/// <summary>When the ages in a pregnancy table were counted.</summary>
internal enum AgesAt
{
    /// <summary>At the birth of the pup, as the population model counts them.</summary>
    Birth,

    /// <summary>When the female was examined, a year younger.</summary>
    Sampling,
}

/// <summary>The females of one age that were examined in one year, with year and age as the table gives them.</summary>
internal sealed record PregnancyCount(int Year, int Age, int Sampled, int Pregnant);

/// <summary>The share pregnant at one age over some years, with the exact 95% limits of Clopper and Pearson.</summary>
internal sealed record PregnancyRate(int From, int To, int Age, int Sampled, int Pregnant)
{
    public double Rate => (double)Pregnant / Sampled;

    public double Lower => Pregnant == 0 ? 0 : new BetaPrior(Pregnant, Sampled - Pregnant + 1).Quantile(0.025);

    public double Upper => Pregnant == Sampled ? 1 : new BetaPrior(Pregnant + 1, Sampled - Pregnant).Quantile(0.975);

    /// <summary>The rate at each age that was sampled within the years.</summary>
    public static IReadOnlyList<PregnancyRate> ByAge(IEnumerable<PregnancyCount> counts, int from, int to) =>
    [
        .. counts.Where(count => count.Year >= from && count.Year <= to).GroupBy(count => count.Age).OrderBy(age => age.Key)
            .Select(
                age => new PregnancyRate(from, to, age.Key, age.Sum(count => count.Sampled), age.Sum(count => count.Pregnant))),
    ];
}
