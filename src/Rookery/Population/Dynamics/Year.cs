using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>
/// One year of biology, from just after the last breeding season to just after this one. Fitting, simulation and
/// projection all run its processes, and differ only in how chance falls.
/// </summary>
internal sealed class Year(VitalRates rates, int number, IChance chance)
{
    /// <summary>A ceiling on a class, far above any real herd, which keeps a far-fetched draw from overflowing.</summary>
    public const double MostAnimals = 1e9;

    private readonly Term?[] sharedEffects = new Term?[3];

    public VitalRates Rates => rates;

    public int Number => number;

    public IChance Chance => chance;

    public Biology Biology => rates.Analysis.Biology;

    /// <summary>Carries herds through the year, in place.</summary>
    public void Advance(IReadOnlyList<Herd> herds)
    {
        foreach (var process in ModelStructure.Processes) process.Step(this, herds);
    }

    /// <summary>This year's random effect on a rate, in SDs: one for all regions, or a new one for each that asks.</summary>
    public Term YearEffect(VitalRate rate) =>
        !Biology.YearEffects.Contains(rate) ? 0
        : Biology.YearEffectsByRegion ? chance.StandardNormal()
        : sharedEffects[(int)rate] ??= chance.StandardNormal();
}
