using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Derived;

namespace Rookery.Tests.Checks;

/// <summary>One growing colony, surveyed every year from 2000 with a CV of 0.1: a model that fits in a moment.</summary>
internal static class Colony
{
    public static Analysis Until(int lastYear) => new Analysis("colony", ["Colony"], 2000, lastYear)
    {
        SurveyModel = new() { Width = ErrorWidth.Cv },
        Surveys = [.. Enumerable.Range(0, lastYear - 1999)
            .Select(year => new Survey(2000 + year, [0], Math.Round(2000 * Math.Pow(1.05, year))))],
    }
    .With("adult_survival", new BetaPrior(95, 5)).With("pup_survival", new BetaPrior(14, 6))
    .With("fecundity", new FixedPrior(0.9))
    .With("capacity", new GammaPrior(8, 1000)).With("cv", new FixedPrior(0.1));
}
