using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>Animals recorded as taken from a herd, with the meaning of a <see cref="Removal"/>.</summary>
internal readonly record struct Catch(AgeRange Ages, Term Animals, bool BothSexes);

/// <summary>
/// What acts on a population from outside, year by year. These are the recorded ones; a projection overrides them.
/// </summary>
internal class Conditions(Analysis analysis)
{
    private readonly ILookup<int, Removal> removals = analysis.Removals.ToLookup(removal => Key(removal.Region, removal.Year));
    private readonly Dictionary<int, YearlyValue> multipliers = Index(analysis.PupMultipliers);
    private readonly List<Dictionary<int, YearlyValue>> covariates =
        [.. analysis.Covariates.Select(covariate => Index(covariate.Values))];

    /// <summary>The catches after a year's breeding season, from the youngest ages to the oldest.</summary>
    public virtual IEnumerable<Catch> Catches(int region, int year)
    {
        // Causes are added before rounding, so that how a table splits them cannot matter.
        var sums = new List<Catch>();
        foreach (var removal in removals[Key(region, year)])
        {
            int place = sums.FindIndex(sum => sum.Ages == removal.Ages && sum.BothSexes == removal.BothSexes);
            if (place < 0) sums.Add(new(removal.Ages, removal.Animals, removal.BothSexes));
            else sums[place] = sums[place] with { Animals = sums[place].Animals + removal.Animals };
        }
        sums.Sort((left, right) => Rank(left).CompareTo(Rank(right)));
        return sums;
    }

    public virtual Term PupMultiplier(int region, int year) => multipliers.GetValueOrDefault(Key(region, year))?.Value ?? 1;

    /// <summary>The value of the analysis's covariate at <paramref name="index"/>.</summary>
    public virtual Term Covariate(int index, int region, int year) =>
        covariates[index].GetValueOrDefault(Key(region, year))?.Value ?? 0;

    private static int Rank(Catch taken) => (taken.Ages.First * 1000 + (taken.Ages.Last ?? 999)) * 2 + (taken.BothSexes ? 1 : 0);

    private static int Key(int region, int year) => region * 10_000 + year;

    private static Dictionary<int, YearlyValue> Index(IEnumerable<YearlyValue> values) =>
        values.ToDictionary(value => Key(value.Region, value.Year));
}
