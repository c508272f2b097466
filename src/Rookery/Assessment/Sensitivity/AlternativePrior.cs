using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>A fit's results under other priors: by reweighting its draws where that is safe, and else by fitting again.</summary>
/// <param name="Estimates">The total population in every year, and each area's pups and population in the last.</param>
/// <param name="Parameters">Those that the other priors leave to be estimated.</param>
/// <param name="ParetoK">Of the weights; NaN if they were not tried.</param>
/// <param name="Refit">The new fit, if one was made.</param>
/// <param name="Reason">Why it was, as a clause; empty if it was not.</param>
internal sealed record AlternativePrior(
    IReadOnlyList<Estimate> Estimates, IReadOnlyList<ParameterEstimate> Parameters, double ParetoK, Posterior? Refit,
    string Reason)
{
    /// <summary>With fewer effective draws, 95% limits are too unsteady to publish.</summary>
    public const int FewestEffectiveDraws = 400;

    public Summary LastTotal => Estimates.Last(row => row is { Quantity: "population", Region: Estimate.Total }).Value;

    /// <summary>The rows of a fit that an alternative gives too.</summary>
    public static IEnumerable<Estimate> Compared(Posterior posterior) => posterior.Estimates.Where(row =>
        row is { Quantity: "population", Region: Estimate.Total }
        || (row.Quantity is "population" or "pups" && row.Year == posterior.Analysis.LastYear));

    /// <param name="posterior">The fit.</param>
    /// <param name="other">Its analysis with the other priors.</param>
    /// <param name="fit">Fits an analysis, if that proves necessary.</param>
    /// <param name="alwaysRefit">Whether to fit again in any case.</param>
    public static AlternativePrior Of(
        Posterior posterior, Analysis other, Func<Analysis, Posterior> fit, bool alwaysRefit = false)
    {
        var priors = new PriorWeights(posterior.Analysis, posterior.Draws);
        ParameterList before = priors.Parameters, after = new(other);
        if (alwaysRefit) return Refitted(double.NaN, "it was asked for");
        if (Obstacle(posterior.Analysis, before, other, after) is { } obstacle) return Refitted(double.NaN, obstacle);

        var weights = new ParetoWeights(priors.LogRatios(
            [.. after.Estimated.Select(parameter => parameter.Prior)],
            [.. before.Estimated.Select(parameter => parameter.Prior)]));
        if (weights.K > weights.LargestK) return Refitted(weights.K, "the weights fail the Pareto-k check");

        // The heavy draws may be those with extreme totals, and then the total's own error is the stricter measure.
        bool enough = weights.Share * Math.Min(posterior.MinEss, posterior.Draws.Count) >= FewestEffectiveDraws;
        return enough && Reweighted(posterior, weights) is { LastTotal.Ess: >= FewestEffectiveDraws } reweighted
            ? reweighted
            : Refitted(weights.K, $"the weights leave fewer than {FewestEffectiveDraws} effective draws");

        AlternativePrior Refitted(double k, string reason)
        {
            var refit = fit(other);
            return new([.. Compared(refit)], refit.Parameters, k, refit, reason);
        }
    }

    private static AlternativePrior Reweighted(Posterior posterior, ParetoWeights weights)
    {
        var (draws, areas) = (posterior.Draws, Area.All(posterior.Analysis));
        var estimates =
            from row in Compared(posterior)
            let quantity = row.Quantity == StateLayout.NameOf(Quantity.Pups) ? Quantity.Pups : Quantity.Population
            let values = draws.Sum(quantity, areas.Last(area => area.Name == row.Region).Regions, row.Year)
            select new Estimate(row.Quantity, row.Region, row.Year, weights.Summarise(values, draws.Replicate));
        var parameters = posterior.Parameters.Zip(
            draws.Parameters,
            (row, values) => new ParameterEstimate(row.Name, row.Region, weights.Summarise(values, draws.Replicate)));
        return new([.. estimates], [.. parameters], weights.K, null, "");
    }

    /// <summary>What no weights on the old draws could make up for.</summary>
    private static string? Obstacle(Analysis analysis, ParameterList before, Analysis other, ParameterList after)
    {
        static IEnumerable<object> Structure(Analysis analysis, ParameterList list) =>
        [
            .. list.Estimated.Select(parameter => (object)(parameter.Name, parameter.Label, parameter.Common)),
            .. from kind in ParameterCatalogue.Of(analysis)
               from region in Area.Total(analysis).Regions
               select (object)(kind.Name, list.Source(kind.Name, region)),
        ];
        if (!analysis.FittedSurveys().SequenceEqual(other.FittedSurveys()))
            return "the new priors change which surveys start the regions";
        if (!Structure(analysis, before).SequenceEqual(Structure(other, after)))
            return "the new priors change a fixed value, or what is estimated";

        // Ends such as 0.6 + 0.4 may differ from 1 by rounding.
        static bool Beyond(double end, double old) => end > old && !(end - old <= 1e-12 * Math.Abs(old));
        return before.Estimated.Zip(after.Estimated)
            .Where(pair => Beyond(pair.Second.Prior.Support.Upper, pair.First.Prior.Support.Upper)
                || Beyond(-pair.Second.Prior.Support.Lower, -pair.First.Prior.Support.Lower))
            .Select(pair => $"the new prior on {pair.First} allows values that the old one ruled out").FirstOrDefault();
    }
}
