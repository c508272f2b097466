using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>How a recorded catch of both sexes divides into pups and older animals, and what deaths it stands for.</summary>
internal sealed class CatchMix
{
    private readonly Biology biology;
    private readonly double[] pupShares, sexRatios;

    public CatchMix(FittedModels fits, QuotaRule rule)
    {
        biology = fits.Analysis.Biology;
        int[] regions = [.. fits.Areas[^1].Regions];
        sexRatios = Array.ConvertAll(regions, region => fits.Mean(region, (fit, own) =>
            fit.Draws.Values(new ParameterList(fit.Analysis).Source(ParameterNames.SexRatio, own)).Average()));

        int from = fits.LastYear - rule.MixYears + 1;
        List<Removal> recent =
            [.. fits.Analysis.Removals.Where(removal => removal.Year >= from && removal.Year <= fits.LastYear)];
        static bool IsFemales(Removal removal) => removal.Ages.First > 0 && !removal.BothSexes;
        double all = recent.Sum(removal => removal.Animals * (IsFemales(removal) ? sexRatios[removal.Region] : 1));
        double? shared =
            rule.PupShare ?? (all > 0 ? recent.Where(removal => removal.Ages.First == 0).Sum(pups => pups.Animals) / all : null);
        pupShares = Array.ConvertAll(regions, region => shared ?? ShareOfHerd(fits, region));
        Origin = rule.PupShare is not null ? "as was asked"
            : shared is null ? $"their share of each region's animals in {fits.LastYear}"
            : $"as in the removals of {from} to {fits.LastYear}"
                + (recent.Exists(IsFemales) ? ", with males added to the older females that those record" : "");
    }

    /// <summary>Where the share of pups comes from, as the end of a sentence.</summary>
    public string Origin { get; }

    public double PupShare(int region) => pupShares[region];

    /// <summary>The older females in a catch of one animal.</summary>
    public double FemaleShare(int region) => (1 - pupShares[region]) / sexRatios[region];

    /// <summary>The deaths for each animal recorded, those struck and lost included.</summary>
    public double DeathsPerRecord(int region) => 1
        + pupShares[region] * biology.PupsStruckAndLost / (1 - biology.PupsStruckAndLost)
        + (1 - pupShares[region]) * biology.OlderStruckAndLost / (1 - biology.OlderStruckAndLost);

    /// <summary>Each region's recorded catch, in every year of a span.</summary>
    public IEnumerable<Removal> Removals(double[] catches, Period years)
    {
        for (int year = years.From; year <= years.To; year++)
        {
            for (int region = 0; region < catches.Length; region++)
            {
                double pups = catches[region] * pupShares[region];
                if (pupShares[region] > 0) yield return new(year, region, new(0, 0), pups);
                if (pupShares[region] < 1) yield return new(year, region, new(1, null), catches[region] - pups, BothSexes: true);
            }
        }
    }

    private static double ShareOfHerd(FittedModels fits, int region)
    {
        double Mean(Quantity quantity) =>
            fits.Mean(region, (fit, own) => fit.Draws.Of(quantity, own, fit.Analysis.LastYear).Average());
        double pups = Mean(Quantity.SurveyedPups);
        double older = Mean(Quantity.Population) - (fits.Analysis.Biology.CountPups ? Mean(Quantity.Pups) : 0);
        return pups > 0 ? pups / (pups + older) : 0;
    }
}
