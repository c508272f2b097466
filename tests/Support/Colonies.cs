using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Testing;

/// <summary>Small made-up analyses, to be varied and then simulated.</summary>
internal static class Colonies
{
    public const int FirstYear = 2000;

    /// <summary>Growing colonies with these first pups, a survey CV of 0.1, and a placeholder survey in every year.</summary>
    public static Analysis Growing(int years, params double[] firstPups)
    {
        string[] regions = [.. firstPups.Select((_, region) => $"Colony {region + 1}")];
        return new Analysis("colonies", regions, FirstYear, FirstYear + years - 1)
        {
            SurveyModel = new() { Width = ErrorWidth.Cv },
            Surveys = [.. from year in Enumerable.Range(FirstYear, years)
                          from region in Enumerable.Range(0, regions.Length)
                          select new Survey(year, [region], firstPups[region])],
        }
        .With(AdultSurvival, new BetaPrior(57, 3)).With(PupSurvival, new BetaPrior(14, 6)).With(Fecundity, new BetaPrior(36, 4))
        .With(Cv, 0.1).With(Capacity, ParameterPrior.ByRegion(regions, region => new GammaPrior(6, firstPups[region] / 2)));
    }

    public static Analysis With(this Analysis analysis, string name, ParameterPrior prior) =>
        analysis with { Priors = new Dictionary<string, ParameterPrior>(analysis.Priors) { [name] = prior } };

    public static Analysis With(this Analysis analysis, string name, Prior prior) =>
        analysis.With(name, ParameterPrior.Shared(prior, analysis.Regions.Count));

    public static Analysis With(this Analysis analysis, string name, double value) => analysis.With(name, new FixedPrior(value));

    public static Analysis With(this Analysis analysis, Func<Biology, Biology> change) =>
        analysis with { Biology = change(analysis.Biology) };

    public static Analysis ObservedBy(this Analysis analysis, Func<SurveyModel, SurveyModel> change) =>
        analysis with { SurveyModel = change(analysis.SurveyModel) };

    /// <summary>A value for every region and year.</summary>
    public static YearlyValue[] Yearly(this Analysis analysis, Func<int, double> value) =>
        [.. from year in Enumerable.Range(analysis.FirstYear, analysis.Years)
            from region in Enumerable.Range(0, analysis.Regions.Count)
            select new YearlyValue(year, region, value(year))];
}
