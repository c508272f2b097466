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

    private readonly Dictionary<(VitalRate, int Region), Rate> varied = [];

    public VitalRates Rates => rates;

    public int Number => number;

    public IChance Chance => chance;

    public Biology Biology => rates.Analysis.Biology;

    /// <summary>Carries herds through the year, in place.</summary>
    public void Advance(IReadOnlyList<Herd> herds)
    {
        foreach (var process in ModelStructure.Processes) process.Step(this, herds);
    }

    /// <summary>A region's rate at low density in this year, good or bad. The first to ask for an effect draws it.</summary>
    public Rate Best(VitalRate rate, int region)
    {
        if (!Biology.YearEffects.Contains(rate)) return rates.Baseline(rate, region, number);
        if (!varied.ContainsKey((rate, region))) Vary(rate, Biology.YearEffectsByRegion ? [region] : Present());
        return varied[(rate, region)];
    }

    private int[] Present() => [.. Enumerable.Range(0, rates.StartYears.Length).Where(each => rates.StartYears[each] <= number)];

    /// <summary>Draws one effect for some regions. Those whose rates are one formula share a place in it.</summary>
    private void Vary(VitalRate rate, int[] regions)
    {
        List<(Rate Baseline, Term Sd)> distinct = [];
        int[] places = Array.ConvertAll(regions, region =>
        {
            var (baseline, sd) = (rates.Baseline(rate, region, number), rates.Parameters[ParameterNames.YearSd(rate), region]);
            int place = distinct.FindIndex(other => other.Baseline.Value.IsSame(baseline.Value) && other.Sd.IsSame(sd));
            if (place < 0) distinct.Add((baseline, sd));
            return place < 0 ? distinct.Count - 1 : place;
        });
        var effect = new YearEffect(
            [.. distinct.Select(each => each.Baseline)], [.. distinct.Select(each => each.Sd)],
            Divides: rate == VitalRate.Fecundity && regions.All(region => rates.StartYears[region] == number));
        var drawn = effect.Sds.All(sd => sd.IsZero) ? effect.Baselines : chance.Vary(effect);
        foreach (var (region, place) in regions.Zip(places)) varied[(rate, region)] = drawn[place];
    }
}
