using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Benchmarks;

/// <summary>Simulated analyses of any size: regions without movement, which grow towards three times their first pups.</summary>
internal static class Colonies
{
    /// <summary>
    /// The truth is at the means of the priors. Every region is surveyed every year, with a CV of 0.1 or as a count.
    /// </summary>
    /// <param name="regions">Their first pups range from a half to one and a half times the typical number.</param>
    /// <param name="years">The length of the series.</param>
    /// <param name="pups">The first pups of a typical region.</param>
    /// <param name="errors">Normal or Poisson.</param>
    public static Analysis Simulate(int regions, int years, double pups, ErrorFamily errors = ErrorFamily.Normal)
    {
        const int FirstYear = 1900;
        string[] names = [.. Enumerable.Range(1, regions).Select(region => $"Colony {region}")];
        double FirstPups(int region) => Math.Round(pups * (0.5 + (region + 0.5) / regions));
        Dictionary<string, ParameterPrior> Priors(Func<Prior, Prior> change) => new()
        {
            [ParameterNames.AdultSurvival] = ParameterPrior.Shared(change(new BetaPrior(22.05, 1.15)), regions),
            [ParameterNames.PupSurvival] = ParameterPrior.Shared(change(new BetaPrior(14.53, 6.23)), regions),
            [ParameterNames.Fecundity] = ParameterPrior.Shared(change(new BetaPrior(22.05, 1.15)), regions),
            [ParameterNames.Capacity] =
                ParameterPrior.ByRegion(names, region => change(new GammaPrior(4, 0.75 * FirstPups(region)))),
            [ParameterNames.Cv] = ParameterPrior.Shared(new FixedPrior(0.1), regions),
        };

        var design = new Analysis("colonies", names, FirstYear, FirstYear + years - 1)
        {
            SurveyModel = new() { Family = errors, Width = ErrorWidth.Cv },
            Priors = Priors(prior => new FixedPrior(prior.Mean)),
            Surveys = [.. Enumerable.Range(FirstYear, years).SelectMany(year =>
                Enumerable.Range(0, regions).Select(region => new Survey(year, [region], FirstPups(region))))],
        };
        return Simulator.Draw(design, seed: 1).Analysis with { Priors = Priors(prior => prior) };
    }
}
