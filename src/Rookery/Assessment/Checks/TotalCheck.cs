using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>An independent estimate of the population beside the model's.</summary>
/// <param name="Region">The area that it covers.</param>
/// <param name="Total">The independent estimate.</param>
/// <param name="Fitted">The posterior of the same number.</param>
/// <param name="P">Twice the smaller tail of the estimate's distribution at the fitted number, averaged over the draws.</param>
internal sealed record TotalCheck(string Region, IndependentTotal Total, Summary Fitted, double P)
{
    /// <summary>What is wrong, in plain words; null where the two agree.</summary>
    public Warning? Warning => P >= 0.05 ? null : Rookery.Warning.Caution(
        "total-conflict", $"{Region}, {Total.Year}",
        "The independent estimate conflicts with the other data: even with it in the fit, the model puts the population "
        + $"well {(Fitted.Mean > Total.Distribution.Mean ? "above" : "below")} it.",
        "Check that it counts the same animals as the model (model.count_pups), and check the priors on fecundity and "
        + "sex_ratio.");

    public static IReadOnlyList<TotalCheck> Of(Posterior posterior) => [.. posterior.Analysis.Totals.Select(total =>
    {
        double[] population = posterior.Draws.Sum(Quantity.Population, total.Regions, total.Year);
        double below = population.Average(total.Distribution.Cdf);
        return new TotalCheck(
            Area.Of(posterior.Analysis, total.Regions).Name, total, posterior.Draws.Summarise(population),
            2 * Math.Min(below, 1 - below));
    })];
}
