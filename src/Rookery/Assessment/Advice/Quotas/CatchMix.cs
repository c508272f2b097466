using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>Where the mix of a region's catch comes from.</summary>
internal enum MixSource
{
    /// <summary>The region's own recent removals, class by class.</summary>
    Removals,

    /// <summary>A share of pups that the user gave.</summary>
    Stated,

    /// <summary>Every age in proportion to its numbers in the region.</summary>
    Population,
}

/// <summary>The share of a recorded catch, of both sexes, that is of some ages.</summary>
internal readonly record struct AgeShare(AgeRange Ages, double Share);

/// <summary>
/// How each region's recorded catch of both sexes divides among ages, and what deaths it stands for. The death of a breeding
/// female costs a herd several times what a pup's does, so a quota holds only in the mix for which it was found.
/// </summary>
internal sealed class CatchMix
{
    private const double FewAnimals = 50, NotableShare = 0.05;

    private static readonly AgeRange Pups = new(0, 0), Older = new(1, null);

    private readonly FittedModels fits;
    private readonly double[] sexRatios;
    private readonly ILookup<int, Removal> recent;
    private readonly (MixSource Source, AgeShare[] Shares)[] mixes;

    public CatchMix(FittedModels fits, QuotaRule rule)
    {
        this.fits = fits;
        int[] regions = [.. fits.Areas[^1].Regions];
        sexRatios = Array.ConvertAll(regions, region => fits.Mean(region, (fit, own) =>
            fit.Draws.Values(new ParameterList(fit.Analysis).Source(ParameterNames.SexRatio, own)).Average()));

        // Running a fit on into years of which nothing is recorded must not push its hunt out of sight.
        var past = fits.Analysis.Removals.Where(removal => removal.Year <= fits.LastYear).ToList();
        int end = past.Select(removal => removal.Year).Append(fits.LastDataYear).Max();
        Years = new(end - rule.MixYears + 1, end);
        recent = past.Where(removal => removal.Year >= Years.From && removal.Animals > 0).ToLookup(removal => removal.Region);
        mixes = Array.ConvertAll(regions, region =>
            rule.StatedPupShare(fits.Analysis.Regions[region]) is double stated ? (MixSource.Stated, PupsAndOlder(stated))
            : recent.Contains(region) ? (MixSource.Removals, AsRecorded(region))
            : (MixSource.Population, PupsAndOlder(ShareOfHerd(region))));
    }

    /// <summary>The years whose removals count as recent.</summary>
    public Period Years { get; }

    private Biology Biology => fits.Analysis.Biology;

    public MixSource Source(int region) => mixes[region].Source;

    /// <summary>From the youngest. Within a class, animals are taken in proportion to their numbers by age and sex.</summary>
    public IReadOnlyList<AgeShare> Shares(int region) => mixes[region].Shares;

    public double PupShare(int region) => Shares(region).Where(each => each.Ages.First == 0).Sum(pups => pups.Share);

    /// <summary>The older females in a catch of one animal.</summary>
    public double FemaleShare(int region) => (1 - PupShare(region)) / sexRatios[region];

    /// <summary>The deaths for each animal recorded, those struck and lost included.</summary>
    public double DeathsPerRecord(int region) => 1
        + PupShare(region) * Biology.PupsStruckAndLost / (1 - Biology.PupsStruckAndLost)
        + (1 - PupShare(region)) * Biology.OlderStruckAndLost / (1 - Biology.OlderStruckAndLost);

    /// <summary>The share of a catch's deaths of pups and females that rounding each class takes away.</summary>
    public double RoundedAway(int region, double recorded)
    {
        double[] deaths = [.. Shares(region).Select(each => recorded * each.Share / (each.Ages.First == 0
            ? 1 - Biology.PupsStruckAndLost
            : (1 - Biology.OlderStruckAndLost) * sexRatios[region]))];
        return recorded > 0 ? 1 - deaths.Sum(each => Math.Round(each)) / deaths.Sum() : 0;
    }

    /// <summary>Each region's recorded catch, in every year of a span.</summary>
    public IEnumerable<Removal> Removals(double[] catches, Period years) =>
        from year in Enumerable.Range(years.From, years.To - years.From + 1)
        from region in Enumerable.Range(0, catches.Length)
        from each in Shares(region)
        select new Removal(year, region, each.Ages, catches[region] * each.Share, BothSexes: each.Ages.First > 0);

    /// <summary>The ways in which the hunt of some regions may differ from the mix that is assumed.</summary>
    public IEnumerable<Warning> Warnings(IReadOnlyList<int> regions)
    {
        string Named(MixSource source, Func<int, bool> which) => Prose.List(
            regions.Where(region => Source(region) == source && which(region)).Select(region => fits.Analysis.Regions[region]));
        string span = $"{Years.From} to {Years.To}";
        const string StateIt = "If the hunt will take another mix, give its share of pups with --pup-share REGION=X.";

        if (Years.From <= Years.To && fits.Analysis.Removals.Count > 0 && Named(MixSource.Population, _ => true) is [_, ..] idle)
        {
            yield return Warning.Check(
                "mix-without-hunt", idle,
                $"No removals are recorded from {span}, so the quota is for a catch of all ages in proportion to their numbers.",
                StateIt);
        }
        if (Named(MixSource.Removals, region => recent[region].Sum(removal => removal.Animals) < FewAnimals) is [_, ..] few)
        {
            yield return Warning.Check(
                "mix-from-few-animals", few, $"The mix of ages rests on fewer than {FewAnimals} animals, taken from {span}.",
                StateIt);
        }
        if (Named(MixSource.Removals, region => ShareOfRecent(region, IsOfFemales) >= NotableShare) is [_, ..] females)
        {
            yield return Warning.Check(
                "mix-males-added", females,
                "The removals record older females without males. The quota is of both sexes, with males added by the sex ratio.",
                "If the hunt takes mostly females, limit it to the quota's pups and older females, which are listed with it.");
        }
        static bool IsOfSomeAges(Removal removal) => removal.Ages != Pups && removal.Ages != Older;
        if (Named(MixSource.Stated, region => PupShare(region) < 1 && ShareOfRecent(region, IsOfSomeAges) >= NotableShare)
            is [_, ..] aged)
        {
            yield return Warning.Check(
                "mix-ages-differ", aged,
                $"With --pup-share, older seals are taken from all ages in proportion, but the hunt of {span} "
                + "took certain ages.",
                "Leave out --pup-share to keep those ages, or try the planned catch with 'rookery project'.");
        }
    }

    private static bool IsOfFemales(Removal removal) => removal.Ages.First > 0 && !removal.BothSexes;

    private static AgeShare[] PupsAndOlder(double pupShare) =>
        Array.FindAll<AgeShare>([new(Pups, pupShare), new(Older, 1 - pupShare)], each => each.Share > 0);

    private double OfBothSexes(Removal removal) => removal.Animals * (IsOfFemales(removal) ? sexRatios[removal.Region] : 1);

    private double ShareOfRecent(int region, Func<Removal, bool> which) =>
        recent.Contains(region) ? recent[region].Where(which).Sum(OfBothSexes) / recent[region].Sum(OfBothSexes) : 0;

    private AgeShare[] AsRecorded(int region) =>
    [
        .. from ages in recent[region].Select(removal => removal.Ages).Distinct()
           orderby ages.First, ages.Last ?? int.MaxValue
           select new AgeShare(ages, ShareOfRecent(region, removal => removal.Ages == ages)),
    ];

    private double ShareOfHerd(int region)
    {
        double Mean(Quantity quantity) =>
            fits.Mean(region, (fit, own) => fit.Draws.Of(quantity, own, fit.Analysis.LastYear).Average());
        double pups = Mean(Quantity.SurveyedPups);
        double older = Mean(Quantity.Population) - (Biology.CountPups ? Mean(Quantity.Pups) : 0);
        return pups > 0 ? pups / (pups + older) : 0;
    }
}
